// `nperl`'s compiler, which replays a file's recording from disk when it can.
import { currentSite } from "../../runtime/core/frames";
import { perl } from "../../runtime/core/interpreter";
import { isDebugging } from "../../runtime/host/debugger";
import { replay } from "../../runtime/loader/compile";
import type { Recording, Source, Step } from "../../runtime/loader/steps";
import type { Unit } from "../../runtime/loader/unit";
import { LiveCompiler } from "../driver/compiler";
import { performedPart } from "../driver/journal";
import { CachedEvals } from "./cached-evals";
import { areSameSteps, CachedFile, entryOf } from "./cached-file";
import type { CacheEntry } from "./entry";
import { Store } from "./store";

/** The project's build replaces this with a digest of the whole compiler and runtime. */
const BUILD_ID = "__PERL2JS_BUILD_ID__";
/** A file that parses differently in different company has a chain of entries, but not an endless one. */
const MAX_VARIANTS = 6;
const VARIANT = "\n";

const isOnDisk = ({ name, origin, file }: Source): boolean =>
  name !== undefined || (origin === "program" && file !== "-e" && file !== "-");

const alone = (entry: CacheEntry | undefined): CacheEntry[] | undefined => entry && [entry];

export class CachingCompiler extends LiveCompiler {
  bytesCompiled = 0;
  /** Null until it is first wanted. */
  private opened: Store | undefined | null = null;
  /** Where the recording that each unit is following is kept, or is to be. */
  private readonly keys = new WeakMap<Unit, string>();
  /** Entries are made once the program is over, when it is known which subs it called. */
  private readonly pending = new Map<string, () => CacheEntry[] | undefined>();
  /** For each file on disk, by name: its key, and then its string `eval`s once it has run one. */
  private readonly evalsByFile = new Map<string, string | CachedEvals>();

  private get store(): Store | undefined {
    return this.opened === null ? (this.opened = Store.open()) : this.opened;
  }

  override compile(source: Source, unit: Unit): void {
    this.bytesCompiled += source.text.length;
    if (!isOnDisk(source) || source.wide || isDebugging() || !this.store) return super.compile(source, unit);
    const { origin, text, file, firstLine } = source;
    const engine = [BUILD_ID, process.version, process.execArgv];
    const key = JSON.stringify([engine, this.modes, perl.forcedWarnings, origin, file, firstLine, text.length]);
    if (!this.evalsByFile.has(file)) this.evalsByFile.set(file, `evals of ${key}`);
    this.follow(key, source, unit, []);
  }

  /** Where the string `eval` that is being compiled can be kept. */
  private evalsAround({ origin, wide }: Source): CachedEvals | undefined {
    if (origin !== "eval" || wide) return undefined;
    const { file } = currentSite().hints;
    const key = this.evalsByFile.get(file);
    if (typeof key !== "string") return key;
    const evals = new CachedEvals(key, this.store!.readAll(key));
    this.evalsByFile.set(file, evals);
    this.pending.set(key, () => evals.improved());
    return evals;
  }

  protected override recordedEval(source: Source, unit: Unit): readonly Step[] | undefined {
    const known = super.recordedEval(source, unit);
    const steps = known ?? this.evalsAround(source)?.find(source, (done) => this.parse(source, unit, done));
    if (steps && !known) this.evals.remember(source, steps);
    return steps;
  }

  override resume(source: Source, unit: Unit, done: readonly Step[]): void {
    const key = this.keys.get(unit);
    this.keys.delete(unit);
    if (key === undefined || key.split(VARIANT).length >= MAX_VARIANTS) return super.resume(source, unit, done);
    this.follow(`${key}${VARIANT}${done.length}`, source, unit, done);
  }

  private follow(key: string, source: Source, unit: Unit, done: readonly Step[]): void {
    this.keys.set(unit, key);
    const entry = this.store!.read(key);
    if (entry?.text !== source.text) return super.resume(source, unit, done);
    const file = new CachedFile(entry, source, (steps) => this.parse(source, unit, steps));
    // A variant goes on from the steps already taken, unless the entry that it branched from has since been replaced.
    const performed = performedPart(done);
    if (!areSameSteps(file.steps.slice(0, performed.length), performed)) return super.resume(source, unit, done);
    if (!this.pending.has(key)) this.pending.set(key, () => alone(file.improved()));
    replay({ source, steps: file.steps }, unit, performed.length);
  }

  protected override compiled(recording: Recording, unit: Unit): void {
    if (this.evals.keep(recording, unit, this.modes.pads)) this.evalsAround(recording.source)?.add(recording);
    const key = this.keys.get(unit);
    if (key !== undefined) this.pending.set(key, () => [entryOf(key, recording.source, recording.steps)]);
  }

  save(): void {
    if (this.pending.size === 0 || !this.store?.writable) return;
    const files = new Map<string, CacheEntry[]>();
    for (const [key, make] of this.pending) {
      const entries = make();
      if (entries) files.set(key, entries);
    }
    this.store.write(files);
  }
}
