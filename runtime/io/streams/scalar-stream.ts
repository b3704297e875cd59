// A file held in a scalar. The whole string is the input buffer, so `at` is the position.
import { currentSite } from "../../core/frames";
import type { Site } from "../../core/site";
import { warnIf } from "../../core/warnings";
import { SEEK_CUR, SEEK_END, SEEK_SET } from "../../host/channel";
import { EACCES, EINVAL, fail } from "../../host/errors";
import { O_ACCMODE, O_APPEND, O_RDONLY, O_TRUNC } from "../../host/open-flags";
import { owned, release } from "../../lifetimes/counts";
import { toChars } from "../../values/convert";
import { ReadOnly, type Scalar } from "../../values/scalar";
import { isBytes } from "../../values/text";
import type { Value } from "../../values/value";
import { Stream } from "./stream";

function bytesIn(value: Value, site: Site): string | undefined {
  if (typeof value === "string") return value;
  const chars = toChars(value);
  if (isBytes(chars)) return chars;
  warnIf(site, "utf8", "Strings with code points over 0xFF may not be mapped into in-memory file handles\n");
  return fail(EINVAL);
}

export class ScalarStream extends Stream {
  /** The value that `input` was made from. */
  private seen: Value = undefined;
  /** Bytes given back that differ from the scalar's stand in `input` until this position is reached. */
  private pushedUntil = 0;

  constructor(
    private readonly cell: Scalar,
    private readonly appends = false,
    private readonly site = currentSite(),
  ) {
    super();
    owned(cell);
  }

  get names(): string[] {
    return ["scalar"];
  }

  get fd(): number {
    return -1;
  }

  private get contents(): string | undefined {
    return bytesIn(this.cell.get(), this.site);
  }

  protected override beginRead(): void {
    if (this.at < this.pushedUntil) return;
    const value = this.cell.get();
    if (typeof value === "string") this.input = value;
    else if (value !== this.seen || value === undefined) this.input = bytesIn(value, this.site) ?? "";
    this.seen = typeof value === "string" ? undefined : value;
  }

  override bufferedLine(): string | undefined {
    if (this.cell.magic) return undefined;
    this.beginRead();
    return super.bufferedLine();
  }

  protected override fill(): boolean {
    this.ended = true;
    return false;
  }

  protected override takeInput(): string {
    return this.at < this.input.length ? super.takeInput() : "";
  }

  override unread(bytes: string): void {
    this.beginRead();
    const start = Math.max(this.at - bytes.length, 0);
    this.ended = false;
    if (!this.input.startsWith(bytes, start) || this.at < bytes.length) {
      this.input = this.input.slice(0, start) + bytes + this.input.slice(this.at);
      this.pushedUntil = start + bytes.length;
    }
    this.at = start;
  }

  protected fetch(): string {
    return "";
  }

  override write(bytes: string): boolean {
    return this.deliver(bytes);
  }

  protected deliver(bytes: string): boolean {
    const old = this.contents;
    if (old === undefined) return false;
    const at = this.appends ? old.length : this.at;
    const text =
      at === old.length ? old + bytes : old.slice(0, at).padEnd(at, "\0") + bytes + old.slice(at + bytes.length);
    this.at = at + bytes.length;
    this.cell.set(text, this.site);
    return true;
  }

  protected returnInput(): void {}

  tell(): number {
    return this.at;
  }

  seek(offset: number, whence: number): boolean {
    const from = whence === SEEK_SET ? 0 : whence === SEEK_CUR ? this.at : this.contents?.length;
    if (from === undefined || whence < SEEK_SET || whence > SEEK_END) return fail(EINVAL) ?? false;
    if (from + offset < 0) {
      warnIf(this.site, "layer", "Offset outside string");
      return fail(EINVAL) ?? false;
    }
    this.at = from + offset;
    this.pushedUntil = 0;
    this.ended = false;
    return true;
  }

  close(): boolean {
    release(this.cell);
    return true;
  }

  duplicate(): Stream {
    const copy = new ScalarStream(this.cell, this.appends, this.site);
    copy.at = this.at;
    copy.utf8 = this.utf8;
    return copy;
  }
}

export function openScalar(site: Site, cell: Scalar, flags: number): Stream | undefined {
  if ((flags & O_ACCMODE) !== O_RDONLY && cell.findMagic(ReadOnly)) {
    warnIf(site, "layer", "Modification of a read-only value attempted");
    return fail(EACCES);
  }
  const value = cell.get();
  if (flags & O_TRUNC) {
    if (value !== undefined) cell.set("", site);
  } else if (bytesIn(value, site) === undefined) return undefined;
  const stream = new ScalarStream(cell, (flags & O_APPEND) !== 0, site);
  if (flags & O_APPEND) stream.seek(0, SEEK_END);
  return stream;
}
