// A SHA computation that takes single bits and can be saved as text, neither of which Node's own allows.
import { sha1 } from "@noble/hashes/legacy.js";
import { sha224, sha256, sha384, sha512, sha512_224, sha512_256 } from "@noble/hashes/sha2.js";

/** What noble's hashes offer to their subclasses: the words of the state, and the work on one block. */
interface Compressor {
  readonly blockLen: number;
  readonly outputLen: number;
  /** SHA-2 gives its own array. SHA-1 gives a copy, and has `set`. */
  get(): number[] | Int32Array;
  set?(...words: number[]): void;
  process(view: DataView, offset: number): void;
}

/** By Digest::SHA's number for each. */
export const ALGORITHMS = new Map<number, { create(): unknown }>([
  [1, sha1],
  [224, sha224],
  [256, sha256],
  [384, sha384],
  [512, sha512],
  [512224, sha512_224],
  [512256, sha512_256],
]);

/** The length in bits is saved as four words, highest first. */
const LENGTH_FIELDS = ["lenhh", "lenhl", "lenlh", "lenll"];

const viewOf = (data: Uint8Array): DataView => new DataView(data.buffer, data.byteOffset, data.length);

export class ShaState {
  private readonly compressor: Compressor;
  private readonly block: Buffer;
  /** How many bits the block holds, and how many have been added in all. */
  private filled = 0;
  private length = 0n;

  constructor(readonly algorithm: number) {
    this.compressor = ALGORITHMS.get(algorithm)!.create() as Compressor;
    this.block = Buffer.alloc(this.compressor.blockLen);
  }

  get digestSize(): number {
    return this.compressor.outputLen;
  }

  add(data: Uint8Array, bits = 8 * data.length): void {
    const { block, compressor } = this;
    const whole = this.filled % 8 === 0 ? bits >>> 3 : 0;
    const view = viewOf(data);
    this.length += BigInt(bits);
    for (let at = 0, size; at < whole; at += size) {
      size = Math.min(whole - at, block.length - this.filled / 8);
      if (size === block.length) compressor.process(view, at);
      else {
        block.set(data.subarray(at, at + size), this.filled / 8);
        this.advance(8 * size);
      }
    }
    for (let bit = 8 * whole; bit < bits; bit++) {
      const [place, mask] = [this.filled >> 3, 0x80 >> (this.filled & 7)];
      block[place] = data[bit >>> 3] & (0x80 >> (bit & 7)) ? block[place] | mask : block[place] & ~mask;
      this.advance(1);
    }
  }

  private advance(bits: number): void {
    this.filled = (this.filled + bits) % (8 * this.block.length);
    if (this.filled === 0) this.compressor.process(viewOf(this.block), 0);
  }

  /** Nothing may be added afterwards. */
  digest(): Buffer {
    const size = this.block.length;
    const length = Buffer.from(this.length.toString(16).padStart(size / 4, "0"), "hex");
    this.add(Uint8Array.of(0x80), 8 - (this.filled % 8));
    this.add(new Uint8Array((2 * size - length.length - this.filled / 8) % size));
    this.add(length);
    return this.words().subarray(0, this.digestSize);
  }

  private words(): Buffer {
    const words = Buffer.alloc(this.block.length / 2);
    this.compressor.get().forEach((word, index) => words.writeInt32BE(word | 0, 4 * index));
    return words;
  }

  save(): string {
    const split = (data: Buffer, digits: number): string =>
      data.toString("hex").replace(new RegExp(`.{${digits}}`, "g"), ":$&");
    const lengths = LENGTH_FIELDS.map(
      (field, index) => `${field}:${BigInt.asUintN(32, this.length >> BigInt(96 - 32 * index))}\n`,
    );
    return `alg:${this.algorithm}\nH${split(this.words(), this.block.length / 8)}\nblock${split(this.block, 2)}\nblockcnt:${this.filled}\n${lengths.join("")}`;
  }

  /** Undefined if the text is not a saved state. */
  static restore(text: string): ShaState | undefined {
    const lines = text.split("\n").map((line) => line.trim().split(/[:\s]+/));
    const fields = new Map(lines.map(([name, ...parts]) => [name, parts.join("")]));
    const [algorithm, filled, ...lengths] = ["alg", "blockcnt", ...LENGTH_FIELDS].map((name) =>
      Number(fields.get(name) ?? 0),
    );
    if (!ALGORITHMS.has(algorithm) || [filled, ...lengths].some((n) => n !== n >>> 0)) return undefined;
    const state = new ShaState(algorithm);
    const [words, block] = ["H", "block"].map((name) => Buffer.from(fields.get(name) ?? "", "hex"));
    if (block.length !== state.block.length || words.length !== block.length / 2 || filled >= 8 * block.length)
      return undefined;
    const registers = state.compressor.get();
    for (const index of registers.keys()) registers[index] = words.readInt32BE(4 * index);
    state.compressor.set?.(...registers);
    state.block.set(block);
    state.filled = filled;
    state.length = lengths.reduce((length, word) => (length << 32n) | BigInt(word), 0n);
    return state;
  }
}
