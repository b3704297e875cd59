// `nperl`'s compiler, which replays a file's recording from disk when it can.
import type { Script } from "node:vm";
import { nodeModule } from "../../runtime/host/node";
import { replay } from "../../runtime/loader/compile";
import type { Recording, Source, Step } from "../../runtime/loader/steps";
import type { Unit } from "../../runtime/loader/unit";
import { LiveCompiler } from "../driver/compiler";
import { link, scriptOf } from "../driver/evaluate";
import { performedPart } from "../driver/journal";
import { RecordingTree } from "../driver/recording-tree";
import { LoweringError } from "../lower/context";
import type { CacheEntry } from "./entry";
import { Store } from "./store";

/** The project's build replaces this with a digest of the whole compiler and runtime. */
const BUILD_ID = "__PERL2JS_BUILD_ID__";
/** A smaller main program compiles about as fast as its entry would load. */
const SMALLEST_PROGRAM = 8000;
/** A file that parses differently in different company has a chain of entries, but not an endless one. */
const MAX_VARIANTS = 6;
const VARIANT = "\n";

const scriptFrom = (source: string, filename: string, cachedData?: Buffer): Script =>
  new (nodeModule("vm").Script)(source, { filename, cachedData });

const asLatin1 = (script: string): string =>
  script.replace(/[^\0-\xff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

export class CachingCompiler extends LiveCompiler {
  /** Null until it is first wanted. */
  private opened: Store | undefined | null = null;
  /** Where the recording that each unit is following is kept, or is to be. */
  private readonly keys = new WeakMap<Unit, string>();
  /** Entries are made once the program is over, so that it does not wait for subs that it never calls. */
  private readonly pending: (() => CacheEntry | undefined)[] = [];

  private get store(): Store | undefined {
    return this.opened === null ? (this.opened = Store.open()) : this.opened;
  }

  override compile(source: Source, unit: Unit): void {
    const { origin, name, text, file, firstLine } = source;
    const worthwhile = name !== undefined || (origin === "program" && text.length >= SMALLEST_PROGRAM);
    if (!worthwhile || source.wide || !this.store) return super.compile(source, unit);
    const key = JSON.stringify([
      BUILD_ID,
      process.version,
      process.execArgv,
      this.modes,
      origin,
      file,
      firstLine,
      text.length,
    ]);
    this.follow(key, source, unit, []);
  }

  override resume(source: Source, unit: Unit, done: readonly Step[]): void {
    const key = this.keys.get(unit);
    this.keys.delete(unit);
    if (key === undefined || key.split(VARIANT).length >= MAX_VARIANTS) return super.resume(source, unit, done);
    this.follow(`${key}${VARIANT}${done.length}`, source, unit, done);
  }

  private follow(key: string, source: Source, unit: Unit, done: readonly Step[]): void {
    const entry = this.store!.read(key);
    const known = entry?.text === source.text;
    if (!known && source.origin === "program" && done.length === 0) {
      // Many programs run only once, so the first run leaves just a note that there has been one.
      this.pending.push(() => ({ key, text: source.text, script: "", codeCache: Buffer.alloc(0), warm: false }));
      return super.resume(source, unit, done);
    }
    this.keys.set(unit, key);
    const steps = known && entry.script !== "" ? this.load(entry, source) : undefined;
    const performed = performedPart(done);
    if (steps && startsWith(steps, performed)) replay({ source, steps }, unit, performed.length);
    else super.resume(source, unit, done);
  }

  private load(entry: CacheEntry, { file }: Source): Step[] {
    const script = scriptFrom(entry.script, file, entry.codeCache);
    if (!entry.warm || script.cachedDataRejected) {
      this.pending.push(() => ({ ...entry, codeCache: script.createCachedData(), warm: true }));
    }
    return link(script.runInThisContext());
  }

  protected override compiled(recording: Recording, unit: Unit): void {
    super.compiled(recording, unit);
    const key = this.keys.get(unit);
    if (key !== undefined) this.pending.push(() => this.entryOf(key, recording));
  }

  private entryOf(key: string, { source, steps }: Recording): CacheEntry | undefined {
    try {
      const tree = new RecordingTree(this.modes);
      const script = asLatin1(scriptOf(tree.steps(steps), tree.helpers));
      return {
        key,
        text: source.text,
        script,
        codeCache: scriptFrom(script, source.file).createCachedData(),
        warm: false,
      };
    } catch (thrown) {
      // A sub that cannot be compiled is an error only for a run that calls it.
      if (thrown instanceof LoweringError || thrown instanceof Error) return undefined;
      throw thrown;
    }
  }

  save(): void {
    if (this.pending.length === 0 || !this.store?.writable) return;
    for (const make of this.pending.splice(0)) {
      const entry = make();
      if (entry) this.store.write(entry);
    }
    this.store.prune();
  }
}

/** A variant goes on from the steps already taken, unless the entry that it branched from has since been replaced. */
function startsWith(steps: readonly Step[], performed: readonly Step[]): boolean {
  const outline = (list: readonly Step[]): string =>
    JSON.stringify(list, (key, value) => (["positional", "shifts", "captures"].includes(key) ? undefined : value));
  return performed.length === 0 || outline(steps.slice(0, performed.length)) === outline(performed);
}
