// `:via(Class)`, a layer whose methods are written in Perl.
import { callScalar } from "../../core/calls";
import { Glob } from "../../core/glob";
import { perl } from "../../core/interpreter";
import { findMethod } from "../../core/methods";
import type { Site } from "../../core/site";
import type { Stash } from "../../core/stash";
import { attempt } from "../../core/try";
import { warnIf } from "../../core/warnings";
import { ENOSYS, fail } from "../../host/errors";
import { owned, release } from "../../lifetimes/counts";
import { loadModule } from "../../loader/require";
import { internalBytes } from "../../text/utf8";
import { isTrue, stringify, toInteger } from "../../values/convert";
import { Referent } from "../../values/referent";
import { newScalar } from "../../values/scalar";
import type { Slot, Value } from "../../values/value";
import { Filter } from "./filter";
import type { Stream } from "./stream";

const READ_SIZE = 4096;

class ViaLayer extends Filter {
  private object: Value;
  /** The handle on the layer below, which each method gets as its last argument. */
  private readonly inner: Glob;

  constructor(
    below: Stream,
    private readonly site: Site,
    private readonly stash: Stash,
    private readonly mode: string,
  ) {
    super(below);
    this.object = stash.name;
    this.inner = owned(new Glob(stash, "_GEN"));
    Object.assign(this.inner.io, { stream: below, readable: true, writable: true });
  }

  /** Undefined if the class has no such method. */
  private call(method: string, ...args: Slot[]): { value: Value } | undefined {
    const code = findMethod(this.stash, method);
    return code && { value: callScalar(code, this.site, [this.object, ...args, this.inner]) };
  }

  private succeeds(method: string, ...args: Slot[]): boolean | undefined {
    const result = this.call(method, ...args);
    return result && toInteger(result.value) === 0;
  }

  start(): Stream | undefined {
    const pushed = this.call("PUSHED", this.mode);
    if (!pushed) return fail(ENOSYS);
    if (pushed.value instanceof Referent) this.object = owned(pushed.value);
    else if (toInteger(pushed.value) !== 0) return undefined;
    this.utf8 = isTrue(this.call("UTF8", this.below.utf8)?.value);
    return this;
  }

  get names(): string[] {
    return [`via(${this.stash.name})`];
  }

  protected fetch(): string {
    const filled = this.call("FILL");
    if (filled) return filled.value === undefined ? "" : internalBytes(stringify(filled.value)) || this.fetch();
    const buffer = newScalar("");
    const count = toInteger(this.call("READ", buffer, READ_SIZE)?.value);
    return internalBytes(stringify(buffer.get())).slice(0, Math.max(count, 0));
  }

  protected deliver(bytes: string): boolean {
    for (let rest = bytes; rest !== "";) {
      const count = toInteger(this.call("WRITE", rest)?.value);
      if (count <= 0) return false;
      rest = rest.slice(count);
    }
    return true;
  }

  protected get unusedSource(): string {
    return "";
  }

  protected override returnInput(): void {}

  override flush(): boolean {
    return (this.succeeds("FLUSH") ?? true) && super.flush();
  }

  override tell(): number | undefined {
    const result = this.call("TELL");
    return result && toInteger(result.value);
  }

  override seek(offset: number, whence: number): boolean {
    this.discardInput();
    return this.succeeds("SEEK", offset, whence) ?? false;
  }

  override pop(): Stream {
    this.flush();
    this.finish();
    return this.below;
  }

  override close(): boolean {
    const flushed = this.flush();
    this.inner.io.stream = undefined;
    const closed = this.below.close() && (this.succeeds("CLOSE") ?? true);
    this.finish();
    return flushed && closed;
  }

  private finish(): void {
    this.call("POPPED");
    this.inner.io.stream = undefined;
    release(this.inner);
    release(this.object);
  }

  protected copyOnto(below: Stream): Stream | undefined {
    return new ViaLayer(below, this.site, this.stash, this.mode).start();
  }
}

export function findViaClass(site: Site, name: string): Stash | undefined {
  const find = (): Stash | undefined => perl.findStash(`PerlIO::via::${name}`) ?? perl.findStash(name);
  if (!find()) attempt(site, () => loadModule(`PerlIO::via::${name}`, site));
  const stash = find();
  if (stash) return stash;
  warnIf(site, "layer", `Cannot find package '${name}'`);
  return fail(ENOSYS);
}

export function pushVia(site: Site, below: Stream, name: string, mode: string): Stream | undefined {
  const stash = findViaClass(site, name);
  return stash && new ViaLayer(below, site, stash, mode).start();
}
