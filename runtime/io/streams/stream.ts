// One layer of an open file, with its buffers. It deals in bytes; on a `utf8` layer those are UTF-8.
// This imports no code, so that it loads before its subclasses.

export const BUFFER_SIZE = 8192;

export abstract class Stream {
  /** What has been read ahead is `input` from `at` on. */
  protected input = "";
  protected at = 0;
  protected output = "";
  /** Output is passed on once there is this much. */
  protected capacity = BUFFER_SIZE;
  utf8 = false;
  /** The `$!` of the first failure, which `close` reports again. */
  error = 0;
  /** The last attempt to read found the end. */
  ended = false;
  /** The layer under this one. */
  readonly below: Stream | undefined = undefined;

  /** As `PerlIO::get_layers` gives them, without `utf8`. */
  abstract get names(): string[];

  /** The descriptor, or -1. */
  abstract get fd(): number;

  /** The descriptor for `fileno`, `stat` and `flock`, which need not be the one that it reads. */
  get descriptor(): number {
    return this.below?.descriptor ?? this.fd;
  }

  /** More input: "" at the end, and undefined on failure. */
  protected abstract fetch(): string | undefined;

  /** Passes on all of the bytes. */
  protected abstract deliver(bytes: string): boolean;

  abstract tell(): number | undefined;

  abstract seek(offset: number, whence: number): boolean;

  abstract close(): boolean;

  /** A stream like this one, on a duplicate of its descriptor or with `sameDescriptor` on the very same. */
  abstract duplicate(sameDescriptor: boolean): Stream | undefined;

  /** Gives back what was read ahead, where that is possible, so that the position beneath is the true one. */
  protected abstract returnInput(): void;

  /** Called before each read. */
  protected beginRead(): void {
    if (this.output !== "") this.flush();
  }

  /** Replaces the input, all of which has been used. */
  protected fill(): boolean {
    this.input = this.fetch() ?? "";
    this.at = 0;
    this.ended = this.input === "";
    return !this.ended;
  }

  protected takeInput(): string {
    const rest = this.input.slice(this.at);
    this.at = this.input.length;
    return rest;
  }

  /** Up to and including the separator, or what is left. Undefined at the end. */
  readUntil(separator: string): string | undefined {
    this.beginRead();
    const { input, at } = this;
    const found = input.indexOf(separator, at);
    return found < 0 ? this.readAcross(separator) : input.slice(at, (this.at = found + separator.length));
  }

  /** The next line, if it is ready and needs no decoding. */
  bufferedLine(): string | undefined {
    const { input, at } = this;
    const found = this.utf8 ? -1 : input.indexOf("\n", at);
    return found < 0 ? undefined : input.slice(at, (this.at = found + 1));
  }

  private readAcross(separator: string): string | undefined {
    const overlap = separator.length - 1;
    let record = this.takeInput();
    // The separator may straddle two buffers. Keeping the tail apart leaves a long record unflattened.
    let tail = overlap > 0 ? record.slice(-overlap) : "";
    while (this.fill()) {
      const window = tail + this.input;
      const found = window.indexOf(separator);
      if (found >= 0) return record + this.input.slice(0, (this.at = found + separator.length - tail.length));
      if (overlap > 0) tail = window.slice(-overlap);
      record += this.takeInput();
    }
    return record || undefined;
  }

  /** Fewer bytes only at the end. */
  read(size: number): string {
    this.beginRead();
    let bytes = "";
    while (bytes.length < size && (this.at < this.input.length || this.fill())) {
      const end = Math.min(this.at + size - bytes.length, this.input.length);
      bytes += this.input.slice(this.at, end);
      this.at = end;
    }
    return bytes;
  }

  /** As much as one read gives. */
  readSome(): string {
    return this.peek() < 0 ? "" : this.takeInput();
  }

  /** The next byte, or -1 at the end. */
  peek(): number {
    this.beginRead();
    return this.at < this.input.length || this.fill() ? this.input.charCodeAt(this.at) : -1;
  }

  unread(bytes: string): void {
    this.input = bytes + this.takeInput();
    this.at = 0;
    this.ended = false;
  }

  write(bytes: string): boolean {
    if (this.at < this.input.length) this.returnInput();
    return (this.output += bytes).length < this.capacity || this.drain();
  }

  /** Hands the output to the layer below, which may hold it in turn. */
  protected drain(): boolean {
    const bytes = this.output;
    this.output = "";
    return bytes === "" || this.deliver(bytes);
  }

  flush(): boolean {
    const drained = this.drain();
    return (this.below?.flush() ?? true) && drained;
  }

  /** Flushes, and gives back what was read ahead, before another process or handle uses the file. */
  synchronize(): boolean {
    const drained = this.drain();
    if (this.at < this.input.length) this.returnInput();
    return (this.below?.synchronize() ?? true) && drained;
  }

  /** The first failure in this layer or under it. */
  get failure(): number {
    return this.error || (this.below?.failure ?? 0);
  }

  clearError(): void {
    this.error = 0;
    this.ended = false;
    this.below?.clearError();
  }

  /** Called when the descriptor has come to mean another file. */
  restart(): void {
    this.discardInput();
    this.error = 0;
    this.below?.restart();
  }

  discardInput(): void {
    this.input = "";
    this.at = 0;
    this.ended = false;
  }
}
