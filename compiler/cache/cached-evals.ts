// The string `eval`s of one Perl file, which share a file of the cache. A single one would make nperl load its compiler.
import type { Recording, Source, Step } from "../../runtime/loader/steps";
import { CachedFile, entryOf, type Reparse } from "./cached-file";
import type { CacheEntry } from "./entry";

/** Texts that never come again soon use these up, and then cost nothing more. */
const MAX_ENTRIES = 100;

export class CachedEvals {
  /** How to make each entry that this run may have added or improved, by its index. */
  private readonly pending = new Map<number, () => CacheEntry | undefined>();
  private count: number;

  constructor(
    private readonly key: string,
    private readonly entries: CacheEntry[],
  ) {
    this.count = entries.length;
  }

  private keyOf({ inherited }: Source): string {
    return this.key + JSON.stringify(inherited);
  }

  private indexOf(source: Source): number {
    return this.entries.findIndex(({ key, text }) => text === source.text && key === this.keyOf(source));
  }

  /** Steps to replay. */
  find(source: Source, reparse: Reparse): readonly Step[] | undefined {
    const index = this.indexOf(source);
    if (index < 0) return undefined;
    const file = new CachedFile(this.entries[index], source, reparse);
    if (!this.pending.has(index)) this.pending.set(index, () => file.improved());
    return file.steps;
  }

  add({ source, steps }: Recording): void {
    if (this.count >= MAX_ENTRIES || this.indexOf(source) >= 0) return;
    this.pending.set(this.count++, () => entryOf(this.keyOf(source), source, steps));
  }

  /** All the entries, if any has changed. */
  improved(): CacheEntry[] | undefined {
    const made = Array.from({ length: this.count }, (_, index) => this.pending.get(index)?.());
    return made.some(Boolean) ? made.map((entry, index) => entry ?? this.entries[index]) : undefined;
  }
}
