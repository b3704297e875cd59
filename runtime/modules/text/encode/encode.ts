// Encode, with ASCII, Latin-1 and UTF-8. The other encodings load when they are first asked for.
import { callCode } from "../../../core/calls";
import { die } from "../../../core/errors";
import { perl } from "../../../core/interpreter";
import { callMethod } from "../../../core/methods";
import type { Site } from "../../../core/site";
import { loadModule } from "../../../loader/require";
import { decodeUtf8Loosely, encodeUtf8, internalBytes } from "../../../text/utf8";
import { isTrue, stringify, toChars } from "../../../values/convert";
import { Referent } from "../../../values/referent";
import { cellOf, newScalar, valueOf } from "../../../values/scalar";
import { Text } from "../../../values/text";
import { listOrLast, nothing, type PerlString, SCALAR, type Slot, type Value } from "../../../values/value";
import { words } from "../../extension/arguments";
import { PackageBuilder } from "../../module";
import { isFlagged } from "../utf8-core";
import { Check, Flag } from "./check";
import { convert, copyOfEncoding, defineBaseClass, defineCodecClass, type Direction } from "./classes";
import { identity, Mapped, type Mapping } from "./mapped";
import { mimeName, PERL_NAMES, tableNames, WIDE_UNICODE } from "./names";
import { defineBuiltIn, defineEncoding, encodingModules, findEncoding, knownNames, loadedEncodings } from "./registry";
import { mappingNamed } from "./tables";
import { Utf8 } from "./utf8";

/** The encodings that map their first code points to the same bytes, and how many. */
const IDENTITY_SIZES: Record<string, number | undefined> = { ascii: 128, "ascii-ctrl": 32, "iso-8859-1": 256, null: 0 };

const fallbacks = (): Record<string, number> => ({
  FB_DEFAULT: 0,
  FB_CROAK: Flag.DIE_ON_ERR,
  FB_QUIET: Flag.RETURN_ON_ERR,
  FB_WARN: Flag.RETURN_ON_ERR | Flag.WARN_ON_ERR,
  FB_PERLQQ: Flag.PERLQQ | Flag.LEAVE_SRC,
  FB_HTMLCREF: Flag.HTMLCREF | Flag.LEAVE_SRC,
  FB_XMLCREF: Flag.XMLCREF | Flag.LEAVE_SRC,
});

export default function install(site: Site): void {
  const encode = new PackageBuilder("Encode", "3.17");
  for (const [name, value] of Object.entries({ ...Flag, ...fallbacks() })) encode.constant(name, value);
  defineEncodings();
  addConversions(encode);
  addLookups(encode);
  addFlagSubs(encode);
  const byDefault = words(`decode decode_utf8 encode encode_utf8 str2bytes bytes2str encodings find_encoding
    find_mime_encoding clone_encoding`);
  const constants = [...Object.keys(fallbacks()), ...Object.keys(Flag)];
  const onRequest = [
    ...words("_utf8_off _utf8_on define_encoding from_to is_utf8 perlio_ok resolve_alias"),
    ...constants,
  ];
  const tags = {
    all: [...byDefault, ...onRequest],
    default: byDefault,
    fallbacks: Object.keys(fallbacks()),
    fallback_all: constants,
  };
  encode.exports(site, { byDefault, onRequest, tags });
}

function define(_site: Site, object: Value, [name, ...aliases]: Value[]): Value {
  defineEncoding(
    object,
    toChars(name),
    aliases.map((alias) => toChars(alias)),
  );
  return object;
}

function defineEncodings(): void {
  defineBaseClass(define);
  const codecs = new Map<string, Mapped>();
  const mapping = (name: string): Mapping =>
    IDENTITY_SIZES[name] === undefined ? mappingNamed(name) : identity(IDENTITY_SIZES[name]);
  defineCodecClass("Encode::XS", (object) => {
    const name = toChars(object.fetch("Name"));
    if (!codecs.has(name)) codecs.set(name, new Mapped(name, mapping(name)));
    return codecs.get(name)!;
  });
  defineCodecClass("Encode::utf8", (object) => new Utf8(isTrue(object.fetch("strict_utf8"))));
  for (const name of Object.keys(IDENTITY_SIZES)) defineBuiltIn("Encode::XS", name);
  defineBuiltIn("Encode::utf8", "utf8");
  defineBuiltIn("Encode::utf8", "utf-8-strict", ["strict_utf8", 1]);
  for (const [module, names] of Object.entries({ ...tableNames(), ...PERL_NAMES, "Encode::Unicode": WIDE_UNICODE })) {
    for (const name of names) encodingModules().store(name, module);
  }
}

function requireEncoding(site: Site, name: Value): Value {
  if (name === undefined) die(site, "Encoding name should not be undef");
  return findEncoding(site, name) ?? die(site, `Unknown encoding '${toChars(name)}'`);
}

/** An encoding written in Perl may change its source whatever the check says, so it gets a copy. */
function callEncoding(site: Site, encoding: Value, direction: Direction, source: Slot, check: Value): Value {
  const given = new Check(site, check).consumes ? source : newScalar(valueOf(source));
  return callMethod(encoding, direction, site, SCALAR, [given, check ?? false]) as Value;
}

function addConversions(encode: PackageBuilder): void {
  const directions = { encode: "encode", str2bytes: "encode", decode: "decode", bytes2str: "decode" } as const;
  for (const [name, direction] of Object.entries(directions)) {
    encode.aliasingSub(
      name,
      (site, _want, [encoding, source, check]) =>
        callEncoding(site, requireEncoding(site, valueOf(encoding)), direction, source, valueOf(check)),
      "$$;$",
    );
  }
  const lax = new Utf8(false);
  encode.aliasingSub(
    "decode_utf8",
    (site, _want, [source, check]) => convert(site, lax, "decode", source, valueOf(check)),
    "$;$",
  );
  encode.sub(
    "encode_utf8",
    (site, _want, [value]) => (value === undefined ? value : encodeUtf8(toChars(value, site))),
    "$",
  );
  encode.aliasingSub(
    "from_to",
    (site, _want, [source, from, to, checkSlot]) => {
      const [decoder, encoder] = [from, to].map((name) => requireEncoding(site, valueOf(name)));
      const check = valueOf(checkSlot);
      const middle = newScalar(callEncoding(site, decoder, "decode", source, undefined));
      const result = cellOf(source).set(callEncoding(site, encoder, "encode", middle, check), site);
      const stopped = isTrue(check) && !(check instanceof Referent) && toChars(middle.get()) !== "";
      return result === undefined || stopped ? undefined : stringify(result).length;
    },
    "$$$;$",
  );
}

function addLookups(encode: PackageBuilder): void {
  const onEncoding = (name: string, body: (site: Site, encoding: Value) => Value, prototype?: string): unknown =>
    encode.sub(
      name,
      (site, want, [wanted]) => {
        const encoding = findEncoding(site, wanted);
        return encoding === undefined ? nothing(want) : body(site, encoding);
      },
      prototype,
    );
  onEncoding("find_encoding", (_site, encoding) => encoding, "$;$");
  onEncoding("resolve_alias", (site, encoding) => callMethod(encoding, "name", site, SCALAR) as Value, "$");
  onEncoding("perlio_ok", (site, encoding) => callMethod(encoding, "perlio_ok", site, SCALAR) as Value);
  onEncoding("clone_encoding", copyOfEncoding, "$");
  encode.sub("getEncoding", (site, want, [, name]) => findEncoding(site, name) ?? nothing(want));
  encode.sub(
    "find_mime_encoding",
    (site, want, [wanted]) => {
      const mime = toChars(wanted).toUpperCase();
      const name = mime === "UTF-8" ? mime : knownNames().find((known) => mimeName(known)?.toUpperCase() === mime);
      return findEncoding(site, name) ?? nothing(want);
    },
    "$;$",
  );
  encode.sub("define_encoding", (site, _want, [object, ...names]) => define(site, object, names));
  for (const name of ["define_alias", "find_alias"]) {
    encode.sub(name, (site, want, args) => {
      loadModule("Encode::Alias", site);
      return callCode(perl.glob(`Encode::Alias::${name}`).callee, site, want, args);
    });
  }
  encode.sub("encodings", (_site, want, args) => listOrLast(want, listEncodings(args.map((arg) => toChars(arg)))));
}

function listEncodings(modules: string[]): string[] {
  const isWanted = (name: string): boolean => {
    const module = toChars(encodingModules().fetch(name));
    return (
      loadedEncodings().exists(name) ||
      modules.some((wanted) => [":all", module, module.slice("Encode::".length)].includes(wanted))
    );
  };
  const names = [...new Set(knownNames())].filter((name) => name !== "Guess" && isWanted(name));
  return names.sort((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1));
}

function addFlagSubs(encode: PackageBuilder): void {
  const setter = (name: string, change: (string: PerlString) => PerlString): unknown =>
    encode.aliasingSub(
      name,
      (site, _want, [slot]) => {
        const value = valueOf(slot);
        if (typeof value !== "string" && !(value instanceof Text)) return undefined;
        cellOf(slot).set(change(value), site);
        return value instanceof Text;
      },
      "$",
    );
  setter("_utf8_on", (string) => (typeof string === "string" ? new Text(decodeUtf8Loosely(string)) : string));
  setter("_utf8_off", internalBytes);
  encode.sub(
    "is_utf8",
    (_site, _want, [value]) => isFlagged(value instanceof Referent ? stringify(value) : value),
    "$;$",
  );
}
