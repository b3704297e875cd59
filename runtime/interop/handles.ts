// Perl objects, subs and classes in JavaScript's hands. Each has one face there, and lives as long as that does.
import { callCode } from "../core/calls";
import { Code } from "../core/code";
import { die } from "../core/errors";
import { type Interpreter, perInterpreter, perl } from "../core/interpreter";
import { findMethod, MethodCache } from "../core/methods";
import type { Site } from "../core/site";
import { owned, release } from "../lifetimes/counts";
import { plainString } from "../operators/overload";
import { toChars, toNumber } from "../values/convert";
import { Referent } from "../values/referent";
import { fromChars } from "../values/text";
import type { Value } from "../values/value";
import { FROM_JAVASCRIPT, inPerl } from "./boundary";
import { type PerlFunction, perlFunction } from "./functions";

const handlesByFace = /* @__PURE__ */ new WeakMap<object, Handle>();

const holdings = /* @__PURE__ */ perInterpreter(() => {
  const interpreter = perl;
  const letGo = (referent: Referent): void => {
    try {
      inPerl(interpreter, () => release(referent));
    } catch {
      // Only `exit` gets out of a destructor, and there is no caller to tell.
    }
  };
  return { handles: new WeakMap<Referent, WeakRef<Handle>>(), collected: new FinalizationRegistry(letGo) };
});

let sharedMembers: object | undefined;

/** What every object has besides its Perl methods. Made on first use, so that a program with none leaves it out. */
const objectMembers = (): object =>
  (sharedMembers ??= {
    [Symbol.toStringTag]: "Perl",
    toString(): string {
      return handlesByFace.get(this)!.read(toChars);
    },
    [Symbol.toPrimitive](hint: string): string | number {
      return handlesByFace.get(this)!.read<string | number>(hint === "number" ? toNumber : toChars);
    },
    [Symbol.for("nodejs.util.inspect.custom")](): string {
      return `[Perl ${handlesByFace.get(this)?.description ?? "object"}]`;
    },
    [Symbol.dispose](): void {
      handlesByFace.get(this)!.dispose();
    },
  });

type Members = Record<string | symbol, unknown>;

class Handle implements ProxyHandler<Members> {
  readonly interpreter: Interpreter = perl;
  readonly face: object;

  /** `value` is a reference or the name of a class, and undefined once disposed. */
  constructor(private value: Value) {
    this.face =
      value instanceof Code && !value.blessed ? this.asFunction() : new Proxy(Object.create(objectMembers()), this);
    handlesByFace.set(this.face, this);
  }

  get description(): string {
    const { value } = this;
    return value instanceof Referent ? toChars(plainString(value)) : toChars(value ?? "object, disposed");
  }

  held(site = FROM_JAVASCRIPT): Value {
    return this.value ?? die(site, "Can't use a Perl value that has been disposed");
  }

  read<T>(convert: (value: Value) => T): T {
    return inPerl(this.interpreter, () => convert(this.held()));
  }

  dispose(): void {
    const { value } = this;
    if (!(value instanceof Referent)) return;
    this.value = undefined;
    inPerl(this.interpreter, () => {
      holdings().handles.delete(value);
      holdings().collected.unregister(this);
      release(value);
    });
  }

  get(target: Members, key: string | symbol): unknown {
    // A method is kept on the target once it is bound.
    const isNewMethod = typeof key === "string" && !Object.hasOwn(target, key) && this.can(key);
    if (isNewMethod) Object.defineProperty(target, key, { value: this.bind(key), writable: true, configurable: true });
    return target[key];
  }

  has(target: Members, key: string | symbol): boolean {
    return key in target || (typeof key === "string" && this.can(key));
  }

  private can(name: string): boolean {
    // `await` would call it, and wait for ever.
    if (name === "then") return false;
    // JavaScript asks any object for these, so `AUTOLOAD` must not claim them.
    const mayAutoload = name !== "toJSON" && !(name in objectMembers());
    const { value } = this;
    if (value === undefined) return mayAutoload;
    return this.interpreter.run(() => {
      const stash = value instanceof Referent ? value.blessed : perl.findStash(toChars(value));
      return stash !== undefined && Boolean(findMethod(stash, name) ?? (mayAutoload && findMethod(stash, "AUTOLOAD")));
    });
  }

  /** Bound, since in `object.method.list()` JavaScript does not pass the object. */
  private bind(name: string): PerlFunction {
    const cache = new MethodCache(name);
    return perlFunction(this.interpreter, (want, args) => {
      const invocant = this.held();
      return callCode(cache.find(invocant, FROM_JAVASCRIPT), FROM_JAVASCRIPT, want, [invocant, ...args]);
    });
  }

  private asFunction(): PerlFunction {
    const face = perlFunction(this.interpreter, (want, args) =>
      callCode(this.held() as Code, FROM_JAVASCRIPT, want, args),
    );
    return Object.defineProperty(face, Symbol.dispose, { value: () => this.dispose() });
  }
}

export function faceOf(referent: Referent): object {
  const { handles, collected } = holdings();
  let handle = handles.get(referent)?.deref();
  if (!handle) {
    handle = new Handle(owned(referent));
    handles.set(referent, new WeakRef(handle));
    if (perl.counting) collected.register(handle, referent, handle);
  }
  return handle.face;
}

export const faceOfClass = (name: string): object => new Handle(fromChars(name)).face;

/** The value behind a face. Those of other interpreters are JavaScript objects like any other. */
export function heldValue(face: object, site: Site): Value {
  const handle = handlesByFace.get(face);
  return handle?.interpreter === perl ? handle.held(site) : undefined;
}
