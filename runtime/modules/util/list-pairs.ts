// The functions of List::Util that take items two at a time, or from several lists in step.
import { arrayOf } from "../../core/dereference";
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { warnIf } from "../../core/warnings";
import { mortal } from "../../lifetimes/counts";
import { newArray, PerlArray } from "../../values/array";
import { isTrue } from "../../values/convert";
import { Referent } from "../../values/referent";
import { cellOf, valueOf } from "../../values/scalar";
import { LIST, listOrLast, nothing, SCALAR, type Slot, toList, type Value } from "../../values/value";
import { listOrCount, PackageBuilder } from "../module";
import { blockSub, runBlock, savedPair } from "./list-blocks";

function checkEven(name: string, length: number, site: Site): void {
  if (length % 2 === 1) warnIf(site, "misc", `Odd number of elements in ${name}`);
}

/** Points `$a` and `$b` at each pair after the block, until `visit` returns true. */
function eachPair(name: string, args: Slot[], site: Site, visit: (key: Slot, value: Slot) => boolean): void {
  checkEven(name, args.length - 1, site);
  const [a, b] = savedPair(site);
  for (let i = 1; i < args.length; i += 2) {
    const [key, value] = [cellOf(args[i]), cellOf(args[i + 1])];
    a.bindScalar(key);
    b.bindScalar(value);
    if (visit(key, value)) return;
  }
}

function installPairBlocks(util: PackageBuilder): void {
  for (const name of ["pairgrep", "pairfirst"]) {
    const stops = name === "pairfirst";
    blockSub(util, name, (block, args, site, want) => {
      const found: Value[] = [];
      eachPair(name, args, site, (key, value) => {
        if (isTrue(runBlock(block, site, SCALAR) as Value, site)) found.push(valueOf(key), valueOf(value));
        return stops && found.length > 0;
      });
      return want === LIST ? found : stops ? found.length > 0 || undefined : found.length / 2;
    });
  }
  blockSub(util, "pairmap", (block, args, site, want) => {
    const results: Value[] = [];
    eachPair("pairmap", args, site, () => {
      for (const value of toList(runBlock(block, site, LIST))) results.push(mortal(value));
      return false;
    });
    return listOrCount(want, results);
  });
}

function installPairLists(util: PackageBuilder): void {
  const pair = new PackageBuilder("List::Util::_Pair");
  pair.sub("key", (site, _want, [self]) => arrayOf(self, site).fetch(0));
  pair.sub("value", (site, _want, [self]) => arrayOf(self, site).fetch(1));
  pair.sub("TO_JSON", (site, _want, [self]) => newArray(arrayOf(self, site).values()));
  const mapping = (name: string, make: (key: Value, value: Value) => Value): void =>
    void util.sub(
      name,
      (site, want, args) => {
        checkEven(name, args.length, site);
        const results: Value[] = [];
        for (let i = 0; i < args.length; i += 2) results.push(make(args[i], args[i + 1]));
        return listOrLast(want, results);
      },
      "@",
    );
  mapping("pairkeys", (key) => key);
  mapping("pairvalues", (_key, value) => value);
  mapping("pairs", (key, value) => Object.assign(newArray([key, value]), { blessed: pair.stash }));
  util.sub(
    "unpairs",
    (site, want, pairs) => {
      const items = pairs.flatMap((item, index) => {
        if (item instanceof PerlArray) return [item.fetch(0), item.fetch(1)];
        die(
          site,
          `Not ${item instanceof Referent ? "an ARRAY" : "a"} reference at List::Util::unpairs() argument ${index}`,
        );
      });
      return listOrLast(want, items);
    },
    "@",
  );
}

function installZips(util: PackageBuilder): void {
  for (const name of ["zip", "mesh"]) {
    for (const suffix of ["", "_longest", "_shortest"]) {
      util.sub(name + suffix, (site, want, args) => {
        if (args.length === 0) return nothing(want);
        const lists = args.map((list) =>
          list instanceof PerlArray ? list : die(site, `Expected an ARRAY reference to ${name}`),
        );
        const pick = suffix === "_shortest" ? Math.min : Math.max;
        const length = lists.reduce((size, list) => pick(size, list.length), lists[0].length);
        const rows = Array.from({ length }, (_, index) => lists.map((list) => list.fetch(index)));
        return listOrLast(want, name === "mesh" ? rows.flat() : rows.map((row) => newArray(row)));
      });
    }
  }
}

export function installPairFunctions(util: PackageBuilder): void {
  installPairBlocks(util);
  installPairLists(util);
  installZips(util);
}
