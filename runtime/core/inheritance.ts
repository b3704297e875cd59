// `@ISA`: noticing changes to it, and the order in which it makes classes searched.
import { owned, release } from "../lifetimes/counts";
import { PerlArray } from "../values/array";
import { ArrayMagic } from "../values/array-magic";
import { toChars } from "../values/convert";
import type { Value } from "../values/value";
import { die } from "./errors";
import type { Glob } from "./glob";
import { invalidateMethods } from "./methods";
import type { Site } from "./site";
import type { Stash } from "./stash";

const MAX_DEPTH = 100;
let epoch = 0;

export function invalidateInheritance(): void {
  epoch++;
  invalidateMethods();
}

class Parents extends ArrayMagic {
  constructor(
    private readonly names: PerlArray,
    private readonly stash: Stash,
  ) {
    super();
  }

  size(): number {
    return this.names.length;
  }

  fetch(index: number): Value {
    return this.names.fetch(index);
  }

  store(index: number, value: Value, site?: Site): void {
    this.names.store(index, value, site);
    this.changed(site);
  }

  resize(size: number, site?: Site): void {
    this.names.resize(size, site);
    this.changed(site);
  }

  override assign(values: Value[], site?: Site): void {
    this.names.assign(values, site);
    this.changed(site);
  }

  override release(): void {
    release(this.names);
  }

  private changed(site?: Site): void {
    invalidateInheritance();
    // Perl reports a cycle at the assignment that makes it.
    ancestryOf(this.stash, site);
  }
}

/** Called when a glob named `ISA` gets another array. */
export function watchInheritance(glob: Glob): void {
  const { array } = glob.slots;
  if (array && !array.magic) {
    const names = owned(new PerlArray(array.values()));
    array.assign([]);
    array.magic = new Parents(names, glob.stash);
  }
  invalidateInheritance();
}

export function parentsOf(stash: Stash): string[] {
  return (
    stash
      .find("ISA")
      ?.slots.array?.values()
      .map((name) => toChars(name) || "main") ?? []
  );
}

/** The name under which a package can be found now, which is not its own if it has been moved. */
function effectiveName(stash: Stash, alias: string): string {
  return alias === stash.name || stash.interpreter.findStash(stash.name) === stash ? stash.name : alias;
}

/** The class and its ancestors, in method resolution order, without `UNIVERSAL`. */
export function ancestryOf(stash: Stash, site?: Site): string[] {
  if (stash.ancestryEpoch !== epoch) {
    stash.ancestry = linearize(stash, stash.order, site);
    stash.kinship.clear();
    stash.ancestryEpoch = epoch;
  }
  return stash.ancestry;
}

export function linearize(stash: Stash, order: Stash["order"], site?: Site, name = stash.name, depth = 0): string[] {
  if (depth > MAX_DEPTH) die(site, `Recursive inheritance detected in package '${stash.name}'`);
  const lines = parentsOf(stash).map((alias) => {
    const parent = stash.interpreter.findStash(alias);
    return parent ? linearize(parent, order, site, effectiveName(parent, alias), depth + 1) : [alias];
  });
  return order === "dfs" ? [...new Set([name, ...lines.flat()])] : mergeC3(name, lines, site);
}

function mergeC3(name: string, ancestries: string[][], site?: Site): string[] {
  const merged = [name];
  let lines = [...ancestries, ancestries.map((line) => line[0])];
  while ((lines = lines.filter((line) => line.length > 0)).length > 0) {
    const next = lines.map((line) => line[0]).find((head) => lines.every((line) => line.indexOf(head) <= 0));
    if (next === undefined) {
      const sofar = merged.map((entry) => `\t\t${entry},\n`).join("");
      die(
        site,
        `Inconsistent hierarchy during C3 merge of class '${name}'\n\tcurrent merge results [\n${sofar}\t]\n\tmerging failed on '${lines.at(-1)![0]}'`,
      );
    }
    merged.push(next);
    lines = lines.map((line) => (line[0] === next ? line.slice(1) : line));
  }
  return merged;
}

export function inheritsFrom(stash: Stash, name: string): boolean {
  const ancestry = ancestryOf(stash);
  let related = stash.kinship.get(name);
  if (related === undefined) {
    const { interpreter } = stash;
    const wanted = interpreter.findStash(name);
    related = wanted
      ? wanted === stash || ancestry.some((ancestor) => interpreter.findStash(ancestor) === wanted)
      : ancestry.includes(name);
    stash.kinship.set(name, related);
  }
  return related;
}
