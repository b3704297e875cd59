import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { warnIf } from "../../core/warnings";
import { visibleString } from "../../operators/comparison";
import { toChars, toNumber, toNumeric } from "../../values/convert";
import { formatNumber, isNumeral, toIV, toUV, UV_MAX } from "../../values/numbers";
import { charsOf, Text } from "../../values/text";
import type { Numeric, PerlString, Value } from "../../values/value";
import { characterFor, seesBytes, sliceOf } from "../characters";
import { dieMalformed } from "../malformed";
import { compiledOnce } from "../templates";
import { decodeUtf8, encodeUtf8, internalBytes } from "../utf8";
import { Cursor } from "./cursor";
import { compressInteger, digitBits, packDigits, pointedTo, uuencode } from "./encodings";
import { encodeNumber, type NumberFormat } from "./numbers";
import { packRecord, recordSize } from "./quick";
import { type Item, movement, parseTemplate } from "./template";

const compiledTemplate = compiledOnce((template) => {
  const items = parseTemplate(template, "pack");
  return { items, size: recordSize(items) };
});
const LONGEST = 2 ** 29 - 64;

export function pack(site: Site, template: Value, values: Value[]): PerlString {
  const { items, size } = compiledTemplate(toChars(template, site, 0));
  return packRecord(items, size, values) ?? packFully(site, items, values);
}

function packFully(site: Site, items: Item[], values: Value[]): PerlString {
  const packer = new Packer(site, values);
  if (items.length > 0 && items[0].type === "U") packer.upgrade();
  packer.run(items);
  const { bytes } = packer;
  return packer.flagged ? new Text(decodeUtf8(bytes) ?? dieMalformed(site, bytes)) : bytes;
}

class Packer extends Cursor {
  private next = 0;
  /** What the item before a `/` packs in place of an argument. */
  private lengthToPack: number | undefined = undefined;

  constructor(
    site: Site,
    private readonly values: Value[],
  ) {
    super(site, "pack", "");
  }

  upgrade(): void {
    if (this.flagged) return;
    this.starts.forEach((start, i) => (this.starts[i] = encodeUtf8(this.bytes.slice(0, start)).length));
    this.bytes = encodeUtf8(this.bytes);
    this.flagged = true;
  }

  run(items: Item[]): void {
    let given: number | undefined;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      this.check(item);
      if (i + 1 < items.length && items[i + 1].fault) this.check(items[i + 1]);
      const star = item.repeat === "star" && given === undefined;
      const count = given ?? (!star ? item.count : "@Xxu".includes(item.type) ? 0 : this.left);
      // Perl overlooks the slash of an item that directly follows a group.
      const slash = item.slash && (i === 0 || items[i - 1].type !== "(");
      given = this.lengthToPack = slash ? this.countOf(items[i + 1]) : undefined;
      if (item.number) this.numbers(item, item.number, count);
      else this.item(item, count, star);
    }
  }

  private get left(): number {
    return Math.max(this.values.length - this.next, 0);
  }

  private countOf(item: Item | undefined): number {
    if (!item) this.fail("Code missing after '/'");
    const limit = item.repeat === "count" ? item.count : Infinity;
    if (!"aAZ".includes(item.type)) return Math.min(limit, this.left);
    if (item.repeat === "count") return limit;
    const size =
      this.left > 0 ? (this.values[this.next] = this.stringOf(this.values[this.next], this.next + 1)).length : 0;
    return item.type === "Z" ? size + 1 : size;
  }

  private take(): Value {
    return this.lengthToPack ?? (this.next < this.values.length ? this.values[this.next++] : false);
  }

  private stringOf(value: Value, operand = this.next): PerlString {
    return visibleString(value, this.site, operand);
  }

  private integer(type: string, value = this.take()): Numeric {
    const n = toNumeric(value, this.site, this.next);
    if (typeof n === "bigint" || Number.isFinite(n)) return n;
    if (type !== "w" && isNumeral(value)) return n;
    if (type === "w") this.fail(`Cannot compress ${formatNumber(n)}`);
    die(this.site, `Cannot pack ${formatNumber(n)} with '${type}'`);
  }

  private add(chars: string): void {
    this.bytes += this.characters ? encodeUtf8(chars) : chars;
  }

  private reserve(size: number): void {
    if (this.bytes.length + size > LONGEST) this.fail("Out of memory");
  }

  private numbers({ type }: Item, format: NumberFormat, count: number): void {
    if (type === "C" && count === 0) this.characters = this.flagged;
    if (type === "P") count = 1;
    this.reserve(count * format.size);
    for (let i = 0; i < count; i++) {
      let n: Numeric;
      if (format.float) n = toNumber(this.take(), this.site, this.next);
      else if (type === "p" || type === "P") n = this.pointer(this.take());
      else n = this.integer(type);
      if (format.size === 1 && !fitsByte(n, format.signed)) this.warnWrapped(type);
      this.add(encodeNumber(format, n));
    }
  }

  private pointer(value: Value): number {
    return value === undefined ? 0 : pointedTo().push(internalBytes(this.stringOf(value)));
  }

  private warnWrapped(type: string): void {
    warnIf(this.site, "pack", `Character in '${type}' format wrapped in pack`);
  }

  private item(item: Item, count: number, star: boolean): void {
    const { type } = item;
    const characters = this.characters && !item.native;
    switch (type) {
      case "a":
      case "A":
      case "Z":
        return this.string(type, star ? undefined : count);
      case "b":
      case "B":
      case "h":
      case "H":
        return this.digits(type, star ? undefined : count);
      case "(":
        return this.group(item.group, count, star);
      case "U":
        if (count > 0) break;
        this.upgrade();
        this.characters = false;
        return;
      case "W":
      case "w":
        break;
      case "u":
        return this.uuencoded(count);
      case "x":
      case "X": {
        const end = this.bytes.length;
        return this.resize(type, this.moved(end, movement(item, count, item.native ? this.distance(0, end) : 0)));
      }
      case "@":
        return this.resize(type, this.moved(this.starts[this.starts.length - 1], count, characters));
      case ".": {
        const from = this.origin(item, count, this.bytes.length);
        return this.resize(type, this.moved(from, Number(toIV(this.integer(type))), characters));
      }
      case "%":
        return die(this.site, "'%' may not be used in pack");
      default:
        this.fail(`Invalid type '${type}'`);
    }
    this.reserve(count);
    for (let i = 0; i < count; i++) {
      if (type === "w") this.add(compressInteger(this.unsigned()));
      else this.character(type);
    }
  }

  private resize(type: string, size: number): void {
    if (size < 0) this.fail(`'${type}' outside of string`);
    this.reserve(size - this.bytes.length);
    if (size >= this.bytes.length) this.bytes += "\0".repeat(size - this.bytes.length);
    else {
      this.bytes = this.bytes.slice(0, size);
      this.starts.forEach((start, i) => (this.starts[i] = Math.min(start, size)));
    }
  }

  private group(items: Item[], count: number, star: boolean): void {
    for (let i = 0; i < count; i++) {
      const { characters, flagged } = this;
      this.starts.push(this.bytes.length);
      this.run(items);
      this.starts.pop();
      this.characters = characters || this.flagged !== flagged;
      if (star && this.left === 0) break;
    }
  }

  /** A flagged string, or a character past 255, flags the result. */
  private widen(): void {
    if (this.flagged) return;
    this.upgrade();
    this.characters = true;
  }

  private string(type: string, width: number | undefined): void {
    let string = this.stringOf(this.take());
    const ending = type === "Z" ? 1 : 0;
    const size = width ?? string.length + ending;
    this.reserve(size);
    if (string.length > size - ending) string = sliceOf(string, 0, Math.max(size - ending, 0));
    if (typeof string === "string") this.add(string);
    else {
      this.widen();
      this.add(this.characters ? string.chars : this.wrapped(string.chars, type));
    }
    if (size > string.length) this.bytes += (type === "A" ? " " : "\0").repeat(size - string.length);
  }

  private digits(type: string, width: number | undefined): void {
    const string = this.stringOf(this.take());
    const size = Math.ceil(((width ?? internalBytes(string).length) * digitBits(type)) / 8);
    this.reserve(size);
    this.add(packDigits(type, charsOf(sliceOf(string, 0, width ?? Infinity))).padEnd(size, "\0"));
  }

  private uuencoded(count: number): void {
    const perLine = count <= 2 ? 45 : count - (count % 3);
    if (perLine > 63) warnIf(this.site, "pack", "Field too wide in 'u' format in pack");
    this.add(uuencode(this.wrapped(charsOf(this.stringOf(this.take())), "u"), Math.min(perLine, 63)));
  }

  private character(type: string): void {
    const n = this.integer(type);
    let code = n >= 0 ? n : toUV(n);
    if (type === "U") return this.add(encodeUtf8(characterFor(this.site, code)));
    if (code > 0xff && !seesBytes(this.site)) this.widen();
    if (code > 0xff && (!this.characters || seesBytes(this.site))) {
      if (!seesBytes(this.site)) this.warnWrapped(type);
      code = toUV(code) & 0xffn;
    }
    this.add(characterFor(this.site, code));
  }

  /** For `w`, which takes any number of digits. */
  private unsigned(): bigint {
    const value = this.take();
    const n = this.integer("w", value);
    if (n < 0) this.fail("Cannot compress negative numbers");
    if (n <= UV_MAX) return toUV(n);
    if (typeof value === "number") return BigInt(value);
    const digits = /^\+*(\d*)(?:\.[\d.]*)?$/.exec(toChars(value).replaceAll(" ", ""));
    return digits ? BigInt(digits[1]) : this.fail("Can only compress unsigned integers");
  }
}

function fitsByte(n: Numeric, signed: boolean): boolean {
  const whole = typeof n === "number" && Math.abs(n) < 1e15 ? Math.trunc(n) : toIV(n);
  return signed ? whole >= -128 && whole <= 127 : whole >= 0 && whole <= 255;
}
