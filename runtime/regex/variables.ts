// The variables that show the last match.
import type { Glob } from "../core/glob";
import { perl } from "../core/interpreter";
import type { Site } from "../core/site";
import { newArray } from "../values/array";
import { ArrayMagic } from "../values/array-magic";
import { toChars } from "../values/convert";
import { HashMagic } from "../values/hash-magic";
import { Magic } from "../values/magic";
import { dieReadOnly, type Scalar } from "../values/scalar";
import { fromChars } from "../values/text";
import type { Value } from "../values/value";
import type { Match } from "./match";

/** `$1` and so on, for compiled code to read without the glob. */
export const captured = (group: number): Value => perl.lastMatch?.group(group);

class MatchScalar extends Magic {
  constructor(private readonly read: (match: Match) => Value) {
    super();
  }

  override get(): Value {
    return perl.lastMatch && this.read(perl.lastMatch);
  }

  override set(_cell: Scalar, _value: Value, site?: Site): void {
    dieReadOnly(site);
  }
}

class MatchArray extends ArrayMagic {
  constructor(
    private readonly count: (match: Match) => number,
    private readonly read: (match: Match, index: number) => Value,
  ) {
    super();
  }

  size(): number {
    return perl.lastMatch ? this.count(perl.lastMatch) : 0;
  }

  fetch(index: number): Value {
    return perl.lastMatch && this.read(perl.lastMatch, index);
  }

  store(_index: number, _value: Value, site?: Site): void {
    dieReadOnly(site);
  }

  resize(_size: number, site?: Site): void {
    dieReadOnly(site);
  }
}

/** `%+`, or with `all` `%-`, whose values list every group of the name. */
export class NamedCaptures extends HashMagic {
  constructor(readonly all: boolean) {
    super();
  }

  fetch(key: Value): Value {
    const match = perl.lastMatch;
    const values = match?.pattern.syntax.names.get(toChars(key))?.map((group) => match.group(group));
    return values && (this.all ? newArray(values) : values.find((value) => value !== undefined));
  }

  exists(key: Value): boolean {
    return this.fetch(key) !== undefined;
  }

  keys(): Value[] {
    return Array.from(perl.lastMatch?.pattern.syntax.names.keys() ?? [], fromChars).filter((name) => this.exists(name));
  }

  override scalar(): Value {
    return perl.lastMatch?.pattern.syntax.names.size ? this.keys().length : undefined;
  }

  store(_key: Value, _value: Value, site?: Site): void {
    dieReadOnly(site);
  }

  delete(_key: Value, site?: Site): Value {
    dieReadOnly(site);
  }

  override clear(site?: Site): void {
    dieReadOnly(site);
  }
}

const groupOrNothing = (match: Match, group: number): Value => (group > 0 ? match.group(group) : undefined);

/** The long names work only under `/p`. */
function preserved(name: string): (match: Match) => Value {
  const read = scalarReader(name)!;
  return (match) => (match.pattern.preserves ? read(match) : undefined);
}

function scalarReader(name: string): ((match: Match) => Value) | undefined {
  switch (name) {
    case "&":
      return (match) => match.group(0);
    case "`":
      return (match) => match.slice(0, match.start);
    case "'":
      return (match) => match.slice(match.end);
    case "\rATCH":
      return preserved("&");
    case "\x10REMATCH":
      return preserved("`");
    case "\x10OSTMATCH":
      return preserved("'");
    case "+":
      return (match) => groupOrNothing(match, match.lastGroup);
    case "\x0e":
      return (match) => groupOrNothing(match, match.groups.lastClosed);
  }
  const group = /^[1-9]\d*$/.test(name) ? Number(name) : 0;
  return group > 0 ? (match) => match.group(group) : undefined;
}

function arrayMagic(name: string): ArrayMagic | undefined {
  switch (name) {
    case "-":
      return new MatchArray(
        (match) => match.lastGroup + 1,
        (match, index) => match.position(index, 0),
      );
    case "+":
      return new MatchArray(
        (match) => match.pattern.groupCount + 1,
        (match, index) => match.position(index, 1),
      );
    case "\x03APTURE":
      return new MatchArray(
        (match) => match.lastGroup,
        (match, index) => match.group(index + 1),
      );
    default:
      return undefined;
  }
}

/** Does nothing unless the glob of `main` names a match variable. */
export function addMatchMagic(glob: Glob): void {
  const { name } = glob;
  const read = scalarReader(name);
  if (read) glob.scalar.addMagic(new MatchScalar(read));
  const elements = arrayMagic(name);
  if (elements) glob.array.magic = elements;
  if (elements || name === "\x03APTURE_ALL") glob.hash.setMagic(new NamedCaptures(name === "-" || !elements));
}
