// What the templates of `sprintf`, `pack` and `formline` share.
const MOST_KEPT = 500;
const LONGEST_KEPT = 4096;

/** Remembers what each template compiles to, so that a constant one is compiled once. */
/* @__NO_SIDE_EFFECTS__ */
export function compiledOnce<T>(compile: (template: string) => T): (template: string) => T {
  const kept = new Map<string, T>();
  return (template) => {
    let compiled = kept.get(template);
    if (compiled !== undefined) return compiled;
    compiled = compile(template);
    if (kept.size >= MOST_KEPT) kept.clear();
    if (template.length <= LONGEST_KEPT) kept.set(template, compiled);
    return compiled;
  };
}

/** A place in a template that is being compiled. */
export class TemplateReader {
  at = 0;

  constructor(readonly template: string) {}

  /** Consumes what a sticky pattern matches here, which is "" if it does not. */
  take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const taken = pattern.exec(this.template)?.[0] ?? "";
    this.at += taken.length;
    return taken;
  }

  skip(char: string): boolean {
    if (this.template[this.at] !== char) return false;
    this.at++;
    return true;
  }
}
