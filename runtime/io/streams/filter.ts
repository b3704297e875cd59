// The base of the layers that sit on top of another, such as `:crlf`.
import { Stream } from "./stream";

/** A layer that translates for the one under it. */
export abstract class Filter extends Stream {
  /** It holds no output back, so that the buffering of the bottom layer decides. */
  protected override capacity = 0;

  constructor(override readonly below: Stream) {
    super();
  }

  /** The bytes from below that gave rise to what has been read ahead. */
  protected abstract get unusedSource(): string;

  /** The same layer over another stream. */
  protected abstract copyOnto(below: Stream): Stream | undefined;

  get fd(): number {
    return this.below.fd;
  }

  protected returnInput(): void {
    const source = this.unusedSource;
    this.discardInput();
    if (source !== "") this.below.unread(source);
  }

  tell(): number | undefined {
    const position = this.below.tell();
    return position === undefined ? undefined : position - this.unusedSource.length + this.output.length;
  }

  seek(offset: number, whence: number): boolean {
    this.drain();
    this.returnInput();
    return this.below.seek(offset, whence);
  }

  /** Takes the layer off, and returns the one under it. */
  pop(): Stream {
    this.drain();
    this.returnInput();
    return this.below;
  }

  close(): boolean {
    const drained = this.drain();
    return this.below.close() && drained;
  }

  duplicate(sameDescriptor: boolean): Stream | undefined {
    const below = this.below.duplicate(sameDescriptor);
    const copy = below && this.copyOnto(below);
    if (copy) copy.utf8 = this.utf8;
    return copy;
  }
}
