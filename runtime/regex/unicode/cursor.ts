// Reads the break classes of the characters on one side of a possible boundary.
import { nextOffset, previousOffset } from "../units";
import { propertyNamed } from "./database";

export class Cursor {
  /** The character last read. */
  code = 0;

  constructor(
    private readonly property: string,
    private readonly chars: string,
    private at: number,
    private readonly forwards: boolean,
  ) {}

  /** The class of the next character that is not to be `ignored`, or "" at the edge of the text. */
  read(ignored?: RegExp): string {
    const { chars } = this;
    while (this.forwards ? this.at < chars.length : this.at > 0) {
      const from = this.at;
      this.at = this.forwards ? nextOffset(chars, from) : previousOffset(chars, from);
      this.code = chars.codePointAt(Math.min(from, this.at))!;
      const name = propertyNamed(this.property)!.valueAt(this.code);
      if (!ignored?.test(name)) return name;
    }
    return "";
  }

  /** Whether the regional indicator just read is the first of a flag. */
  opensFlag(ignored?: RegExp): boolean {
    let opens = true;
    while (this.read(ignored) === "RI") opens = !opens;
    return opens;
  }
}
