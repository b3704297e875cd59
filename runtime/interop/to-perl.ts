// JavaScript values as Perl's. Arrays and plain objects are copied; functions and other objects cross by reference.
import type { Site } from "../core/site";
import { fromBuffer } from "../host/bytes";
import { LARGE } from "../operators/operands";
import { newArray, PerlArray } from "../values/array";
import { newHash, type PerlHash } from "../values/hash";
import { fromBigInt, IV_MIN, UV_MAX } from "../values/numbers";
import { isAscii, Text } from "../values/text";
import type { PerlString, Value } from "../values/value";
import { inJavaScript } from "./boundary";
import { foreignCode, foreignObject } from "./foreign";
import { heldValue } from "./handles";

/** Each container met so far, with its copy. */
type Copies = Map<object, PerlArray | PerlHash>;

const fromString = (text: string): PerlString => (isAscii(text) ? text : new Text(text));

// These two hold for values of any realm, such as jest's.
const tagOf = (value: object): string => Object.prototype.toString.call(value);

function isPlain(value: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(value);
  return (prototype === null || Object.getPrototypeOf(prototype) === null) && tagOf(value) === "[object Object]";
}

const isShared = (value: unknown): value is object =>
  typeof value === "function" || (typeof value === "object" && value !== null);

function primitive(value: unknown): Value {
  switch (typeof value) {
    case "number":
      // Perl prints a large float with an exponent, so an integer must be known as one.
      return (value >= LARGE || value <= -LARGE) && Number.isSafeInteger(value) ? BigInt(value) : value;
    case "string":
      return fromString(value);
    case "boolean":
      return value;
    case "bigint":
      // Past 64 bits only a string keeps every digit.
      return value >= IV_MIN && value <= UV_MAX ? fromBigInt(value) : `${value}`;
    case "symbol":
      return foreignObject(Object(value));
    default:
      return undefined;
  }
}

/** A container's copy starts empty. */
function shallow(value: unknown, copies: Copies, site: Site): Value {
  if (!isShared(value)) return primitive(value);
  const known = heldValue(value, site) ?? copies.get(value);
  if (known !== undefined) return known;
  if (typeof value === "function") return foreignCode(value);
  if (ArrayBuffer.isView(value) && tagOf(value) === "[object Uint8Array]") return fromBuffer(value as Uint8Array);
  const copy = Array.isArray(value) ? newArray() : isPlain(value) ? newHash() : undefined;
  if (copy) copies.set(value, copy);
  return copy ?? foreignObject(value);
}

/** Works through `copies` as it grows, so that depth needs no stack. Getters may throw. */
function deep(values: unknown[], site: Site): Value[] {
  const copies: Copies = new Map();
  const convert = (value: unknown): Value => shallow(value, copies, site);
  const results = values.map(convert);
  for (const [source, copy] of copies) {
    if (copy instanceof PerlArray) copy.pushAll(Array.from(source as unknown[], convert));
    else for (const [key, item] of Object.entries(source)) copy.store(fromString(key), convert(item));
  }
  return results;
}

/** Takes over the list. What its items share, their copies share. */
export function listToPerl(values: unknown[], site: Site): Value[] {
  for (let i = 0; i < values.length; i++) if (isShared(values[i])) return inJavaScript(site, () => deep(values, site));
  for (let i = 0; i < values.length; i++) values[i] = primitive(values[i]);
  return values as Value[];
}

export const toPerl = (value: unknown, site: Site): Value => listToPerl([value], site)[0];

/** For modules, globals and properties, where a copy of an object would lose its methods and its later changes. */
export function toPerlByReference(value: unknown, site: Site): Value {
  const staysPut = isShared(value) && (typeof value === "function" || isPlain(value));
  return staysPut ? (heldValue(value, site) ?? foreignObject(value)) : toPerl(value, site);
}
