import type { Site } from "../core/site";
import { visibleString } from "../operators/comparison";
import { concat } from "../operators/strings";
import type { PerlHash } from "../values/hash";
import { Referent } from "../values/referent";
import { Scalar } from "../values/scalar";
import type { Field } from "../values/shape";
import type { Value } from "../values/value";
import { bufferOf, startBuffer } from "./buffer";
import { seesBytes } from "./characters";

const ROPE_LIMIT = 2 ** 16;
const SHORT_PIECE = 200;

/** `.=` on a cell. It has no result, since reading a buffer back would copy it. */
export function appendTo(cell: Scalar, value: Value, site: Site): void {
  const old = cell.value;
  if (cell.magic !== undefined || typeof old !== "string" || typeof value !== "string")
    return appendSlowly(cell, value, site);
  cell.value = old + value;
  // A rope of many short pieces keeps the garbage collector busy, so now and then a long one moves to a buffer.
  if ((old.length & (ROPE_LIMIT - 1)) + value.length >= ROPE_LIMIT && value.length < SHORT_PIECE) startBuffer(cell);
}

/** `$object->{field} .= $value`. */
export function appendToField(hash: PerlHash, field: Field, value: Value, site: Site): void {
  const slot = hash.peekField(field, site);
  if (typeof slot === "object" && slot instanceof Scalar) appendTo(slot, value, site);
  else hash.put(field, concat(slot, value, site), site);
}

function appendSlowly(cell: Scalar, value: Value, site: Site): void {
  const buffer = bufferOf(cell);
  if (buffer === undefined || value instanceof Referent || (buffer.wide && seesBytes(site))) {
    cell.set(concat(cell.get(), value, site), site);
  } else buffer.append(typeof value === "string" ? value : visibleString(value, site, 1));
}
