// JavaScript objects and functions in Perl's hands. An object is a `JS::Object`: a hash of its properties, with its methods.
import { Code, nativeSub } from "../core/code";
import { die, located } from "../core/errors";
import { currentSite } from "../core/frames";
import { perInterpreter } from "../core/interpreter";
import type { Site } from "../core/site";
import type { Stash } from "../core/stash";
import { mortal } from "../lifetimes/counts";
import { isFreed } from "../lifetimes/destroy";
import { overload } from "../modules/extension/overloads";
import { PackageBuilder } from "../modules/module";
import { toChars } from "../values/convert";
import { newHash } from "../values/hash";
import { HashMagic } from "../values/hash-magic";
import { addressOf, Referent } from "../values/referent";
import { nothing, type Result, type Value, VOID, type Want } from "../values/value";
import { callJavaScript, inJavaScript } from "./boundary";
import { listToJavaScript, toJavaScript } from "./to-javascript";
import { listToPerl, toPerl, toPerlByReference } from "./to-perl";

const CLASS = "JS::Object";

export interface Foreign {
  readonly target: object;
  /** Where it entered Perl as an exception, if it has. */
  thrownAt?: Site;
}

const foreigners = /* @__PURE__ */ new WeakMap<Referent, Foreign>();

export const foreignOf = (value: Value): Foreign | undefined =>
  value instanceof Referent ? foreigners.get(value) : undefined;

/** What each JavaScript value last crossed as, so that Perl's `==` sees its identity. */
const crossed = /* @__PURE__ */ perInterpreter(() => ({
  objects: new WeakMap<object, Referent>(),
  subs: new WeakMap<object, Referent>(),
}));

function standIn(known: WeakMap<object, Referent>, target: object, create: () => Referent): Referent {
  let referent = known.get(target);
  if (!referent || isFreed(referent)) {
    known.set(target, (referent = create()));
    foreigners.set(referent, { target });
  }
  return mortal(referent);
}

type Callable = (...args: unknown[]) => unknown;

function call(site: Site, want: Want, args: Value[], callee: Callable, self?: object): Result {
  const converted = listToJavaScript(args);
  const result = callJavaScript(site, () => Reflect.apply(callee, self, converted));
  return want === VOID ? undefined : toPerl(result, site);
}

export const foreignCode = (target: object): Referent =>
  standIn(crossed().subs, target, () =>
    nativeSub({ package: "JS", name: "__ANON__" }, (site, want, args) => call(site, want, args, target as Callable)),
  );

export const foreignObject = (target: object): Referent =>
  standIn(crossed().objects, target, () => {
    const hash = newHash();
    hash.setMagic(new Properties(target));
    hash.blessed = objectClass();
    return hash;
  });

class Properties extends HashMagic {
  constructor(private readonly target: object) {
    super();
  }

  fetch(key: Value, site = currentSite()): Value {
    return inJavaScript(site, () => toPerlByReference(Reflect.get(this.target, toChars(key)), site));
  }

  store(key: Value, value: Value, site = currentSite()): void {
    const stored = inJavaScript(site, () => Reflect.set(this.target, toChars(key), toJavaScript(value)));
    if (!stored) die(site, `Can't set the JavaScript property "${toChars(key)}"`);
  }

  exists(key: Value, site = currentSite()): boolean {
    return inJavaScript(site, () => toChars(key) in this.target);
  }

  delete(key: Value, site = currentSite()): Value {
    const old = this.fetch(key, site);
    const deleted = inJavaScript(site, () => Reflect.deleteProperty(this.target, toChars(key)));
    return deleted ? old : die(site, `Can't delete the JavaScript property "${toChars(key)}"`);
  }

  keys(site = currentSite()): Value[] {
    return inJavaScript(site, () => listToPerl(Object.keys(this.target), site));
  }
}

const invocant = (self: Value, site: Site): Foreign => foreignOf(self) ?? die(site, "Not a JavaScript object");

function callProperty(name: string, site: Site, want: Want, [self, ...args]: Value[]): Result {
  const { target } = invocant(self, site);
  const method: unknown = inJavaScript(site, () => Reflect.get(target, name));
  if (typeof method !== "function") die(site, `The JavaScript object has no method "${name}"`);
  return call(site, want, args, method as Callable, target);
}

function construct(site: Site, want: Want, [self, ...args]: Value[]): Result {
  const { target } = invocant(self, site);
  if (typeof target !== "function") return callProperty("new", site, want, [self, ...args]);
  const converted = listToJavaScript(args);
  return callJavaScript(site, () => toPerlByReference(Reflect.construct(target, converted), site));
}

/** An exception reads as Perl's own do, with its place and a newline. */
function describe(site: Site, _want: Want, [self]: Value[]): Result {
  const { target, thrownAt } = invocant(self, site);
  const text = inJavaScript(site, () => ("toString" in target ? String(target) : "[object Object]"));
  return toPerl(thrownAt ? located(thrownAt, text) : text, site);
}

const objectClass = /* @__PURE__ */ perInterpreter((): Stash => {
  const home = new PackageBuilder(CLASS);
  const wanted = home.stash.glob("AUTOLOAD");
  home.sub("AUTOLOAD", (site, want, args) =>
    callProperty(toChars(wanted.scalar.get()).slice(`${CLASS}::`.length), site, want, args),
  );
  home.sub("new", construct);
  home.install("DESTROY", new Code((_site, want) => nothing(want), { package: CLASS, name: "DESTROY", empty: true }));
  // No JavaScript method is likely to have these names.
  const conversions = { '""': "(string)", "0+": "(number)", bool: "(truth)", "&{}": "(code)" };
  home.sub("(string)", describe);
  home.sub("(number)", (_site, _want, [self]) => addressOf(self as Referent));
  home.sub("(truth)", () => true);
  home.sub("(code)", (site, _want, [self]) => {
    const { target } = invocant(self, site);
    return typeof target === "function" ? foreignCode(target) : die(site, "Not a JavaScript function");
  });
  overload(home, true, conversions);
  return home.stash;
});
