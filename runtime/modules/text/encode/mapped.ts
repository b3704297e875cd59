// An encoding that maps each character by itself.
import { codeOfChar, isAscii } from "../../../values/text";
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

const ALL_ASCII = String.fromCharCode(...Array(128).keys());

export class Mapped implements Codec {
  private readonly characters = new Map<string, string>();
  private readonly sequences = new Map<string, string>();
  private readonly keepsAscii: boolean;

  constructor(
    private readonly name: string,
    private readonly mapping: Mapping,
  ) {
    this.keepsAscii = [...ALL_ASCII].every((char) => mapping.bytesOf(char) === char);
  }

  decode(bytes: string, check: Check): Converted {
    if (this.keepsAscii && isAscii(bytes)) return [bytes, bytes.length];
    const { mapping, characters } = this;
    let chars = "";
    let at = 0;
    while (at < bytes.length) {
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
    if (this.keepsAscii && isAscii(chars)) return [chars, chars.length];
    const { mapping, sequences } = this;
    let bytes = "";
    let at = 0;
    for (const char of chars) {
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
