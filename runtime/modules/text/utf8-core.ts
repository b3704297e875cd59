// The `utf8::` functions, which need no `use utf8`.
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { Position } from "../../regex/position";
import { decodeUtf8, encodeUtf8, internalBytes } from "../../text/utf8";
import { isTrue, stringify, toNumeric } from "../../values/convert";
import { Referent } from "../../values/referent";
import { cellOf, ReadOnly, type Scalar, valueOf } from "../../values/scalar";
import { charsOf, Dual, isAscii, isBytes, Text } from "../../values/text";
import { nothing, type Slot, type Value } from "../../values/value";
import { PackageBuilder } from "../module";

export const isFlagged = (value: Value): boolean => (value instanceof Dual ? value.string : value) instanceof Text;

/** Changing only the representation is allowed even of a constant, and keeps `pos`. */
function recode(site: Site, cell: Scalar, value: Value): void {
  if (cell.magic instanceof ReadOnly || (cell.magic instanceof Position && !cell.magic.next)) cell.store(value);
  else cell.set(value, site);
}

function upgrade(site: Site, cell: Scalar): Value {
  const value = cell.get();
  if (value === undefined) return 0;
  const string = stringify(value, site);
  const text = typeof string === "string" ? new Text(string, false) : string;
  if (text !== value && !(value instanceof Referent && cell.magic instanceof ReadOnly)) recode(site, cell, text);
  return internalBytes(text).length;
}

function downgrade(site: Site, cell: Scalar, mayFail: Slot): boolean {
  const value = cell.get();
  if (!(value instanceof Text)) return true;
  if (!isBytes(value.chars)) return isTrue(valueOf(mayFail)) ? false : die(site, "Wide character in subroutine entry");
  recode(site, cell, value.chars);
  return true;
}

function decode(site: Site, cell: Scalar): boolean {
  const value = cell.get();
  const bytes = charsOf(stringify(value, site));
  if (!isBytes(bytes)) return false;
  const chars = decodeUtf8(bytes);
  cell.set(chars === undefined || isAscii(bytes) ? bytes : new Text(chars), site);
  return chars !== undefined;
}

export function installUtf8(): void {
  const utf8 = new PackageBuilder("utf8");
  const check = (site: Site, name: string, args: Slot[], usage = "sv", most = 1): void => {
    if (args.length < 1 || args.length > most) die(site, `Usage: utf8::${name}(${usage})`);
  };
  const reader = (name: string, body: (value: Value, site: Site) => Value): unknown =>
    utf8.sub(name, (site, _want, args) => (check(site, name, args), body(args[0], site)));
  const writer = (name: string, body: (site: Site, cell: Scalar) => Value): unknown =>
    utf8.aliasingSub(name, (site, _want, args) => (check(site, name, args), body(site, cellOf(args[0]))));

  reader("is_utf8", isFlagged);
  reader("valid", () => true);
  reader("native_to_unicode", toNumeric);
  reader("unicode_to_native", toNumeric);
  writer("upgrade", upgrade);
  writer("decode", decode);
  utf8.aliasingSub("encode", (site, want, args) => {
    check(site, "encode", args);
    const cell = cellOf(args[0]);
    cell.set(encodeUtf8(charsOf(stringify(cell.get(), site))), site);
    return nothing(want);
  });
  utf8.aliasingSub("downgrade", (site, _want, args) => {
    check(site, "downgrade", args, "sv, failok=0", 2);
    return downgrade(site, cellOf(args[0]), args[1]);
  });
}
