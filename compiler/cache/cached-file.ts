// A file's recording as the cache keeps it: every step, but the JavaScript of only those subs that some run has called.
// Most subs of a library never run, and loading their code would be most of the cost of starting.
import type { Script } from "node:vm";
import { withInitialFlags } from "../../runtime/host/tuning";
import { nodeModule } from "../../runtime/host/node";
import { type PlainUse, useEntry } from "../../runtime/loader/plain-use";
import type { Compiled, Source, Step } from "../../runtime/loader/steps";
import type { Unit } from "../../runtime/loader/unit";
import { link, type Linkable, STRICT } from "../driver/linking";
import type { GeneratedCode } from "../driver/generated-code";
import type { CacheEntry } from "./entry";

type Factory = Compiled<unknown>["make"];

/** Stands in a stored step for its code. `text` is the place of that in the entry's script, if it is there. */
interface StoredCode extends Pick<Compiled, "positional" | "shifts" | "repeatable"> {
  text?: [start: number, end: number];
  use?: PlainUse;
}

type CodeWithText = Pick<GeneratedCode<unknown>, keyof StoredCode>;

/** Parses the source as it was parsed when the steps were recorded, and performs none of them. */
export type Reparse = (steps: readonly Step[]) => readonly Step[];

const hasCode = ({ 0: kind }: Step): boolean =>
  kind === "sub" || kind === "phase" || kind === "body" || kind === "format";
const codesOf = <Code>(steps: readonly Step[]): Code[] => steps.filter(hasCode).map((step) => step.at(-1) as Code);

/** The steps as JSON, with something else for each one's code. */
function serialize(steps: readonly Step[], standIn: (code: CodeWithText) => StoredCode): string {
  return JSON.stringify(
    steps.map((step) => (hasCode(step) ? [...step.slice(0, -1), standIn(codesOf<CodeWithText>([step])[0])] : step)),
  );
}

export const areSameSteps = (a: readonly Step[], b: readonly Step[]): boolean =>
  serialize(a, () => ({})) === serialize(b, () => ({}));

const asLatin1 = (script: string): string =>
  script.replace(/[^\0-\xff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

const compileScript = (script: string, filename: string, cachedData?: Buffer): Script =>
  withInitialFlags(() => new (nodeModule("vm").Script)(script, { filename, cachedData }));

/** The script is an array with a function, or a hole, for each step that has code. */
export function entryOf(key: string, { file, text }: Source, recorded: readonly Step[]): CacheEntry {
  let script = `${STRICT}[`;
  const steps = serialize(recorded, ({ positional, shifts, repeatable, use, text }) => {
    const start = script.length;
    script += `${asLatin1(text ?? "")},`;
    if (use) return { positional: true, use };
    return text ? { positional, shifts, repeatable: repeatable || undefined, text: [start, script.length - 1] } : {};
  });
  script += "]";
  return { key, text, steps, script, codeCache: compileScript(script, file).createCachedData(), warm: false };
}

class CachedCode implements Compiled<unknown> {
  positional: boolean | undefined;
  shifts: number | undefined;
  private generated: GeneratedCode<unknown> | undefined = undefined;

  constructor(
    private readonly file: CachedFile,
    private readonly index: number,
    private readonly stored: StoredCode,
  ) {
    this.positional = stored.positional;
    this.shifts = stored.shifts;
  }

  get repeatable(): boolean | undefined {
    return this.stored.repeatable;
  }

  get use(): PlainUse | undefined {
    return this.stored.use;
  }

  get text(): string | undefined {
    return this.stored.text ? this.file.entry.script.slice(...this.stored.text) : this.generated?.text;
  }

  make(unit: Unit): unknown {
    if (this.stored.use) return useEntry(unit, this.stored.use);
    if (this.stored.text) return link(this.file.functions[this.index])(unit);
    const generated = (this.generated ??= this.file.parsedCode(this.index));
    const made = generated.make(unit);
    this.positional = generated.positional;
    this.shifts = generated.shifts;
    return made;
  }
}

export class CachedFile {
  readonly steps: Step[];
  readonly functions: Linkable<Factory>[];
  private readonly script: Script;
  private parsed: GeneratedCode<unknown>[] | undefined = undefined;

  constructor(
    readonly entry: CacheEntry,
    private readonly source: Source,
    private readonly reparse: Reparse,
  ) {
    this.script = compileScript(entry.script, source.file, entry.codeCache);
    this.functions = this.script.runInThisContext();
    this.steps = JSON.parse(entry.steps);
    let index = 0;
    this.steps.forEach((step) => {
      if (hasCode(step)) (step as unknown[]).push(new CachedCode(this, index++, step.pop() as StoredCode));
    });
  }

  parsedCode(index: number): GeneratedCode<unknown> {
    return (this.parsed ??= codesOf(this.reparse(this.steps)))[index];
  }

  /** A better entry, if this run has made one possible. */
  improved(): CacheEntry | undefined {
    const { entry, script } = this;
    if (this.parsed) return entryOf(entry.key, this.source, this.steps);
    if (entry.warm && !script.cachedDataRejected) return undefined;
    return { ...entry, codeCache: script.createCachedData(), warm: true };
  }
}
