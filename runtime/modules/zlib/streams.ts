// Compressing and expanding, a piece at a time. Node's zlib cannot do that synchronously, and its output is not zlib's.
import * as zlib from "pako";
import { adler32, crc32 } from "./checksums";

export const Flag = { append: 1, crc: 2, adler: 4, consumeInput: 8, limitOutput: 16 } as const;

const CHUNK_SIZE = 0x10000;
const NOTHING = new Uint8Array(0);

export type Outcome = [status: number, output: Uint8Array];

export abstract class Stream {
  readonly z = new zlib.ZStream();
  status = 0;
  crc = 0;
  adler = 1;
  dictionaryAdler = 0;
  compressedBytes = 0;
  uncompressedBytes = 0;

  constructor(
    public flags: number,
    public bufferSize: number,
  ) {}

  reset(): number {
    this.status = this.crc = this.compressedBytes = this.uncompressedBytes = 0;
    this.adler = 1;
    return zlib.Z_OK;
  }

  protected account(plain: Uint8Array, compressedSize: number): void {
    if (this.flags & Flag.crc) this.crc = crc32(plain, this.crc);
    if (this.flags & Flag.adler) this.adler = adler32(plain, this.adler);
    this.uncompressedBytes += plain.length;
    this.compressedBytes += compressedSize;
  }

  /** Repeats `step` for as long as it fills the output, or with a `limit` runs it once. */
  protected pump(input: Uint8Array, step: () => number, limit?: number): Outcome {
    const { z } = this;
    [z.input, z.next_in, z.avail_in] = [input, 0, input.length];
    const chunks: Uint8Array[] = [];
    do {
      z.output = Buffer.allocUnsafe(limit ?? CHUNK_SIZE);
      [z.next_out, z.avail_out] = [0, z.output.length];
      this.status = step();
      chunks.push(z.output.subarray(0, z.next_out));
    } while (
      limit === undefined &&
      z.avail_out === 0 &&
      (this.status === zlib.Z_OK || this.status === zlib.Z_BUF_ERROR)
    );
    // To zlib it is an error to have had nothing to do.
    if (this.status === zlib.Z_BUF_ERROR && limit === undefined) this.status = zlib.Z_OK;
    return [this.status, Buffer.concat(chunks)];
  }
}

/** The fields of pako's state that a level and a strategy decide. */
const TUNING = ["level", "strategy", "good_match", "max_lazy_match", "nice_match", "max_chain_length"];

export class Deflater extends Stream {
  level = 0;
  strategy = 0;
  /** What a change of level flushed, which goes out with the next output. */
  private held: Uint8Array = NOTHING;

  start([level, method, windowBits, memoryLevel, strategy]: number[], dictionary: Uint8Array): number {
    [this.level, this.strategy] = [level, strategy];
    // The last argument chooses zlib's own hash, and so its exact output.
    const status = zlib.zlibDeflateInit2(
      this.z,
      level,
      method,
      windowBits,
      memoryLevel,
      strategy as zlib.Z_Strategy,
      true,
    );
    if (status !== zlib.Z_OK || dictionary.length === 0) return status;
    const accepted = zlib.zlibDeflateSetDictionary(this.z, dictionary);
    this.dictionaryAdler = this.z.adler >>> 0;
    return accepted;
  }

  deflate(input: Uint8Array, flush: number): Outcome {
    const [status, output] = this.pump(input, () => zlib.zlibDeflate(this.z, flush as zlib.Z_FlushMode));
    this.account(input, output.length);
    const all = Buffer.concat([this.held, output]);
    this.held = NOTHING;
    return [status === zlib.Z_STREAM_END ? zlib.Z_OK : status, all];
  }

  /** pako has no `deflateParams`, so this ends the block and takes the settings of a stream made with the new ones. */
  retune(level: number, strategy: number): number {
    const model = new zlib.ZStream();
    const status = zlib.zlibDeflateInit2(model, level, 8, 9, 1, strategy as zlib.Z_Strategy);
    if (status !== zlib.Z_OK) return status;
    if (this.z.total_in > 0) this.held = this.deflate(NOTHING, zlib.Z_BLOCK)[1];
    for (const field of TUNING) Reflect.set(this.z.state, field, Reflect.get(model.state, field));
    [this.level, this.strategy] = [level, strategy];
    return status;
  }

  /** Takes the four settings of `deflateTune`. */
  tune(settings: number[]): number {
    TUNING.slice(2).forEach((field, index) => Reflect.set(this.z.state, field, settings[index]));
    return zlib.Z_OK;
  }

  override reset(): number {
    return super.reset() || zlib.zlibDeflateReset(this.z);
  }
}

export class Inflater extends Stream {
  /** How many bytes the last call gave. */
  count = 0;
  private dictionary: Uint8Array = NOTHING;

  start(windowBits: number, dictionary: Uint8Array): number {
    this.dictionary = dictionary;
    const status = zlib.zlibInflateInit2(this.z, windowBits);
    const isRaw = windowBits < 0;
    return status === zlib.Z_OK && isRaw && dictionary.length > 0
      ? zlib.zlibInflateSetDictionary(this.z, dictionary)
      : status;
  }

  inflate(input: Uint8Array): Outcome {
    const limit = this.flags & Flag.limitOutput ? this.bufferSize : undefined;
    const [status, output] = this.pump(input, () => this.step(), limit);
    if (status === zlib.Z_OK && limit !== undefined && this.z.avail_out === 0) this.status = zlib.Z_BUF_ERROR;
    this.count = output.length;
    this.account(output, this.z.next_in);
    return [this.status, output];
  }

  private step(): number {
    const status = zlib.zlibInflate(this.z, zlib.Z_SYNC_FLUSH);
    if (status !== zlib.Z_NEED_DICT || this.dictionary.length === 0) return status;
    this.dictionaryAdler = this.z.adler >>> 0;
    return zlib.zlibInflateSetDictionary(this.z, this.dictionary) || this.step();
  }

  override reset(): number {
    return super.reset() || zlib.zlibInflateReset(this.z);
  }
}
