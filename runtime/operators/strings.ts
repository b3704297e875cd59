// Concatenation and repetition.
import { die } from "../core/errors";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { stringify, toNumber } from "../values/convert";
import { Referent } from "../values/referent";
import { charsOf, Text } from "../values/text";
import type { PerlString, Value } from "../values/value";
import { visibleString } from "./comparison";
import { overloadedBinary } from "./overload";

const MAX_LIST = 2 ** 27;
const SHORT_LIST = 256;
const MAX_CHUNKS = 1024;

export function concat(a: Value, b: Value, site: Site): Value {
  return typeof a === "string" && typeof b === "string" ? a + b : concatSlowly(a, b, site, 0, 1);
}

function concatSlowly(a: Value, b: Value, site: Site, left: number, right: number): Value {
  if (typeof a === "string" && typeof b === "number") return a + (stringify(b) as string);
  if (typeof a === "object" || typeof b === "object") {
    const outcome = overloadedBinary(".", a, b, site);
    if (outcome) return outcome.value;
  }
  return concatStrings(
    a === undefined && site.assigns ? "" : visibleString(a, site, left),
    visibleString(b, site, right),
  );
}

export function concatStrings(a: PerlString, b: PerlString): PerlString {
  if (typeof a === "string" && typeof b === "string") return a + b;
  // Measuring each piece as it is added spares a scan of the whole on every `length`.
  const longer = charsOf(a).length >= charsOf(b).length ? a : b;
  if (typeof longer !== "string" && longer.isMeasured)
    return Text.ofLength(charsOf(a) + charsOf(b), a.length + b.length);
  const first = typeof a === "string" ? false : a.knownAstral;
  const second = typeof b === "string" ? false : b.knownAstral;
  return new Text(charsOf(a) + charsOf(b), first === false ? second : first || second || undefined);
}

/** A string with several parts. */
export function concatAll(site: Site, values: Value[]): Value {
  let result = "";
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value === "object") return concatFrom(i, result, values, site);
    result += typeof value === "string" ? value : (visibleString(value, site, i) as string);
  }
  return result;
}

function concatFrom(start: number, before: string, values: Value[], site: Site): Value {
  let result = start === 0 ? values[0] : before;
  for (let i = Math.max(start, 1); i < values.length; i++) {
    // Perl appends to its own intermediate result, which an overloaded operator can tell.
    const appends = i > 1 && result instanceof Referent;
    result = concatSlowly(result, values[i], appends ? { ...site, assigns: true } : site, i === 1 ? 0 : -1, i);
  }
  return result;
}

function repeatCount(count: Value, site: Site): number {
  const times = toNumber(count, site, 1);
  if (!Number.isFinite(times)) warnIf(site, "numeric", "Non-finite repeat count does nothing");
  else if (times <= -1) warnIf(site, "numeric", "Negative repeat count does nothing");
  return times > 0 && times < Infinity ? Math.trunc(times) : 0;
}

export function repeat(a: Value, b: Value, site: Site): Value {
  const outcome = overloadedBinary("x", a, b, site);
  if (outcome) return outcome.value;
  const times = repeatCount(b, site);
  const string = visibleString(a, site, 0);
  if (charsOf(string).length * times >= 2 ** 63) die(site, "Out of memory in perl:repeat");
  return typeof string === "string" ? string.repeat(times) : new Text(string.chars.repeat(times), string.knownAstral);
}

export function repeatList<Item>(items: Item[], count: Value, site: Site): Item[] {
  const size = items.length * repeatCount(count, site);
  if (size > MAX_LIST) die(site, "Out of memory in list extend");
  return repeated(items, size);
}

/** Unlike `fill`, this keeps the array free of holes, which V8 reads faster. A long one is copied from chunks. */
export function repeated<Item>(items: Item[], size: number): Item[] {
  const chunk: Item[] = [];
  const chunkSize = size < SHORT_LIST ? size : Math.max(SHORT_LIST, size / MAX_CHUNKS);
  while (chunk.length < chunkSize) for (let i = 0; i < items.length; i++) chunk.push(items[i]);
  if (chunk.length >= size) return chunk;
  const chunks = new Array<Item[]>(Math.floor(size / chunk.length)).fill(chunk);
  return chunk.slice(0, size % chunk.length).concat(...chunks);
}
