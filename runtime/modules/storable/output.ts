// The fields of an image, as they are written.
import { fromBuffer } from "../../host/bytes";

export const LARGEST_BYTE = 255;
/** A string shorter than this is copied faster by a loop than by a call into Node. */
const SHORT_STRING = 32;

export class Output {
  private buffer = Buffer.allocUnsafe(256);
  private length = 0;

  constructor(readonly network: boolean) {}

  /** Makes room, and returns where it starts. It may replace the buffer. */
  private reserve(size: number): number {
    const at = this.length;
    this.length += size;
    if (this.length > this.buffer.length) this.buffer = Buffer.concat([this.buffer], 2 * this.length);
    return at;
  }

  byte(byte: number): void {
    const at = this.reserve(1);
    this.buffer[at] = byte;
  }

  word(n: number, network = this.network): void {
    const at = this.reserve(4);
    for (let i = 0; i < 4; i++) this.buffer[at + (network ? 3 - i : i)] = n >> (8 * i);
  }

  integer(n: number | bigint): void {
    this.word(typeof n === "number" ? n | 0 : Number(BigInt.asIntN(32, n)));
    this.word(typeof n === "number" ? Math.floor(n / 2 ** 32) : Number(n >> 32n));
  }

  double(n: number): void {
    const at = this.reserve(8);
    this.buffer.writeDoubleLE(n, at);
  }

  bytes(bytes: string): void {
    const at = this.reserve(bytes.length);
    if (bytes.length > SHORT_STRING) this.buffer.write(bytes, at, "latin1");
    else for (let i = 0; i < bytes.length; i++) this.buffer[at + i] = bytes.charCodeAt(i);
  }

  size(n: number, long = n > LARGEST_BYTE): void {
    if (long) this.word(n);
    else this.byte(n);
  }

  counted(bytes: string, long?: boolean): void {
    this.size(bytes.length, long);
    this.bytes(bytes);
  }

  finish(): string {
    return fromBuffer(this.buffer.subarray(0, this.length));
  }
}
