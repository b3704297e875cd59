// What `pack` and `unpack` share. As in perl, both work on a string's internal bytes, which are UTF-8 if it is flagged.
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { warnIf } from "../../core/warnings";
import { sequenceLength } from "../utf8";
import type { Item } from "./template";

export abstract class Cursor {
  /** The bytes are UTF-8. */
  flagged = false;
  /** They are, and the template counts characters: `U0` turns this off and `C0` back on. */
  characters = false;
  /** Where the template and each open group began. */
  protected readonly starts: number[] = [0];

  constructor(
    protected readonly site: Site,
    private readonly action: string,
    public bytes: string,
  ) {}

  protected fail(message: string): never {
    die(this.site, `${message} in ${this.action}`);
  }

  /** Reports what was found while reading the item. */
  protected check(item: Item): void {
    if (item.warnings) for (const warning of item.warnings) warnIf(this.site, "unpack", warning);
    if (item.fault) die(this.site, item.fault);
  }

  /** What `.` counts from. */
  protected origin(item: Item, count: number, here: number): number {
    if (item.repeat === "star") return 0;
    return count === 0 ? here : (this.starts[this.starts.length - count] ?? 0);
  }

  /** How many places lie between two offsets. */
  protected distance(from: number, to: number, characters = this.characters): number {
    if (!characters) return to - from;
    if (to < from) return -this.distance(to, from);
    let count = 0;
    for (let at = from; at < to; at += sequenceLength(this.bytes.charCodeAt(at))) count++;
    return count;
  }

  /** The offset `count` places on. Outside the string, each place is a byte. */
  protected moved(from: number, count: number, characters = this.characters): number {
    if (!characters) return from + count;
    const { bytes } = this;
    let at = from;
    let left = count;
    for (; left > 0 && at < bytes.length; left--) at += sequenceLength(bytes.charCodeAt(at));
    for (; left < 0 && at > 0; left++) while ((bytes.charCodeAt(--at) & 0xc0) === 0x80);
    return at + left;
  }

  /** The low byte of each character, with a warning if that loses anything. */
  protected wrapped(chars: string, type: string, subject = "Character(s)"): string {
    const bytes = chars.replace(/[^\0-\xff]/gu, (char) => String.fromCharCode(char.codePointAt(0)! & 0xff));
    if (bytes !== chars) {
      const category = this.action === "pack" ? "pack" : "unpack";
      warnIf(this.site, category, `${subject} in '${type}' format wrapped in ${this.action}`);
    }
    return bytes;
  }
}
