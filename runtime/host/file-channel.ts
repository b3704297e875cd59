// Channels on Node's descriptors: files, pipes and devices.
import { Channel, CHUNK, type Loan, SEEK_CUR, SEEK_END, SEEK_SET } from "./channel";
import { EAGAIN, EINTR, EINVAL, EPIPE, errnoOf, ESPIPE, fail, quietly, succeeds, systemCall } from "./errors";
import {
  creationMode,
  descriptorPath,
  type FileStatus,
  nativePath,
  removeFile,
  temporaryDirectory,
  uniqueName,
} from "./files";
import { fs, nodeModule } from "./node";
import { nativeFlags, O_ACCMODE, O_APPEND, O_CREAT, O_EXCL, O_NONBLOCK, O_RDONLY, O_RDWR } from "./open-flags";
import { SIGPIPE } from "./signal-names";
import { raiseSignal, signalsExpected, waitForSignal } from "./signals";

/** How long to wait, in seconds, before trying a descriptor again. It doubles from one to the other. */
const FIRST_DELAY = 0.0001;
const LONGEST_DELAY = 0.02;
/** `/dev/null` and its kin, which need not be asked whether they are terminals. */
const MEMORY_DEVICES = 1;

let scratch: Buffer | undefined;

function readBytes(fd: number, size: number, position: number | null): string {
  const buffer = size > CHUNK ? Buffer.allocUnsafe(size) : (scratch ??= Buffer.allocUnsafe(CHUNK));
  return buffer.toString("latin1", 0, fs().readSync(fd, buffer, 0, size, position));
}

/** Where the kernel has a descriptor, on systems that tell. */
function kernelPosition(fd: number): number | undefined {
  const info = quietly(() => fs().readFileSync(`/proc/self/fdinfo/${fd}`, "latin1"));
  return info === undefined ? undefined : parseInt(info.slice("pos:".length));
}

/** A second descriptor for the same file, with its own position and flags. */
const reopen = (fd: number, flags: number): number | undefined =>
  quietly(() => fs().openSync(descriptorPath(fd), nativeFlags(flags)));

/**
 * Node has no `lseek`. Until the first seek that moves, transfers use the kernel's position, which other processes
 * may share. From then on each names its own.
 */
export class FileChannel extends Channel {
  private position = 0;
  private positioned = false;
  /** Another process may have moved the kernel's position. */
  private shared: boolean;
  private kind: FileStatus | undefined = undefined;
  /** A non-blocking twin of a pipe or terminal, and what was read through it to see whether anything is there. */
  private probe: number | undefined = undefined;
  private peeked: string | undefined = undefined;

  /** A `borrowed` descriptor is not ours to close. */
  constructor(
    override readonly fd: number,
    flags: number,
    inherited = false,
    private readonly borrowed = false,
  ) {
    super(flags);
    this.shared = inherited;
    this.nonBlocking = (flags & O_NONBLOCK) !== 0;
  }

  private get type(): FileStatus | undefined {
    return (this.kind ??= quietly(() => fs().fstatSync(this.fd)));
  }

  override get isSlow(): boolean {
    const { type } = this;
    return type !== undefined && (type.isFIFO() || type.isSocket() || this.isTerminal);
  }

  override get isTerminal(): boolean {
    const { type } = this;
    return !!type?.isCharacterDevice() && type.rdev >> 8 !== MEMORY_DEVICES && nodeModule("tty").isatty(this.fd);
  }

  override get ready(): boolean {
    if (this.peeked !== undefined || !this.isSlow) return true;
    const probe = (this.probe ??= reopen(this.fd, O_RDONLY | O_NONBLOCK));
    if (probe === undefined) return true;
    this.peeked = quietly(() => readBytes(probe, 1, null));
    return this.peeked !== undefined;
  }

  read(size: number): string | undefined {
    // A blocked read is deaf to signals.
    const cautious = this.nonBlocking || signalsExpected();
    for (let delay = FIRST_DELAY; ; delay = Math.min(2 * delay, LONGEST_DELAY)) {
      try {
        if (!cautious || this.ready) return this.readNow(size);
      } catch (thrown) {
        if (errnoOf(thrown) !== EAGAIN) return fail(errnoOf(thrown));
      }
      if (this.nonBlocking) return fail(EAGAIN);
      if (waitForSignal(delay)) return fail(EINTR);
    }
  }

  private readNow(size: number): string {
    const { peeked } = this;
    if (peeked !== undefined) {
      this.peeked = undefined;
      return peeked && peeked + (quietly(() => readBytes(this.probe!, size - 1, null)) ?? "");
    }
    const bytes = readBytes(this.fd, size, this.positioned ? this.position : null);
    this.position += bytes.length;
    return bytes;
  }

  write(bytes: string): number | undefined {
    for (let delay = FIRST_DELAY; ; delay = Math.min(2 * delay, LONGEST_DELAY)) {
      try {
        const count = fs().writeSync(this.fd, bytes, this.positioned ? this.position : null, "latin1");
        this.position = this.positioned && this.flags & O_APPEND ? this.size : this.position + count;
        return count;
      } catch (thrown) {
        const errno = errnoOf(thrown);
        if (errno === EPIPE) raiseSignal(SIGPIPE);
        // Whoever shares the descriptor may have made it non-blocking.
        if (errno !== EAGAIN || this.nonBlocking) return fail(errno);
      }
      waitForSignal(delay);
    }
  }

  private get size(): number {
    return this.status()?.size ?? 0;
  }

  seek(offset: number, whence: number): number | undefined {
    if (this.isSlow) return fail(ESPIPE);
    if (!this.positioned && (this.shared || this.flags & O_APPEND))
      this.position = kernelPosition(this.fd) ?? this.position;
    const from = whence === SEEK_SET ? 0 : whence === SEEK_CUR ? this.position : whence === SEEK_END ? this.size : NaN;
    const target = from + offset;
    if (!Number.isSafeInteger(target) || target < 0) return fail(EINVAL);
    if (target !== this.position) this.positioned = true;
    return (this.position = target);
  }

  status(): FileStatus | undefined {
    return systemCall(() => fs().fstatSync(this.fd));
  }

  override lend(): Loan {
    this.shared = true;
    const appends = this.flags & O_APPEND && (this.flags & O_ACCMODE) !== O_RDWR;
    const twin = this.positioned && !appends ? this.twinAtPosition() : undefined;
    if (twin === undefined) return { fd: this.fd };
    const settle = (): void => {
      this.position = kernelPosition(twin) ?? this.position;
      fs().closeSync(twin);
    };
    return { fd: twin, settle };
  }

  /** Reading is the only way to move the kernel's position. */
  private twinAtPosition(): number | undefined {
    const twin = reopen(this.fd, (this.flags & O_ACCMODE) === O_RDONLY ? O_RDONLY : O_RDWR);
    for (let left = this.position; twin !== undefined && left > 0;) {
      left -= quietly(() => readBytes(twin, Math.min(left, CHUNK), null))?.length || left;
    }
    return twin;
  }

  override close(): boolean {
    if (this.probe !== undefined) fs().closeSync(this.probe);
    const closed = this.borrowed || succeeds(() => fs().closeSync(this.fd));
    // Node aborts if one of its own descriptors gets a standard one's number.
    if (this.fd <= 2 && !this.borrowed) quietly(() => fs().openSync("/dev/null", "r+"));
    return closed;
  }
}

export function openFile(path: string, flags: number, mode = 0o666): FileChannel | undefined {
  const fd = systemCall(() => fs().openSync(nativePath(path), nativeFlags(flags), creationMode(mode)));
  return fd === undefined ? undefined : new FileChannel(fd, flags);
}

/** A file with no name, which goes when it is closed. */
export function openTemporaryFile(flags = 0): FileChannel | undefined {
  const path = `${temporaryDirectory()}/${uniqueName()}`;
  const channel = openFile(path, flags | O_RDWR | O_CREAT | O_EXCL, 0o600);
  if (channel) removeFile(path);
  return channel;
}

export const syncFile = (fd: number): boolean => succeeds(() => fs().fsyncSync(fd));
