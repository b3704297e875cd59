// Time::Piece.
import { time } from "../../builtins/calendar";
import { nativeSub } from "../../core/code";
import { arrayOf } from "../../core/dereference";
import { die } from "../../core/errors";
import { newGlob } from "../../core/glob";
import { inheritsFrom } from "../../core/inheritance";
import { perl } from "../../core/interpreter";
import { callMethod } from "../../core/methods";
import type { Site } from "../../core/site";
import { warn, warnIf } from "../../core/warnings";
import { loadModule } from "../../loader/require";
import { orderOfStrings } from "../../operators/comparison";
import { type DateFields, fromSeconds, toSeconds } from "../../time/calendar";
import { fieldsOf } from "../../time/zone";
import { PerlArray } from "../../values/array";
import { isTrue, stringify, toChars, toInteger, toNumber } from "../../values/convert";
import { newHash } from "../../values/hash";
import { fromChars } from "../../values/text";
import { LIST, type Result, SCALAR, type Value, type Want } from "../../values/value";
import { importSymbol } from "../exporter/symbols";
import { words } from "../extension/arguments";
import { overload } from "../extension/overloads";
import { inPackage, listOrCount, PackageBuilder } from "../module";
import { EPOCH, epochOf, IS_LOCAL, isLocal, isPiece, NAME, newPiece, Piece } from "./piece";
import { DEFAULT_FORMAT, describe, englishNames, FIELDS, READERS, settings } from "./readers";
import { newSeconds } from "./seconds";
import { DateParser } from "./strptime";

const START_OF_YEAR = { second: 0, minute: 0, hour: 0, day: 1, month: 0 };
/** How many of those fields each unit of `truncate` resets. */
const UNITS: Record<string, number> = { second: 0, minute: 1, hour: 2, day: 3, month: 4, quarter: 5, year: 5 };

/** `_mktime`: from an epoch, or from a list of fields. In list context it gives the fields. */
function make(invocant: Value, from: Value, local: boolean, site: Site, want: Want): Result {
  const piece = newPiece(
    invocant,
    from instanceof PerlArray ? epochOf(fieldsOf(from.values()), local, site) : from,
    local,
    site,
  );
  return want === LIST ? piece.values().slice(0, from instanceof PerlArray ? undefined : EPOCH) : piece;
}

/** A day past the month's end runs on into the next. */
const fromFields = (invocant: Value, fields: DateFields, site: Site): Value =>
  newPiece(invocant, epochOf(fromSeconds(toSeconds(fields)), isLocal(invocant), site), isLocal(invocant), site);

function isInvocant(value: Value): boolean {
  const stash = typeof value === "string" ? perl.findStash(value) : undefined;
  return stash ? inheritsFrom(stash, NAME) : isPiece(value);
}

function create(invocant: Value, from: Value, site: Site): Value {
  const model = from === undefined && isPiece(invocant) ? new Piece(invocant, site) : undefined;
  if (model) return model.at(model.seconds);
  const local = from instanceof PerlArray ? isTrue(from.fetch(IS_LOCAL)) : true;
  return make(invocant, from ?? time(), local, site, SCALAR) as Value;
}

function installConstructors(home: PackageBuilder): void {
  for (const name of ["localtime", "gmtime"]) {
    home.sub(name, (site, want, args) => {
      const [invocant, from] = isInvocant(args[0]) ? args : [NAME, args[0]];
      return make(invocant, from ?? time(), name === "localtime", site, want);
    });
  }
  home.sub("_mktime", (site, want, [invocant, from, local]) => make(invocant, from, isTrue(local), site, want));
  home.sub("new", (site, _want, [invocant, from]) => create(invocant, from, site));
  home.sub("parse", (site, _want, [invocant, ...args]) => {
    warnIf(site, "deprecated", "parse() is deprecated, use strptime() instead.", true);
    const fields = fieldsOf(args.length > 1 ? args : (toChars(args[0]).match(/\d+/g) ?? []).slice(0, 6).reverse());
    return create(
      invocant,
      epochOf({ ...fields, year: fields.year - (fields.year < 2900 ? 0 : 1900) }, true, site),
      site,
    );
  });
  home.sub("strptime", (site, _want, [invocant, text, format = DEFAULT_FORMAT]) => {
    settings().twelveHours = true;
    const parser = new DateParser(toChars(text, site), settings(), isLocal(invocant));
    if (!parser.parse(toChars(format))) die(site, "Error parsing time");
    if (parser.rest !== "") {
      warn(site, `Garbage at end of string in strptime: ${parser.rest}`);
      warn(site, "Perhaps a format flag did not match the actual input?");
    }
    return fromFields(invocant, parser.fields, site);
  });
}

function addMonths({ self, time: fields, site }: Piece, months: Value, factor: number): Value {
  if (months === undefined) die(site, "add_months requires a number of months");
  return fromFields(self, { ...fields, month: fields.month + Math.trunc(factor * toNumber(months, site)) }, site);
}

function truncate({ self, time: fields, site }: Piece, args: Value[]): Value {
  const options = newHash(args, site);
  if (!options.exists("to")) return self;
  const unit = toChars(options.fetch("to"));
  if (!Object.hasOwn(UNITS, unit)) die(site, `Invalid value of 'to' parameter: ${unit}`);
  const start = { ...START_OF_YEAR, month: unit === "quarter" ? fields.month - (fields.month % 3) : 0 };
  return fromFields(self, { ...fields, ...Object.fromEntries(Object.entries(start).slice(0, UNITS[unit])) }, site);
}

const OPERATIONS: typeof READERS = {
  add: (piece, [seconds]) => piece.at(piece.seconds + toNumber(seconds, piece.site)),
  subtract: (piece, [other, swapped]) => {
    if (isTrue(swapped)) return toNumber(other, piece.site) - toNumber(stringify(piece.self));
    if (isPiece(other)) return newSeconds(piece.seconds - new Piece(other, piece.site).seconds, piece.site);
    return piece.at(piece.seconds - toNumber(other, piece.site));
  },
  compare: ({ self, seconds, site }, [other, swapped]) => {
    const theirs = new Piece(isPiece(other) ? other : create(self, other, site), site).seconds;
    return Math.sign(isTrue(swapped) ? theirs - seconds : seconds - theirs);
  },
  str_compare: (piece, [other, swapped]) =>
    isTrue(swapped)
      ? orderOfStrings(stringify(other), describe(piece))
      : orderOfStrings(describe(piece), stringify(other)),
  add_months: (piece, [months]) => addMonths(piece, months, 1),
  add_years: (piece, [years]) => addMonths(piece, years, 12),
  truncate,
};

function installSettings(home: PackageBuilder): void {
  const ownArguments = (args: Value[]): string[] => args.slice(isPiece(args[0]) ? 1 : 0).map((value) => toChars(value));
  for (const [name, list] of [
    ["day_list", "days"],
    ["mon_list", "months"],
  ] as const) {
    home.sub(name, (_site, want, args) => {
      const [old, names] = [settings()[list], ownArguments(args)];
      if (names.length > 0) Object.assign(settings(), { [list]: names, twelveHours: true });
      return listOrCount(want, old.map(fromChars));
    });
  }
  for (const kind of ["date", "time"] as const) {
    home.sub(`${kind}_separator`, (_site, _want, args) => {
      const old = settings()[kind];
      settings()[kind] = ownArguments(args)[0] ?? old;
      return fromChars(old);
    });
  }
  home.sub("use_locale", () => void Object.assign(settings(), englishNames(), { twelveHours: true }));
}

/** The exported functions make objects of the class that was used, which may be a subclass. */
function exportInto(className: Value, target: string, names: Value[], site: Site): undefined {
  for (const name of names.map((value) => toChars(value))) {
    if (name !== "localtime" && name !== "gmtime")
      die(site, `"${name}" is not exported by the ${toChars(className)} module`);
    const source = newGlob(perl.stash(NAME), name);
    source.put(
      "code",
      nativeSub({ package: NAME, name }, (caller, want, args) => callMethod(className, name, caller, want, args)),
    );
    importSymbol(perl.stash(target).glob(name), "&", source, inPackage(site, NAME));
  }
}

export default function install(loadedAt: Site): void {
  loadModule("Time::Seconds", loadedAt);
  const home = new PackageBuilder(NAME, "1.3401");
  for (const [names, [index, base]] of Object.entries(FIELDS))
    for (const name of words(names))
      home.sub(name, (site, _want, [self]) => toInteger(arrayOf(self, site).fetch(index)) + base);
  for (const [names, read] of Object.entries({ ...READERS, ...OPERATIONS }))
    for (const name of words(names))
      home.sub(name, (site, _want, [self, ...args]) => read(new Piece(self, site), args));
  installConstructors(home);
  installSettings(home);
  overload(home, undefined, { '""': "cdate", cmp: "str_compare", "-": "subtract", "+": "add", "<=>": "compare" });
  home.sub("export", (site, _want, [className, target, ...names]) =>
    exportInto(className, toChars(target), names, site),
  );
  home.sub("import", (site, _want, [className, ...args]) => {
    const names = new Set([...args, "localtime", "gmtime"]);
    return exportInto(className, names.delete(":override") ? "CORE::GLOBAL" : site.hints.package, [...names], site);
  });
}
