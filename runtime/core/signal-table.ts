// `%SIG`: signal handlers, and the hooks on `die` and `warn`.
import { canonicalSignal, setSignalHandler, signalNames } from "../io/signals";
import { mortal, owned, release } from "../lifetimes/counts";
import { toChars } from "../values/convert";
import { HashMagic } from "../values/hash-magic";
import { Referent } from "../values/referent";
import { fromChars } from "../values/text";
import type { Value } from "../values/value";
import { die } from "./errors";
import { currentSite } from "./frames";
import { GlobValue } from "./glob";
import { perl } from "./interpreter";
import type { Site } from "./site";
import { warnIf } from "./warnings";

const isDisposition = (name: string): boolean => name === "" || name === "IGNORE" || name === "DEFAULT";

/** The name of a sub is taken to be in `main`. */
function qualified(handler: Value): Value {
  if (handler === undefined || handler instanceof Referent || handler instanceof GlobValue) return handler;
  const name = toChars(handler);
  return isDisposition(name) || /[:']/.test(name) ? handler : fromChars(`main::${name}`);
}

type Hook = "__DIE__" | "__WARN__";

export const isHook = (key: Value): key is Hook => key === "__DIE__" || key === "__WARN__";

function setHook(name: Hook, handler: Value): void {
  const active = typeof handler === "string" && isDisposition(handler) ? undefined : handler;
  if (name === "__DIE__") perl.hooks.__DIE__ = active;
  else perl.hooks.__WARN__ = active;
}

export class SignalTable extends HashMagic {
  private readonly handlers = new Map<string, Value>();

  fetch(key: Value): Value {
    return this.handlers.get(canonicalSignal(toChars(key)));
  }

  store(key: Value, value: Value, site: Site = currentSite()): void {
    const name = canonicalSignal(toChars(key));
    const handler = qualified(value);
    if (isHook(name)) {
      setHook(name, handler);
    } else if (name.startsWith("_")) {
      die(site, `No such hook: "${name}"`);
    } else if (signalNames().includes(name)) {
      setSignalHandler(name, handler, site);
    } else if (handler !== undefined) {
      warnIf(site, "signal", `No such signal: SIG${name}`);
    }
    const old = this.handlers.get(name);
    this.handlers.set(name, owned(handler));
    release(old);
  }

  /** `local $SIG{__WARN__} = ...`, which libraries put around each `eval`. */
  replaceHook(name: Hook, value: Value): { undo(): void } {
    const { handlers } = this;
    const old = handlers.get(name);
    const existed = old !== undefined || handlers.has(name);
    const handler = qualified(value);
    handlers.set(name, owned(handler));
    setHook(name, handler);
    return {
      undo(): void {
        const last = handlers.get(name);
        if (existed) handlers.set(name, old);
        else handlers.delete(name);
        setHook(name, old);
        release(last);
      },
    };
  }

  exists(key: Value): boolean {
    const name = canonicalSignal(toChars(key));
    return this.handlers.has(name) || (!name.startsWith("_") && signalNames().includes(name));
  }

  delete(key: Value, site?: Site): Value {
    const old = mortal(this.fetch(key));
    if (old !== undefined) this.store(key, undefined, site);
    this.handlers.delete(canonicalSignal(toChars(key)));
    return old;
  }

  keys(): Value[] {
    return [...new Set([...signalNames(), ...this.handlers.keys()])];
  }

  override localize(site?: Site): () => void {
    const saved = [...this.handlers].map(([name, handler]) => [name, owned(handler)] as const);
    this.clear(site);
    return () => {
      this.clear(site);
      for (const [name, handler] of saved) {
        this.store(name, handler, site);
        release(handler);
      }
    };
  }
}
