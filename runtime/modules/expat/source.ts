// A document's bytes as characters, and where each character came from.
import { fromNative, toBuffer, toUtf16 } from "../../host/bytes";
import { nodeModule } from "../../host/node";
import { XmlError } from "./errors";

interface Codec {
  decode(bytes: string, final: boolean): string;
  encode(chars: string): string;
}

export interface Position {
  offset: number;
  line: number;
  column: number;
  byte: number;
}

/** No document may hold this character, so it stands for bytes that cannot be decoded. */
const INVALID = "\uffff";
/** How much is kept before the current token, to show the context of an error. */
const CONTEXT_SIZE = 1024;

function codecFor(encoding: string): Codec {
  if (encoding === "iso-8859-1") return { decode: (bytes) => bytes, encode: (chars) => chars };
  if (encoding === "us-ascii")
    return { decode: (bytes) => bytes.replace(/[\x80-\xff]/g, INVALID), encode: (chars) => chars };
  const { TextDecoder } = nodeModule("util");
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(encoding.replace(/^x-(sjis|euc-jp)-.*/, "x-$1"), { ignoreBOM: true });
  } catch {
    throw new XmlError("unknownEncoding");
  }
  const encode = encoderFor(decoder.encoding);
  const replacement = encode("\ufffd");
  return {
    encode,
    decode(bytes, final) {
      const chars = decoder.decode(toBuffer(bytes), { stream: !final });
      const mayBeGenuine = replacement !== "?" && (bytes.includes(replacement) || chars[0] === "\ufffd");
      return mayBeGenuine ? chars : chars.replaceAll("\ufffd", INVALID);
    },
  };
}

function encoderFor(encoding: string): Codec["encode"] {
  if (encoding === "utf-8") return fromNative;
  if (encoding === "utf-16le") return (chars) => toUtf16(chars, false);
  if (encoding === "utf-16be") return (chars) => toUtf16(chars, true);
  // Node only decodes the older encodings, so the way back is found by trying every short sequence.
  const decoder = new (nodeModule("util").TextDecoder)(encoding);
  const table = new Map<string, string>();
  const learn = (bytes: string): void => void table.set(decoder.decode(toBuffer(bytes)), bytes);
  for (let first = 0x80; first < 0x100; first++) {
    learn(String.fromCharCode(first));
    if (/jis|euc|gb|big5/.test(encoding))
      for (let next = 0x40; next < 0x100; next++) learn(String.fromCharCode(first, next));
  }
  table.delete("\ufffd");
  return (chars) => chars.replace(/[^\0-\x7f]/gu, (char) => table.get(char) ?? "?");
}

function detectEncoding(head: string, imposed: string | undefined): string {
  if (head.startsWith("\xfe\xff") || head.startsWith("\0<")) return "utf-16be";
  if (head.startsWith("\xff\xfe") || head.startsWith("<\0")) return "utf-16le";
  const name = (imposed ?? /^<\?xml\s[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(head)?.[1] ?? "utf-8").toLowerCase();
  if (name.startsWith("utf-16")) throw new XmlError("wrongEncoding");
  return name;
}

export class Source {
  /** The characters still kept, which begin at `start`. */
  private text = "";
  private start: Position = { offset: 0, line: 1, column: 0, byte: 0 };
  private cursor = this.start;
  private codec: Codec | undefined;
  /** The first bytes, until there are enough to tell the encoding. */
  private head = "";

  constructor(private readonly encoding?: string) {}

  /** A source that is characters already, such as an entity's value. */
  static of(chars: string): Source {
    return Object.assign(new Source(), { text: chars });
  }

  get end(): number {
    return this.start.offset + this.text.length;
  }

  append(bytes: string, final: boolean): void {
    if (!this.codec) {
      bytes = this.head += bytes;
      if (!final && !/>./s.test(bytes)) return;
      this.codec = codecFor(detectEncoding(bytes, this.encoding));
    }
    this.text += this.codec.decode(bytes, final);
  }

  slice(from: number, to = this.end): string {
    return this.text.slice(Math.max(from - this.start.offset, 0), to - this.start.offset);
  }

  bytes(from: number, to: number): string {
    return this.codec?.encode(this.slice(from, to)) ?? "";
  }

  positionOf(offset: number): Position {
    const from = offset >= this.cursor.offset ? this.cursor : this.start;
    const passed = this.slice(from.offset, offset);
    const lines = passed.split(/\r\n?|\n/);
    const column = (lines.length > 1 ? 0 : from.column) + [...lines.at(-1)!].length;
    const byte = from.byte + this.bytes(from.offset, offset).length;
    return (this.cursor = { offset, line: from.line + lines.length - 1, column, byte });
  }

  /** Lets go of what lies well before `offset`. */
  discardBefore(offset: number): void {
    const cut = this.start.offset + this.text.lastIndexOf("<", offset - this.start.offset - CONTEXT_SIZE);
    if (cut <= this.start.offset) return;
    const start = this.positionOf(cut);
    this.text = this.slice(cut);
    this.start = start;
  }

  /** The lines around an offset as bytes, and where in them the offset's own line ends. */
  context(offset: number, lines: number): [string, number] {
    const before = this.bytes(0, offset)
      .split("\n")
      .slice(-lines - 1)
      .join("\n");
    const [own, ...after] = this.bytes(offset, offset + CONTEXT_SIZE).split(/(?<=\n)/);
    return [(before + own + after.slice(0, lines).join("")).replace(/\n$/, ""), before.length + own.length];
  }
}
