// `nperl`'s compiler, which replays a file's recording from disk when it can.
import { perl } from "../../runtime/core/interpreter";
import { isDebugging } from "../../runtime/host/debugger";
import { replay } from "../../runtime/loader/compile";
import type { Recording, Source, Step } from "../../runtime/loader/steps";
import type { Unit } from "../../runtime/loader/unit";
import { LiveCompiler } from "../driver/compiler";
import { performedPart } from "../driver/journal";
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

export class CachingCompiler extends LiveCompiler {
  bytesCompiled = 0;
  /** Null until it is first wanted. */
  private opened: Store | undefined | null = null;
  /** Where the recording that each unit is following is kept, or is to be. */
  private readonly keys = new WeakMap<Unit, string>();
  /** Entries are made once the program is over, when it is known which subs it called. */
  private readonly pending = new Map<string, () => CacheEntry | undefined>();

  private get store(): Store | undefined {
    return this.opened === null ? (this.opened = Store.open()) : this.opened;
  }

  override compile(source: Source, unit: Unit): void {
    this.bytesCompiled += source.text.length;
    if (!isOnDisk(source) || source.wide || isDebugging() || !this.store) return super.compile(source, unit);
    const { origin, text, file, firstLine } = source;
    const engine = [BUILD_ID, process.version, process.execArgv];
    const key = JSON.stringify([engine, this.modes, perl.forcedWarnings, origin, file, firstLine, text.length]);
    this.follow(key, source, unit, []);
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
    if (!this.pending.has(key)) this.pending.set(key, () => file.improved());
    replay({ source, steps: file.steps }, unit, performed.length);
  }

  protected override compiled(recording: Recording, unit: Unit): void {
    super.compiled(recording, unit);
    const key = this.keys.get(unit);
    if (key !== undefined) this.pending.set(key, () => entryOf(key, recording.source, recording.steps));
  }

  save(): void {
    if (this.pending.size === 0 || !this.store?.writable) return;
    this.store.write(Array.from(this.pending.values()).flatMap((make) => make() ?? []));
  }
}
