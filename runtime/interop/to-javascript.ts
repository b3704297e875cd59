// Perl values as JavaScript's. Plain arrays and hashes are copied; all other references cross as handles.
import { die } from "../core/errors";
import { GlobValue } from "../core/glob";
import { toBuffer } from "../host/bytes";
import { PerlArray } from "../values/array";
import { toChars } from "../values/convert";
import { PerlHash } from "../values/hash";
import { Referent } from "../values/referent";
import { isBytes } from "../values/text";
import type { Value } from "../values/value";
import { foreignOf } from "./foreign";
import { faceOf } from "./handles";

/** Each container met so far, with its copy. */
type Copies = Map<PerlArray | PerlHash, object>;

function plain(value: Exclude<Value, Referent>): unknown {
  if (typeof value === "object") return value instanceof GlobValue ? faceOf(value.glob) : toChars(value);
  return typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** A container's copy starts empty. */
function shallow(value: Value, copies: Copies): unknown {
  if (!(value instanceof Referent)) return plain(value);
  const isData = !value.blessed && (value instanceof PerlArray || value instanceof PerlHash);
  if (!isData) return foreignOf(value)?.target ?? faceOf(value);
  if (!copies.has(value)) copies.set(value, value instanceof PerlArray ? [] : {});
  return copies.get(value);
}

/** Assigning would run the setter of `__proto__`, and fail on a frozen `Object.prototype`. */
function define(object: object, key: string, value: unknown): void {
  if (key in object)
    Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
  else (object as Record<string, unknown>)[key] = value;
}

/** What the items share, their copies share. It works through `copies` as that grows, so depth needs no stack. */
export function listToJavaScript(values: Value[]): unknown[] {
  const copies: Copies = new Map();
  const results = values.map((value) => shallow(value, copies));
  for (const [source, copy] of copies) {
    if (source instanceof PerlArray)
      for (const item of source.values()) (copy as unknown[]).push(shallow(item, copies));
    else for (const key of source.keys()) define(copy, toChars(key), shallow(source.fetch(key), copies));
  }
  return results;
}

export const toJavaScript = (value: Value): unknown =>
  value instanceof Referent ? listToJavaScript([value])[0] : plain(value);

export function toBytes(value: Value): Uint8Array | undefined {
  if (value === undefined) return undefined;
  const chars = toChars(value);
  return isBytes(chars) ? toBuffer(chars) : die(undefined, "Wide character in a result that was asked for as bytes");
}
