// The standard streams of an embedded script.
import { fromBuffer, toBuffer } from "./bytes";
import { Channel } from "./channel";
import { ESPIPE, fail } from "./errors";
import { fileStatus, type FileStatus } from "./files";
import { O_RDWR } from "./open-flags";

/** Acts as a pipe: reads drain `input`, and writes collect for `contents`. */
export class MemoryChannel extends Channel {
  private readonly written: Buffer[] = [];

  constructor(public input: Uint8Array = new Uint8Array()) {
    super(O_RDWR);
  }

  read(size: number): string {
    const part = this.input.subarray(0, size);
    this.input = this.input.subarray(part.length);
    return fromBuffer(part);
  }

  override giveBack(bytes: string): void {
    this.input = Buffer.concat([this.input, toBuffer(bytes)]);
  }

  write(bytes: string): number {
    this.written.push(toBuffer(bytes));
    return bytes.length;
  }

  seek(): undefined {
    return fail(ESPIPE);
  }

  status(): FileStatus | undefined {
    return fileStatus("/dev/null");
  }

  contents(): Buffer<ArrayBuffer> {
    return Buffer.concat(this.written);
  }
}
