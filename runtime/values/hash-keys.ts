// Perl values as the keys of a hash.
import type { Site } from "../core/site";
import { warnUninitialized } from "../core/warnings";
import { toChars } from "./convert";
import type { Value } from "./value";

/** Canonical integers are numbers, which spares turning `$seen{$n}` into a string. */
export type HashKey = string | number;

const MAX_INTEGER_KEY_DIGITS = 9;
const ZERO = 48;
const NINE = 57;

/** Only small non-negative integers, which V8 keeps unboxed, become numbers. */
export function canonical(key: string): HashKey {
  if (key.length > MAX_INTEGER_KEY_DIGITS || key.length === 0) return key;
  let number = 0;
  for (let i = 0; i < key.length; i++) {
    const code = key.charCodeAt(i);
    if (code > NINE || code < ZERO || (i > 0 && number === 0)) return key;
    number = number * 10 + code - ZERO;
  }
  return number;
}

export function keyOf(key: Value, site?: Site): HashKey {
  if (typeof key === "string") return canonical(key);
  return typeof key === "number" && (key | 0) === key && key >= 0 && key < 1e9 ? key | 0 : convertedKey(key, site);
}

function convertedKey(key: Value, site?: Site): HashKey {
  if (key === undefined) {
    const isNamed = /^(?:delete|exists|hash slice)$/.test(site?.operation ?? "");
    warnUninitialized(site, site?.keyName, isNamed ? site?.operation : "hash element");
  }
  return canonical(toChars(key ?? "", site));
}
