// `tr///`. Each operator builds its table once.
import type { Site } from "../core/site";
import { fromBuffer, toBuffer } from "../host/bytes";
import { putBytes, scratch, SCRATCH_SIZE, scratchString } from "../text/scratch";
import { fromUnits } from "../text/units";
import { charFromCode, charsOf, codeOfChar, Text } from "../values/text";
import type { PerlString, Value } from "../values/value";
import { subjectOf } from "./position";
import { MAX_BYTE, type Ranges, complementRanges, normalize } from "./sets/char-set";

const UNLISTED = -1;
const DELETED = -2;
const LAST_SINGLE_UNIT = 0xffff;

/** The place of a code point in a list of ranges, or -1. */
function indexIn(ranges: Ranges, code: number): number {
  for (let i = 0, before = 0; i < ranges.length; before += ranges[i + 1] - ranges[i] + 1, i += 2) {
    if (code >= ranges[i] && code <= ranges[i + 1]) return before + code - ranges[i];
  }
  return -1;
}

function codeAt(ranges: Ranges, index: number): number | undefined {
  for (let i = 0; i < ranges.length; index -= ranges[i + 1] - ranges[i] + 1, i += 2) {
    if (index <= ranges[i + 1] - ranges[i]) return ranges[i] + index;
  }
  return undefined;
}

function workingCopy(bytes: string): Uint8Array {
  if (bytes.length > SCRATCH_SIZE) return toBuffer(bytes);
  putBytes(0, bytes);
  return scratch;
}

class Transliteration {
  /** How many characters the latest `apply` found in the list. */
  found = 0;
  private readonly from: Ranges;
  private readonly deletes: boolean;
  private readonly squeezes: boolean;
  private bytes: number[] | undefined = undefined;
  /** No byte becomes a wider character. */
  private readonly keepsBytes: boolean;

  constructor(
    from: Ranges,
    private readonly to: Ranges,
    flags: string,
  ) {
    this.from = flags.includes("c") ? complementRanges(normalize(from)) : from;
    this.deletes = flags.includes("d");
    this.squeezes = flags.includes("s");
    this.keepsBytes = to.every((code) => code <= MAX_BYTE);
  }

  private translate(code: number): number {
    const index = indexIn(this.from, code);
    if (index < 0) return UNLISTED;
    return codeAt(this.to, index) ?? (this.deletes ? DELETED : (this.to.at(-1) ?? code));
  }

  private get table(): number[] {
    return (this.bytes ??= Array.from({ length: MAX_BYTE + 1 }, (_, code) => this.translate(code)));
  }

  /** For an operator that changes nothing. */
  count(site: Site, value: Value): number {
    const subject = subjectOf(site, value);
    const chars = charsOf(subject);
    const { table } = this;
    let count = 0;
    if (typeof subject === "string") {
      const bytes = workingCopy(subject);
      for (let at = 0; at < subject.length; at++) count += table[bytes[at]] === UNLISTED ? 0 : 1;
      return count;
    }
    for (let at = 0; at < chars.length; at++) {
      let code = chars.charCodeAt(at);
      if (code > MAX_BYTE && (code = chars.codePointAt(at)!) > LAST_SINGLE_UNIT) at++;
      if ((code <= MAX_BYTE ? table[code] : this.translate(Number(codeOfChar(code)))) !== UNLISTED) count++;
    }
    return count;
  }

  apply(site: Site, value: Value): PerlString {
    const subject = subjectOf(site, value);
    if (!this.keepsBytes || (typeof subject !== "string" && subject.wide)) return this.applyToText(subject);
    const chars = this.applyToBytes(charsOf(subject));
    return typeof subject === "string" ? chars : this.found === 0 ? subject : Text.narrow(chars);
  }

  private applyToBytes(subject: string): string {
    const { table, squeezes } = this;
    const { length } = subject;
    const isShort = length <= SCRATCH_SIZE;
    const bytes = isShort ? scratch : toBuffer(subject);
    let found = 0;
    let kept = 0;
    let previous = UNLISTED;
    for (let at = 0; at < length; at++) {
      const byte = isShort ? subject.charCodeAt(at) : bytes[at];
      const result = table[byte];
      if (result !== UNLISTED) {
        found++;
        if (result === DELETED || (squeezes && result === previous)) continue;
      }
      bytes[kept++] = result === UNLISTED ? byte : result;
      previous = result;
    }
    this.found = found;
    if (found === 0) return subject;
    return isShort ? scratchString(kept) : fromBuffer(bytes.subarray(0, kept));
  }

  private applyToText(subject: PerlString): PerlString {
    const chars = charsOf(subject);
    const { table, squeezes } = this;
    const units: number[] = [];
    let flagged = typeof subject !== "string";
    let found = 0;
    let previous = UNLISTED;
    for (let at = 0; at < chars.length; at++) {
      let code = chars.charCodeAt(at);
      if (code > MAX_BYTE && (code = chars.codePointAt(at)!) > LAST_SINGLE_UNIT) at++;
      const result = code <= MAX_BYTE ? table[code] : this.translate(Number(codeOfChar(code)));
      if (result !== UNLISTED) {
        found++;
        if (result === DELETED || (squeezes && result === previous)) continue;
        if ((code = result) > MAX_BYTE) flagged = true;
      }
      previous = result;
      if (code <= LAST_SINGLE_UNIT) units.push(code);
      else units.push(charFromCode(code).charCodeAt(0), charFromCode(code).charCodeAt(1));
    }
    this.found = found;
    return found === 0 ? subject : flagged ? new Text(fromUnits(units)) : fromUnits(units);
  }
}

/** The lists are inclusive ranges of code points, flattened. */
export const transliteration = (from: Ranges, to: Ranges, flags: string): Transliteration =>
  new Transliteration(from, to, flags);
