// Reading the header and the fields of a frozen image.
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { toBuffer } from "../../host/bytes";
import type { Stream } from "../../io/streams/stream";
import { isTrue } from "../../values/convert";
import { fromBigInt } from "../../values/numbers";
import type { Numeric } from "../../values/value";
import { setting } from "../extension/arguments";
import { BYTE_ORDER, FILE_MAGIC, MAJOR, Mark, MINOR, OLD_FILE_MAGIC, TYPE_SIZES } from "./format";

/** The image ends too soon, which Storable reports by returning undef. */
export class Truncated {}

export class Image {
  major = 0;
  minor = 0;
  network = false;
  private at = 0;

  /** The image is `held`, or else is taken from `stream` a field at a time, so that what follows it stays there. */
  constructor(
    private held: string,
    readonly medium: "file" | "string",
    readonly site: Site,
    private readonly stream?: Stream,
  ) {}

  /** Passes over a field, and returns where it starts in `held`. */
  private take(size: number): number {
    if (this.stream) [this.held, this.at] = [this.stream.read(size), 0];
    if ((this.at += size) > this.held.length) throw new Truncated();
    return this.at - size;
  }

  bytes(size: number): string {
    const at = this.take(size);
    return this.held.slice(at, at + size);
  }

  byte(): number {
    const at = this.take(1);
    return this.held.charCodeAt(at);
  }

  word(network = this.network): number {
    const at = this.take(4);
    let n = 0;
    for (let i = 0; i < 4; i++) n = (n << 8) | this.held.charCodeAt(at + (network ? i : 3 - i));
    return n >>> 0;
  }

  integer(): Numeric {
    const [low, high] = [this.word(false), this.word(false) | 0];
    return high === 0 ? low : fromBigInt((BigInt(high) << 32n) + BigInt(low));
  }

  double(): number {
    return toBuffer(this.bytes(8)).readDoubleLE();
  }

  size(long: boolean | number): number {
    return long ? this.word() : this.byte();
  }

  counted(long: boolean | number): string {
    return this.bytes(this.size(long));
  }

  readHeader(): void {
    try {
      const first = this.medium === "file" ? this.afterMagic() : this.byte();
      [this.major, this.network] = [first >> 1, (first & 1) === 1];
      if (this.major > 1) this.minor = this.byte();
      this.checkVersion();
      if (!this.network) this.checkMachine();
    } catch (thrown) {
      if (thrown instanceof Truncated) die(this.site, `Magic number checking on storable ${this.medium} failed`);
      throw thrown;
    }
  }

  private afterMagic(): number {
    const start = this.bytes(FILE_MAGIC.length + 1);
    if (start.startsWith(FILE_MAGIC)) return start.charCodeAt(FILE_MAGIC.length);
    if (start + this.bytes(OLD_FILE_MAGIC.length - start.length) !== OLD_FILE_MAGIC)
      die(this.site, "File is not a perl storable");
    return this.byte();
  }

  private checkVersion(): void {
    const { major, minor } = this;
    if (major === 0) die(this.site, "Storable images from before version 0.6 are not supported");
    if (major > MAJOR || (major === MAJOR && minor > MINOR && !isTrue(setting("Storable::accept_future_minor"))))
      die(this.site, `Storable binary image v${major}.${minor} more recent than I am (v${MAJOR}.${MINOR})`);
  }

  private checkMachine(): void {
    const order = this.counted(false);
    const sizes = this.bytes(this.major > 1 && this.minor >= 2 ? 4 : 3);
    if (order !== BYTE_ORDER) die(this.site, "Byte order is not compatible");
    Object.entries(TYPE_SIZES).forEach(([type, size], index) => {
      if (index < sizes.length && sizes.charCodeAt(index) !== size) die(this.site, `${type} size is not compatible`);
    });
  }

  dieUnknown(mark: number): never {
    const [version, ours] = [`v${this.major}.${this.minor}`, `v${MAJOR}.${MINOR}`];
    if (this.minor > MINOR && mark > Mark.large)
      die(
        this.site,
        `Storable binary image ${version} contains data of type ${mark}. This Storable is ${ours} and can only handle data types up to ${Mark.large}`,
      );
    die(
      this.site,
      `Corrupted storable ${this.medium} (binary ${version})${version === ours ? "" : `, current is ${ours}`}`,
    );
  }
}
