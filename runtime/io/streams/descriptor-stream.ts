// The bottom of a real file's stack: perl's `unix` layer and the `perlio` buffer over it.
import { perl } from "../../core/interpreter";
import { type Channel, SEEK_CUR } from "../../host/channel";
import { addDescriptor, channelAt, closeDescriptor, descriptors } from "../../host/descriptors";
import { EAGAIN, EINTR, fail, keepingErrno } from "../../host/errors";
import { O_APPEND } from "../../host/open-flags";
import { ioState } from "../state";
import { BUFFER_SIZE, Stream } from "./stream";

/** Buffers start as small as perl's, and grow once a file proves long. */
const LARGE_BUFFER = 65536;
const LONG_OUTPUT = 1 << 20;

export class DescriptorStream extends Stream {
  /** The layers that it stands for. */
  private layers = ["unix", "perlio"];
  private readSize = BUFFER_SIZE;
  private written = 0;
  /** Output is flushed at each newline. Undefined until the first write. */
  private interactive: boolean | undefined = undefined;

  constructor(readonly fd: number) {
    super();
    descriptors()[fd]!.streams++;
  }

  get names(): string[] {
    return this.layers;
  }

  /** Only under `unix` is nothing held back. */
  setLayers(layers: string[]): void {
    this.synchronize();
    this.layers = layers;
    this.capacity = layers.at(-1) === "unix" ? 0 : BUFFER_SIZE;
  }

  /** As for standard error. */
  stopBuffering(): void {
    this.capacity = 0;
  }

  override restart(): void {
    super.restart();
    this.interactive = undefined;
  }

  protected fetch(): string | undefined {
    const channel = channelAt(this.fd);
    // Whoever feeds us may be waiting for the answer to the last line.
    if (this.fd === 0 && channel?.isSlow) ioState().standardOutput.slots.io?.stream?.flush();
    let bytes = channel?.read(this.capacity === 0 ? 1 : this.readSize);
    while (bytes === undefined && perl.errno === EINTR) bytes = channelAt(this.fd)?.read(this.readSize);
    if (bytes === "") perl.errno = 0;
    else if (bytes === undefined && perl.errno !== EAGAIN) this.error = perl.errno;
    else if (bytes?.length === this.readSize && this.readSize < LARGE_BUFFER) this.readSize *= 2;
    return bytes;
  }

  override write(bytes: string): boolean {
    if (!super.write(bytes)) return false;
    this.interactive ??= channelAt(this.fd)?.isTerminal ?? false;
    return !this.interactive || !bytes.includes("\n") || this.drain();
  }

  protected deliver(bytes: string): boolean {
    if (this.capacity > 0 && (this.written += bytes.length) > LONG_OUTPUT) this.capacity = LARGE_BUFFER;
    for (let done = 0; done < bytes.length;) {
      const count = channelAt(this.fd)?.write(done === 0 ? bytes : bytes.slice(done));
      if (count === undefined) {
        this.error = perl.errno;
        return false;
      }
      done += count;
    }
    return true;
  }

  protected returnInput(): void {
    const channel = channelAt(this.fd);
    if (channel?.isSlow === false && this.stepBack(channel)) this.discardInput();
  }

  private stepBack(channel: Channel): boolean {
    return keepingErrno(() => channel.seek(this.at - this.input.length, SEEK_CUR)) !== undefined;
  }

  tell(): number | undefined {
    const channel = channelAt(this.fd);
    if (channel && channel.flags & O_APPEND) this.drain();
    const position = channel?.seek(0, SEEK_CUR);
    return position === undefined ? undefined : position - (this.input.length - this.at) + this.output.length;
  }

  seek(offset: number, whence: number): boolean {
    const ahead = whence === SEEK_CUR ? this.input.length - this.at : 0;
    if (!this.drain() || channelAt(this.fd)?.seek(offset - ahead, whence) === undefined) return false;
    this.discardInput();
    this.readSize = BUFFER_SIZE;
    return true;
  }

  close(): boolean {
    const flushed = this.drain();
    const descriptor = descriptors()[this.fd];
    if (descriptor && (descriptor.streams > 1 || descriptor.channel.users > 1)) this.synchronize();
    const closed = (descriptor && --descriptor.streams > 0) || closeDescriptor(this.fd);
    return flushed ? closed : (fail(this.error) ?? false);
  }

  duplicate(sameDescriptor: boolean): Stream | undefined {
    const channel = channelAt(this.fd);
    if (!channel) return undefined;
    const copy = sameDescriptor ? new DescriptorStream(this.fd) : streamOn(channel);
    copy.setLayers(this.layers);
    copy.utf8 = this.utf8;
    return copy;
  }
}

export const streamOn = (channel: Channel): DescriptorStream => new DescriptorStream(addDescriptor(channel));
