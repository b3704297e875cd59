// An encoding that maps each character by itself.
import { codeOfChar } from "../../../values/text";
import { type Check, type Codec, type Converted } from "./check";

export interface Mapping {
  /** How many bytes the character that starts with this byte has. */
  lengthFrom(first: number): number;
  characterOf(bytes: string): string | undefined;
  bytesOf(char: string): string | undefined;
}

/** The first `count` code points, each as its own byte. */
export const identity = (count: number): Mapping => {
  const same = (char: string): string | undefined => (char.charCodeAt(0) < count ? char : undefined);
  return { lengthFrom: () => 1, characterOf: same, bytesOf: same };
};

export class Mapped implements Codec {
  private readonly characters = new Map<string, string>();
  private readonly sequences = new Map<string, string>();
  /** Finds the end of a run of bytes that stand for themselves. */
  private readonly unchanged: RegExp;

  constructor(
    private readonly name: string,
    private readonly mapping: Mapping,
  ) {
    const same = [...Array(256).keys()].filter(
      (code) => mapping.bytesOf(String.fromCharCode(code)) === String.fromCharCode(code),
    );
    this.unchanged = new RegExp(`[${same.map((code) => `\\x${code.toString(16).padStart(2, "0")}`).join("")}]*`, "y");
  }

  private endOfRun(string: string, from: number): number {
    this.unchanged.lastIndex = from;
    this.unchanged.test(string);
    return this.unchanged.lastIndex;
  }

  decode(bytes: string, check: Check): Converted {
    const { mapping, characters } = this;
    let chars = "";
    let at = 0;
    while (at < bytes.length) {
      chars += bytes.slice(at, (at = this.endOfRun(bytes, at)));
      const size = mapping.lengthFrom(bytes.charCodeAt(at));
      if (at + size > bytes.length) break;
      const sequence = bytes.slice(at, at + size);
      const char = characters.get(sequence) ?? remember(characters, sequence, mapping.characterOf(sequence));
      const decoded = char ?? check.undecodable(this.name, bytes[at]);
      if (decoded === undefined) break;
      chars += decoded;
      at += char === undefined ? 1 : size;
    }
    return [chars, at];
  }

  encode(chars: string, check: Check): Converted {
    const { mapping, sequences } = this;
    let bytes = "";
    let at = 0;
    for (;;) {
      bytes += chars.slice(at, (at = this.endOfRun(chars, at)));
      if (at === chars.length) break;
      const char = String.fromCodePoint(chars.codePointAt(at)!);
      const sequence =
        sequences.get(char) ??
        remember(sequences, char, mapping.bytesOf(char)) ??
        check.unencodable(
          this.name,
          codeOfChar(char.codePointAt(0)!),
          mapping.bytesOf("?") ?? mapping.bytesOf("？") ?? "?",
        );
      if (sequence === undefined) break;
      bytes += sequence;
      at += char.length;
    }
    return [bytes, at];
  }
}

function remember(known: Map<string, string>, key: string, value: string | undefined): string | undefined {
  if (value !== undefined) known.set(key, value);
  return value;
}
