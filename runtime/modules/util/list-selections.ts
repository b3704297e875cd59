// The functions of List::Util that pick some of a list's items, or reorder them.
import { callScalar } from "../../core/calls";
import { Code } from "../../core/code";
import type { Site } from "../../core/site";
import { overloadedUnary } from "../../operators/overload";
import { rand } from "../../builtins/random";
import { toChars, toInteger, toNumber, toNumeric } from "../../values/convert";
import { fromBigInt } from "../../values/numbers";
import { Referent } from "../../values/referent";
import { listOrLast, type Numeric, type Value } from "../../values/value";
import { listOrCount, type PackageBuilder, subroutineEntry } from "../module";

/** Equal numbers get equal keys, whether they are held as integers or as floats. */
function numericKey(value: Value, site: Site): number | bigint {
  const number = toNumeric(value, site);
  return typeof number === "bigint" && BigInt(Number(number)) === number ? Number(number) : number;
}

const wholePart = (n: Numeric): Numeric =>
  typeof n === "number" && Number.isFinite(n) ? fromBigInt(BigInt(Math.trunc(n))) : n;

const asInteger = (value: Value, site: Site): Value =>
  (value instanceof Referent ? overloadedUnary("int", value, site)?.value : undefined) ??
  wholePart(toNumeric(value, site));

function installUniques(util: PackageBuilder): void {
  const unique = (
    name: string,
    keyOf: (item: Value, site: Site) => unknown,
    coerce: (item: Value, site: Site) => Value,
  ): void =>
    void util.sub(
      name,
      (caller, want, items) => {
        const site = subroutineEntry(caller);
        const seen = new Set<unknown>();
        const kept: Value[] = [];
        for (const given of items) {
          const item = name === "uniqint" ? coerce(given, site) : given;
          if (seen.size < seen.add(keyOf(item, site)).size) kept.push(item ?? coerce(item, site));
        }
        return listOrCount(want, kept);
      },
      "@",
    );
  unique(
    "uniq",
    (item) => (item === undefined ? item : toChars(item)),
    () => undefined,
  );
  unique("uniqstr", toChars, () => "");
  unique("uniqnum", numericKey, () => 0);
  unique("uniqint", toChars, asInteger);
}

function installShuffles(util: PackageBuilder): void {
  const source = util.stash.glob("RAND");
  const swapWithRandom = (items: Value[], at: number, from: number, range: number, site: Site): void => {
    const custom = source.scalar.get();
    const fraction = custom instanceof Code ? Math.abs(toNumber(callScalar(custom, site, [])) % 1) || 0 : rand(site);
    const other = from + Math.floor(fraction * range);
    [items[at], items[other]] = [items[other], items[at]];
  };
  util.sub(
    "shuffle",
    (site, want, items) => {
      for (let size = items.length; size > 1; size--) swapWithRandom(items, size - 1, 0, size, site);
      return listOrLast(want, items);
    },
    "@",
  );
  util.sub(
    "sample",
    (site, want, items) => {
      const wanted = toInteger(items[0], site);
      // The last item takes the count's place, which gives the picks that perl makes from the same seed.
      items[0] = items.at(-1);
      items.pop();
      const count = wanted < 0 ? items.length : Math.min(wanted, items.length);
      for (let at = 0; at < count; at++) swapWithRandom(items, at, at, items.length - at, site);
      return listOrLast(want, items.slice(0, count));
    },
    "$@",
  );
}

export function installSelections(util: PackageBuilder): void {
  installUniques(util);
  installShuffles(util);
  const end = (name: string, cut: (items: Value[], size: number) => Value[]): void =>
    void util.sub(
      name,
      (site, want, args) =>
        args.length > 0
          ? listOrLast(want, cut(args.slice(1), toInteger(args[0], site)))
          : util.usage(site, name, "size, ..."),
      "$@",
    );
  end("head", (items, size) => items.slice(0, size));
  end("tail", (items, size) => (size === 0 ? [] : items.slice(-size)));
}
