// `formline`: fills in a picture and adds it to `$^A`.
import { die } from "../core/errors";
import { perl } from "../core/interpreter";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { visibleString } from "../operators/comparison";
import { compiledOnce } from "../text/templates";
import { stringify, toChars, toNumber } from "../values/convert";
import { fixed, formatNumber } from "../values/numbers";
import { Scalar, valueOf } from "../values/scalar";
import { charsOf, flaggedIf } from "../values/text";
import type { PerlString, Slot, Value } from "../values/value";
import { type Field, parsePicture, type PictureLine } from "./picture";

const compiledPicture = compiledOnce(parsePicture);

/** `$^A`. */
export const accumulator = (): Scalar => perl.main.glob("\x01").scalar;

const CONTROL = /[\0-\x1f\x7f]/g;
const VISIBLE = /[^\0-\x1f\x7f]/;
const isSpace = (char: string): boolean => char === " " || (char >= "\t" && char <= "\r");

/** Returns true if it stopped after a `~~` line, to be called again with fresh arguments. */
export function formline(site: Site, picture: Value, args: Slot[]): boolean {
  const written = stringify(picture, site, 0);
  if (written.length === 0) die(site, "Null picture in formline");
  const lines = compiledPicture(charsOf(written));
  if (lines.some(neverEnds)) die(site, "Repeated format line will never terminate (~~ and @#)");
  const filler = new Filler(site, args, typeof written !== "string");
  const again = lines.some((line) => filler.fill(line) && line.repeats);
  const before = stringify(accumulator().get());
  accumulator().set(flaggedIf(filler.wide || typeof before !== "string", charsOf(before) + filler.text), site);
  return again;
}

const neverEnds = ({ repeats, parts }: PictureLine): boolean =>
  repeats && parts.some((part) => typeof part !== "string" && part.kind === "number" && !part.consumes);

class Filler {
  text = "";
  private line = "";
  private next = 0;
  /** Some field of this line had something to show. */
  private shown = false;
  /** `$:`. */
  private breaks = toChars(perl.main.glob(":").scalar.get());

  constructor(
    private readonly site: Site,
    private readonly args: Slot[],
    public wide: boolean,
  ) {}

  /** Says whether any field had something to show. */
  fill({ parts, ended, optional }: PictureLine): boolean {
    this.line = "";
    this.shown = false;
    parts.forEach((part, i) => {
      if (typeof part === "string") this.line += part;
      else this.field(part, i === parts.length - 2 && parts[i + 1] === "");
    });
    if (this.shown || !optional) this.text += ended ? `${this.line.replace(/(?<! ) +$/, "")}\n` : this.line;
    return this.shown;
  }

  private field(field: Field, isLast: boolean): void {
    if (this.next >= this.args.length) warnIf(this.site, "syntax", "Not enough format arguments");
    const source = this.next < this.args.length ? this.args[this.next++] : "";
    if (field.kind === "number") return this.number(field, valueOf(source));
    const string = visibleString(valueOf(source), this.site, this.next);
    if (typeof string !== "string") this.wide = true;
    const rest =
      field.kind === "whole" ? this.whole(field, charsOf(string)) : this.aligned(field, charsOf(string), isLast);
    if (field.consumes && source instanceof Scalar) source.set(sameKind(string, rest), this.site);
  }

  private number({ width, decimals, consumes, style }: Field, value: Value): void {
    if (consumes && value === undefined) return void (this.line += " ".repeat(width));
    this.shown = true;
    const n = toNumber(value, this.site, this.next);
    const sign = n < 0 || Object.is(n, -0) ? "-" : "";
    const digits = Number.isFinite(n)
      ? fixed(Math.abs(n), decimals ?? 0) + (decimals === 0 ? "." : "")
      : formatNumber(n).toLowerCase();
    const wholeDigits = width - (n < 0 ? 1 : 0) - (decimals === undefined ? 0 : decimals + 1);
    if (Math.abs(n) + 0.5 / 10 ** (decimals ?? 0) >= 10 ** wholeDigits) this.line += "#".repeat(width);
    else if (style === "0") this.line += sign + digits.padStart(width - sign.length, "0");
    else this.line += (sign + digits).padStart(width).slice(0, width);
  }

  /** Like `aligned`, it returns what it did not use. */
  private whole({ consumes }: Field, chars: string): string {
    this.shown ||= chars !== "";
    // From a `^*` on, perl no longer breaks the picture's fields at spaces.
    if (consumes) this.breaks = this.breaks.replaceAll(" ", "");
    const end = consumes ? chars.indexOf("\n") : chars.endsWith("\n") ? chars.length - 1 : -1;
    this.line += end < 0 ? chars : chars.slice(0, end);
    return end < 0 ? "" : chars.slice(end + 1);
  }

  private aligned({ width, style, consumes, showsMore }: Field, chars: string, isLast: boolean): string {
    // One more than fits, to see whether the text breaks just there.
    const start = Array.from(chars.slice(0, 2 * width + 2)).slice(0, width + 1);
    const [size, used] = consumes ? this.breakPoint(start, width) : firstLine(start, width);
    const item = start.slice(0, used).join("");
    let rest = chars.slice(item.length);
    if (this.breaks.includes(" ")) rest = rest.replace(/^[ \t-\r]+/, "");
    if (!consumes) this.shown ||= VISIBLE.test(item);
    const gap = width - size;
    const before = style === ">" ? gap : style === "|" ? gap >> 1 : 0;
    const more = showsMore && rest !== "";
    this.line += " ".repeat(before) + item.replace(CONTROL, " ") + (isLast && !more ? "" : " ".repeat(gap - before));
    if (more) this.addEllipsis();
    return rest;
  }

  /** How many places a `^` field's text fills, and how many characters it shows: a hyphen takes no place. */
  private breakPoint(chars: string[], width: number): [number, number] {
    let best: [number, number] | undefined;
    for (let size = 0; size < chars.length; size++) {
      const char = chars[size];
      if (char === "\r") return [size, size];
      if (this.breaks.includes(isSpace(char) ? " " : char)) best = [size, isSpace(char) ? size : size + 1];
      if (size === width) return best ?? [size, size];
      this.shown ||= !isSpace(char) && VISIBLE.test(char);
    }
    return [chars.length, chars.length];
  }

  private addEllipsis(): void {
    const { line } = this;
    const at = line.endsWith("   ") ? line.trimEnd().length : line.length - 3;
    this.line = `${line.slice(0, at)}...${line.slice(at + 3)}`;
  }
}

function firstLine(chars: string[], width: number): [number, number] {
  const end = chars.indexOf("\n");
  const size = Math.min(end < 0 ? chars.length : end, width);
  return [size, size];
}

const sameKind = (string: PerlString, chars: string): PerlString => flaggedIf(typeof string !== "string", chars);
