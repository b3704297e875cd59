import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { visibleString } from "../../operators/comparison";
import { toChars, toInteger } from "../../values/convert";
import { fromBigInt } from "../../values/numbers";
import { charsOf, flaggedIf } from "../../values/text";
import { LIST, type Numeric, type PerlString, type Result, SCALAR, type Value, type Want } from "../../values/value";
import { warnMalformed } from "../malformed";
import { compiledOnce } from "../templates";
import { decodeSequence, decodeUtf8Loosely, encodeUtf8, malformedLength, sequenceLength } from "../utf8";
import { checksum } from "./checksum";
import { Cursor } from "./cursor";
import { digitBits, followPointer, unpackDigits, uudecode, withoutPadding } from "./encodings";
import { decodeNumber, type NumberFormat } from "./numbers";
import { recordSize, unpackRecord } from "./quick";
import { type Item, movement, parseTemplate } from "./template";

const compiledTemplate = compiledOnce((template) => {
  const code = template.replace(/#[^\n]*\n?/g, "");
  const startsInBytes = code.startsWith("U");
  const items = parseTemplate(template, "unpack");
  return { items, size: recordSize(items), startsInBytes, upgrades: startsInBytes || code.includes("U0") };
});

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

/** The length of a leading `x123` or `@123`. Programs interpolate an offset there, so the template is never the same. */
function skipLength(template: string): number {
  if (template[0] !== "x" && template[0] !== "@") return 0;
  let end = 1;
  while (end < template.length && isDigit(template.charCodeAt(end))) end++;
  return end > 1 ? end : 0;
}

export function unpack(site: Site, want: Want, written: Value, data: Value): Result {
  const template = toChars(written, site, 0);
  if (typeof data === "string") {
    const length = skipLength(template);
    let offset = 0;
    for (let at = 1; at < length; at++) offset = offset * 10 + template.charCodeAt(at) - 48;
    const { items, size } = compiledTemplate(length === 0 ? template : template.slice(length));
    if (size >= 0 && offset + size <= data.length) {
      const values = unpackRecord(items, data, offset);
      return want === LIST ? values : values[0];
    }
  }
  return unpackFully(site, want, compiledTemplate(template), data);
}

function unpackFully(site: Site, want: Want, compiled: ReturnType<typeof compiledTemplate>, data: Value): Result {
  const { items, startsInBytes, upgrades } = compiled;
  const string = visibleString(data, site, 1);
  const wide = typeof string !== "string";
  const unpacker = new Unpacker(site, wide || upgrades ? encodeUtf8(charsOf(string)) : string, wide, want === SCALAR);
  unpacker.flagged = wide || upgrades;
  unpacker.characters = unpacker.flagged && !startsInBytes;
  unpacker.run(items);
  const { values } = unpacker;
  return want === LIST ? values : values[values.length - 1];
}

const TRAILING_BLANKS =
  /(?<![\0\t-\r \x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000])[\0\t-\r \x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]+$/;

class Unpacker extends Cursor {
  readonly values: Value[] = [];
  private at = 0;
  /** The last group ended at a slash with no count, which perl then takes for the group's own. */
  private strandedSlash = false;

  constructor(
    site: Site,
    bytes: string,
    /** The data came flagged. */
    private readonly wide: boolean,
    private readonly onlyOne: boolean,
  ) {
    super(site, "unpack", bytes);
  }

  run(items: Item[]): void {
    const { values } = this;
    const first = values.length;
    let sumBits = 0;
    let repeat: Item["repeat"] = "once";
    let given: number | undefined;
    for (let i = 0; i < items.length; i++) {
      // After a slash, an item goes by how the count of the first length was written.
      if (given === undefined) repeat = items[i].repeat;
      const item = given === undefined ? items[i] : { ...items[i], repeat };
      if (given === undefined) this.check(item);
      if (given === undefined && this.onlyOne && values.length === first + 1) return;
      const count = given ?? (item.repeat === "star" ? this.bytes.length : item.count);
      const wasAtEnd = this.at >= this.bytes.length;
      if (item.type === "%") sumBits = item.repeat === "once" ? 16 : count;
      else if (sumBits > 0) values.push(this.sum(item, count, sumBits));
      else this.item(item, count, given === undefined, this.onlyOne ? 1 : count);
      given = undefined;
      if (item.type === "%") continue;
      sumBits = 0;
      if (!item.slash && !this.strandedSlash) continue;
      this.strandedSlash = values.length === first;
      if (this.strandedSlash) return;
      given = this.countFor(items[i + 1], wasAtEnd);
    }
  }

  /** Takes the value just unpacked as the count of the item after `/`. */
  private countFor(item: Item | undefined, wasAtEnd: boolean): number {
    if (!item) this.fail("Code missing after '/'");
    this.check(item);
    if (item.repeat === "count") this.fail("Count after length/code");
    if (wasAtEnd) this.fail("length/code after end of string");
    const count = toInteger(this.values.pop(), this.site);
    return count < 0 || count >= 2 ** 63 ? this.fail("Negative '/' count") : count;
  }

  private sum(item: Item, count: number, bits: number): Numeric {
    const { values } = this;
    const { type, number } = item;
    const first = values.length;
    if ("aAZ".includes(type)) this.codes(count);
    else this.item(item, count, true, count);
    if (number || "aAZWU".includes(type)) {
      return checksum(values.splice(first) as Numeric[], bits, number?.float || (bits > 64 && !"aAZ".includes(type)));
    }
    if ("bBhHu".includes(type)) {
      const digits = values.pop() as string;
      return checksum(type === "b" || type === "B" ? [digits.replaceAll("0", "").length] : [], bits, false);
    }
    return 0;
  }

  /** `most` limits the items that give a value for each repeat. */
  private item(item: Item, count: number, written: boolean, most: number): void {
    const { type, number } = item;
    if (type === "C" && count === 0 && written) this.characters = this.flagged;
    if (number) return this.numbers(item, number, count, Math.min(count, most));
    const characters = this.characters && !item.native;
    switch (type) {
      case "a":
      case "A":
      case "Z":
        return void this.values.push(this.string(item, count));
      case "b":
      case "B":
      case "h":
      case "H": {
        const digits = item.repeat === "star" ? Infinity : count;
        const bytes = this.takeBytes(Math.ceil((digits * digitBits(type)) / 8), type, "Character");
        return void this.values.push(unpackDigits(type, bytes).slice(0, digits));
      }
      case "(":
        return this.group(item, Math.min(count, most));
      case "W":
        return this.codes(Math.min(count, most));
      case "U":
        // With no data left, perl takes any count for zero.
        if ((count > 0 && this.at < this.bytes.length) || !written || item.repeat === "star")
          return this.unicode(Math.min(count, most));
        if (!this.flagged) die(this.site, "U0 mode on a byte string");
        this.characters = false;
        return;
      case "w":
        return this.compressed(Math.min(count, most));
      case "u": {
        const [bytes, end] = uudecode(this.bytes, this.at);
        // With less than two bytes left, perl never makes its result a string.
        this.values.push(this.bytes.length - this.at < 2 && bytes === "" ? undefined : bytes);
        this.at = end;
        return;
      }
      case "x":
      case "X":
        return this.seek(type, this.moved(this.at, movement(item, count, item.native ? this.distance(0, this.at) : 0)));
      case "@":
        return this.seek(type, this.moved(this.starts[this.starts.length - 1], count, characters));
      case ".":
        return void this.values.push(this.distance(this.origin(item, count, this.at), this.at, characters));
      default:
        this.fail(type === "/" ? "'/' must follow a numeric type" : `Invalid type '${type}'`);
    }
  }

  private seek(type: string, at: number): void {
    if (at < 0 || at > this.bytes.length) this.fail(`'${type}' outside of string`);
    this.at = at;
  }

  private group({ group, repeat }: Item, count: number): void {
    const { characters } = this;
    for (let i = 0; i < count; i++) {
      this.strandedSlash = false;
      this.starts.push(this.at);
      this.run(group);
      this.starts.pop();
      this.characters = characters;
      if (repeat === "star" && this.at === this.bytes.length) break;
    }
  }

  /** Up to `count` places. */
  private takeChars(count: number): string {
    const start = this.at;
    this.at = Math.min(this.moved(start, count), this.bytes.length);
    const bytes = this.bytes.slice(start, this.at);
    return this.characters ? decodeUtf8Loosely(bytes) : bytes;
  }

  private takeBytes(count: number, type: string, subject?: string): string {
    return this.characters ? this.wrapped(this.takeChars(count), type, subject) : this.takeChars(count);
  }

  private string({ type, repeat }: Item, count: number): PerlString {
    const start = this.at;
    const wide = this.characters && this.wide;
    let chars = this.takeChars(count);
    if (type === "A" && wide) chars = chars.replace(TRAILING_BLANKS, "");
    else if (type === "A") chars = withoutPadding(chars);
    else if (type === "Z" && chars.includes("\0")) {
      chars = chars.slice(0, chars.indexOf("\0"));
      if (repeat === "star") this.at = this.bytes.indexOf("\0", start) + 1;
    }
    return flaggedIf(wide, chars);
  }

  private numbers({ type, repeat }: Item, format: NumberFormat, count: number, most: number): void {
    const { size } = format;
    if (type === "P" && repeat === "star") this.fail("'P' must have an explicit size");
    for (let left = type === "P" ? 1 : most; left > 0 && this.at + size <= this.bytes.length; left--) {
      let n: Numeric;
      if (!this.characters) {
        n = decodeNumber(format, this.bytes, this.at);
        this.at += size;
      } else if (size === 1) n = narrowed(this.code(), format.signed);
      else {
        const bytes = this.takeBytes(size, type);
        if (bytes.length < size) return;
        n = decodeNumber(format, bytes, 0);
      }
      if (size !== 8 || (type !== "p" && type !== "P")) this.values.push(n);
      else this.values.push(followPointer(Number(n), type === "P" ? count : undefined));
    }
  }

  /** The UTF-8 sequence at the cursor. */
  private code(): Numeric {
    const { bytes, at } = this;
    const code = decodeSequence(bytes, at);
    this.at += code === -1 ? malformedLength(bytes, at) : sequenceLength(bytes.charCodeAt(at));
    return code === -1 ? this.malformed(bytes, at) : code;
  }

  private malformed(bytes: string, at: number): number {
    warnMalformed(this.site, bytes, at);
    return 0;
  }

  private codes(count: number): void {
    for (let i = 0; i < count && this.at < this.bytes.length; i++) {
      this.values.push(this.characters ? this.code() : this.bytes.charCodeAt(this.at++));
    }
  }

  /** Among characters, `U` reads each as a byte of UTF-8. */
  private unicode(count: number): void {
    for (let i = 0; i < count && this.at < this.bytes.length; i++) {
      if (!this.characters) {
        this.values.push(this.code());
        continue;
      }
      const start = this.at;
      const first = this.takeBytes(1, "U");
      const size = sequenceLength(first.charCodeAt(0));
      const sequence = first + this.takeBytes(size - 1, "U");
      if (sequence.length < size) return void (this.at = start);
      const code = decodeSequence(sequence, 0);
      this.values.push(code === -1 ? this.malformed(sequence, 0) : code);
    }
  }

  private compressed(count: number): void {
    for (let i = 0; i < count && this.at < this.bytes.length; i++) {
      let n = 0n;
      let size = 0;
      for (let byte = 0x80; byte >= 0x80; size++) {
        if (this.at >= this.bytes.length) this.fail("Unterminated compressed integer");
        byte = this.takeBytes(1, "w", "Character").charCodeAt(0);
        n = (n << 7n) | BigInt(byte & 0x7f);
      }
      this.values.push(size > 8 ? `${n}` : fromBigInt(n));
    }
  }
}

/** `c` and `C` give a character's whole code, as far as a C `int` holds it. */
function narrowed(code: Numeric, signed: boolean): number {
  const n = Number(BigInt.asIntN(32, BigInt(code)));
  return signed && n >= 128 ? n - 256 : n;
}
