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
