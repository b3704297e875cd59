import type { Site } from "../core/site";
import { visibleString } from "../operators/comparison";
import { toInteger } from "../values/convert";
import { Scalar, valueOf } from "../values/scalar";
import { charsOf } from "../values/text";
import type { Slot, Value } from "../values/value";
import { bufferToRead } from "./buffer";

export function index(site: Site, within: Slot, wanted: Value, position?: Value): number {
  const from = arguments.length > 3 ? toInteger(position, site, 2) : 0;
  if (typeof within === "string" && typeof wanted === "string") return within.indexOf(wanted, from);
  const buffer = within instanceof Scalar ? bufferToRead(within) : undefined;
  if (buffer?.isEdited && !buffer.wide && typeof wanted === "string") return buffer.indexOf(wanted, from);
  return search(site, valueOf(within), wanted, from, false);
}

export function rindex(site: Site, within: Value, wanted: Value, position?: Value): number {
  return search(site, within, wanted, arguments.length > 3 ? toInteger(position, site, 2) : Infinity, true);
}

function search(site: Site, within: Value, wanted: Value, position: number, backwards: boolean): number {
  const string = visibleString(within, site, 0);
  const part = charsOf(visibleString(wanted, site, 1));
  if (backwards && position < 0 && part !== "") return -1;
  const from = typeof string === "string" ? position : string.offsetOf(Math.max(position, 0));
  const found = backwards ? charsOf(string).lastIndexOf(part, from) : charsOf(string).indexOf(part, from);
  return found < 0 || typeof string === "string" ? found : string.indexAt(found);
}
