// `split`, with quick ways for words, characters and a literal separator.
import { hasFeature } from "../core/hints";
import type { Site } from "../core/site";
import { toInteger } from "../values/convert";
import { charFromCode, charsOf, Text } from "../values/text";
import type { PerlString, Value } from "../values/value";
import { compilePattern } from "./compile";
import type { Pattern } from "./pattern";
import { subjectOf } from "./position";

type Field = string | undefined;

const WIDE_SPACE = /[\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]/;

/** The text of a pattern that is a plain literal, and null for any other. */
function literalOf(pattern: Pattern): string | null {
  if (pattern.literal !== undefined) return pattern.literal;
  const { root } = pattern.syntax;
  if (root.kind === "text" && !root.folding) return (pattern.literal = root.codes.map(charFromCode).join(""));
  return (pattern.literal = root.kind === "sequence" && root.items.length === 0 ? "" : null);
}

function isSpace(unit: number, unicode: boolean): boolean {
  if (unit <= 0x7f) return unit === 32 || (unit >= 9 && unit <= 13);
  return unicode && WIDE_SPACE.test(String.fromCharCode(unit));
}

function words(chars: string, unicode: boolean, cuts: number): Field[] {
  const fields: Field[] = [];
  const { length } = chars;
  let start = 0;
  for (let at = 0; at < length; at++) {
    const unit = chars.charCodeAt(at);
    if ((unit > 32 && unit <= 0x7f) || !isSpace(unit, unicode)) continue;
    if (at > start) {
      if (fields.length >= cuts) break;
      fields.push(chars.slice(start, at));
    }
    start = at + 1;
  }
  fields.push(chars.slice(start));
  return fields;
}

function atLiteral(chars: string, separator: string, cuts: number): Field[] {
  const fields: Field[] = [];
  let from = 0;
  for (let at; fields.length < cuts && (at = chars.indexOf(separator, from)) >= 0; from = at + separator.length) {
    fields.push(chars.slice(from, at));
  }
  fields.push(chars.slice(from));
  return fields;
}

function characters(subject: PerlString, cuts: number): Field[] {
  const all = typeof subject !== "string" && subject.astral ? Array.from(subject.chars) : charsOf(subject).split("");
  all.push(cuts < all.length ? all.splice(cuts).join("") : "");
  return all;
}

function atPattern(site: Site, pattern: Pattern, subject: PerlString, cuts: number): Field[] {
  const chars = charsOf(subject);
  const all = cuts === Infinity ? pattern.natively(subject, (native) => native.split(chars)) : undefined;
  if (all) return all;
  const fields: Field[] = [];
  let from = 0;
  for (; cuts > 0 && from < chars.length; cuts--) {
    const match = pattern.search(site, subject, from, from, true);
    if (match === undefined) break;
    fields.push(chars.slice(from, match.start));
    for (let group = 1; group <= pattern.groupCount; group++) {
      const text = match.group(group);
      fields.push(text === undefined ? undefined : charsOf(text));
    }
    from = match.end;
  }
  fields.push(chars.slice(from));
  return fields;
}

function fieldsOf(site: Site, pattern: Pattern | undefined, subject: PerlString, cuts: number): Field[] {
  if (pattern === undefined) {
    const unicode = typeof subject !== "string" || hasFeature(site.hints, "unicode_strings");
    return words(charsOf(subject), unicode, cuts);
  }
  const literal = literalOf(pattern);
  if (literal !== null) return literal === "" ? characters(subject, cuts) : atLiteral(charsOf(subject), literal, cuts);
  // Here a lone `^` means the start of each line.
  const { root } = pattern.syntax;
  const byLine = root.kind === "anchor" && root.type === "start" && !charsOf(pattern.source).includes("\\A");
  return atPattern(site, byLine ? compilePattern(site, "^", "dm") : pattern, subject, cuts);
}

/** With no pattern it splits into words. */
export function split(site: Site, pattern: Pattern | undefined, value: Value, limit?: Value): Value[] {
  const most = limit === undefined ? 0 : toInteger(limit, site, 1);
  const subject = subjectOf(site, value);
  const fields = fieldsOf(site, pattern, subject, most > 0 ? most - 1 : Infinity);
  if (most === 0) while (fields.length > 0 && !fields[fields.length - 1]) fields.pop();
  else if (fields.length === 1 && fields[0] === "") fields.pop();
  if (typeof subject === "string") return fields;
  const astral = subject.astral ? undefined : false;
  return fields.map((field) => (field === undefined ? undefined : new Text(field, astral)));
}

/** `split` for a caller that looks only at the fields whose bits are set in `wanted`. */
export function splitSparsely(site: Site, pattern: Pattern | undefined, value: Value, wanted: number): Value[] {
  const separator = pattern && literalOf(pattern);
  if (!separator || typeof value !== "string") return split(site, pattern, value);
  const count = 32 - Math.clz32(wanted);
  const fields = new Array<Field>(count);
  for (let index = 0, from = 0; index < count; index++) {
    const at = value.indexOf(separator, from);
    if (at < 0 && index < count - 1) return split(site, pattern, value);
    if (wanted & (1 << index)) fields[index] = value.slice(from, at < 0 ? value.length : at);
    from = at + separator.length;
  }
  // An empty field exists only if one that is not empty follows it.
  return fields[count - 1] === "" ? split(site, pattern, value) : fields;
}

/** The fields of a `split` one at a time, for a loop, which then never holds them all. */
export class FieldCursor {
  field: Value = undefined;
  private at = 0;

  /** It has either the fields, or bytes with no separator at the end, to cut at a single one. */
  constructor(
    private readonly fields: Value[] | undefined,
    private readonly bytes: string,
    private readonly separator: string,
  ) {}

  advance(): boolean {
    const { fields, bytes, at } = this;
    if (at >= (fields ?? bytes).length) return false;
    if (fields !== undefined) this.field = fields[this.at++];
    else {
      const found = bytes.indexOf(this.separator, at);
      const end = found < 0 ? bytes.length : found;
      this.field = bytes.slice(at, end);
      this.at = end + 1;
    }
    return true;
  }
}

export function splitStepwise(site: Site, pattern: Pattern | undefined, value: Value): FieldCursor {
  const separator = pattern && literalOf(pattern);
  if (separator?.length !== 1 || typeof value !== "string") return new FieldCursor(split(site, pattern, value), "", "");
  let end = value.length;
  while (end > 0 && value[end - 1] === separator) end--;
  return new FieldCursor(undefined, value.slice(0, end), separator);
}
