// The part of HTML::Parser's C half that HTML::Entities needs, and through it CGI. The parser itself is not here.
import { hashOf } from "../../core/dereference";
import { die } from "../../core/errors";
import { perl } from "../../core/interpreter";
import { faultOf } from "../../io/interchange";
import { isTrue, stringify, toChars } from "../../values/convert";
import type { PerlHash } from "../../values/hash";
import { cellOf, valueOf } from "../../values/scalar";
import { charsOf, flaggedIf, isBytes, Text } from "../../values/text";
import { LIST, type Value, VOID } from "../../values/value";
import { PackageBuilder } from "../module";

const ENTITY = /&(?:#[xX]([\da-fA-F]+)|#(\d+)|(\w+))(;?)/g;
const REPLACEMENT = "\ufffd";

function characterOf(code: number): string | undefined {
  if (code === 0 || code > 0x10ffff) return undefined;
  return faultOf(code) === "nonchar" ? REPLACEMENT : String.fromCodePoint(code);
}

/** With `prefixes`, `&nbspx` is `&nbsp` and then `x`. */
function expandName(name: string, ending: string, table: PerlHash, prefixes: boolean): string | undefined {
  const whole = table.fetch(name) ?? table.fetch(name + ending);
  if (whole !== undefined) return toChars(whole);
  for (let length = name.length - 1; prefixes && length > 0; length--) {
    const start = table.fetch(name.slice(0, length));
    if (start !== undefined) return toChars(start) + name.slice(length) + ending;
  }
  return undefined;
}

function decode(value: Value, table: PerlHash, prefixes: boolean): Value {
  if (value === undefined) return undefined;
  const string = stringify(value);
  const chars = charsOf(string).replace(
    ENTITY,
    (written, hex?: string, decimal?: string, name?: string, ending = "") => {
      const found = name
        ? expandName(name, ending as string, table, prefixes)
        : characterOf(hex ? parseInt(hex, 16) : Number(decimal));
      return found ?? written;
    },
  );
  return flaggedIf(string instanceof Text || !isBytes(chars), chars);
}

export default function install(): void {
  const entities = new PackageBuilder("HTML::Entities");
  entities.constant("UNICODE_SUPPORT", 1);
  entities.aliasingSub("decode_entities", (site, want, args) => {
    const table = perl.glob("HTML::Entities::entity2char").hash;
    const decoded = args.map((slot) => decode(valueOf(slot), table, false));
    if (want === VOID) args.forEach((slot, index) => cellOf(slot).set(decoded[index], site));
    return want === LIST ? decoded : decoded[0];
  });
  entities.aliasingSub("_decode_entities", (site, _want, [text, table, prefixes]) => {
    cellOf(text).set(decode(valueOf(text), hashOf(valueOf(table), site), isTrue(valueOf(prefixes))), site);
    return undefined;
  });
  new PackageBuilder("HTML::Parser").sub("_alloc_pstate", (site) =>
    die(site, "HTML::Parser is written in C (XS), and only HTML::Entities is supported"),
  );
}
