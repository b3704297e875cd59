// Finding the sub that a method call runs.
import { loadModule } from "../loader/require";
import { toChars } from "../values/convert";
import { Referent } from "../values/referent";
import { ScalarRef, valueOf } from "../values/scalar";
import { nothing, type Result, type Slot, type Value, type Want } from "../values/value";
import { argumentList, callCode, prepareAutoload } from "./calls";
import { Code, nativeSub } from "./code";
import { die } from "./errors";
import { Glob, GlobValue } from "./glob";
import { ancestryOf } from "./inheritance";
import { perl } from "./interpreter";
import type { Site } from "./site";
import { ANONYMOUS, type Stash } from "./stash";
import { warnIf } from "./warnings";

/** Rises whenever a sub or an `@ISA` changes, which outdates every cached method. */
export let methodEpoch = 0;

export function invalidateMethods(): void {
  methodEpoch++;
}

/** The method as `can` finds it: no `AUTOLOAD`. */
export function findMethod(stash: Stash, name: string): Code | undefined {
  const { methods } = stash;
  if (stash.methodsEpoch !== methodEpoch) {
    if (methods.size > 0) methods.clear();
    stash.methodsEpoch = methodEpoch;
  }
  let code = methods.get(name);
  if (code === undefined && !methods.has(name)) {
    code = stash.find(name)?.code ?? findInherited(stash, name);
    methods.set(name, code);
  }
  return code;
}

/** The method as `SUPER::` finds it. */
export function findInherited(stash: Stash | undefined, name: string): Code | undefined {
  for (const ancestor of [...(stash ? ancestryOf(stash).slice(1) : []), ...ancestryOf(perl.stash("UNIVERSAL"))]) {
    const code = perl.findStash(ancestor)?.find(name)?.code;
    if (code) return code;
  }
  return undefined;
}

/** One method call in the code, which remembers the last two classes that it met. */
export class MethodCache {
  private epoch = -1;
  private stash: Stash | undefined = undefined;
  private code!: Code;
  private otherStash: Stash | undefined = undefined;
  private otherCode!: Code;
  /** Kept apart from the stashes, so that V8 sees one kind of value at each comparison. */
  private className = "";
  private classEpoch = -1;
  private classCode!: Code;

  constructor(private readonly name: string) {}

  find(invocant: Value, site: Site): Code {
    if (typeof invocant !== "object") return this.findInClass(invocant, site);
    const { blessed } = invocant as Referent;
    return blessed === this.stash && this.epoch === methodEpoch
      ? this.code
      : this.findInObject(invocant, blessed, site);
  }

  private findInObject(invocant: Value, blessed: Stash | undefined, site: Site): Code {
    if (blessed === this.otherStash && blessed !== undefined && this.epoch === methodEpoch) return this.otherCode;
    const { code, cacheable } = lookUp(invocant, this.name, site);
    if (cacheable && blessed) {
      this.otherStash = this.epoch === methodEpoch ? this.stash : undefined;
      this.otherCode = this.code;
      this.epoch = methodEpoch;
      this.stash = blessed;
      this.code = code;
    }
    return code;
  }

  private findInClass(invocant: Value, site: Site): Code {
    if (typeof invocant === "string" && invocant === this.className && this.classEpoch === methodEpoch)
      return this.classCode;
    const { code, cacheable } = lookUp(invocant, this.name, site);
    if (cacheable && typeof invocant === "string") {
      this.className = invocant;
      this.classEpoch = methodEpoch;
      this.classCode = code;
    }
    return code;
  }
}

export const methodCache = (name: string): MethodCache => new MethodCache(name);

/** The sub for `$invocant->$method`, where the method is a name or a code reference. Dies if there is none. */
export function resolveMethod(invocant: Value, method: Value, site: Site): Code {
  if (method instanceof Code) return method;
  const name = toChars(method, site);
  const own =
    invocant instanceof Referent && invocant.blessed && !isQualified(name) && findMethod(invocant.blessed, name);
  return own && own.defined ? own : lookUp(invocant, name, site).code;
}

export function callMethod(invocant: Slot, name: string, site: Site, want: Want, args: Slot[] = []): Result {
  return callCode(resolveMethod(valueOf(invocant), name, site), site, want, [invocant, ...args]);
}

export function callOnFirst(name: string, site: Site, want: Want, args: Slot[]): Result {
  return callCode(resolveMethod(args.length > 0 ? valueOf(args[0]) : "", name, site), site, want, args);
}

const isQualified = (name: string): boolean => name.includes("::") || name.includes("'");

function lookUp(invocant: Value, name: string, site: Site): { code: Code; cacheable: boolean } {
  const handle = handleOf(invocant, site);
  const own = classOf(handle?.slots.io ?? invocant, name, site);
  const split = isQualified(name) ? /^(.*)(?:::|')(.*)$/s.exec(name) : null;
  const method = split ? split[2] : name;
  const isSuper = split !== null && /(^|::)SUPER$/.test(split[1]);
  const start = !split ? own : isSuper ? split[1].slice(0, -"::SUPER".length) || site.hints.package : split[1];
  const stash = typeof start === "string" ? perl.findStash(start) : start;
  const find = (wanted: string): Code | undefined =>
    stash && !isSuper ? findMethod(stash, wanted) : findInherited(stash, wanted);
  let code = find(method);
  if (!code && stash?.name === "IO::File") {
    loadModule("IO::File", site);
    code = find(method);
  }
  if (code?.defined) return { code: handle && handle !== invocant ? onHandle(code, handle) : code, cacheable: !handle };
  if (!code && (method === "import" || method === "unimport")) {
    return { code: nativeSub({ package: "main", name: method }, (_site, want) => nothing(want)), cacheable: false };
  }
  const className = typeof start === "string" ? (stash?.name ?? start) : start.name;
  const autoload = code ? findMethod(perl.stash(code.info.package), "AUTOLOAD") : find("AUTOLOAD");
  if (autoload?.defined) {
    const fullName = code?.fullName ?? `${className}${isSuper ? "::SUPER" : ""}::${method}`;
    return { code: prepareAutoload(autoload, fullName), cacheable: false };
  }
  if (code) return { code, cacheable: false };
  dieNoMethod(method, className, stash, site);
}

function dieNoMethod(method: string, className: string, stash: Stash | undefined, site: Site): never {
  for (const ancestor of stash ? ancestryOf(stash) : []) {
    if (!perl.findStash(ancestor))
      warnIf(
        site,
        "syntax",
        `While trying to resolve method call ${className}->${method}() can not locate package "${ancestor}" yet it is mentioned in @${className}::ISA (perhaps you forgot to load "${ancestor}"?)`,
      );
  }
  if (stash?.name === ANONYMOUS) die(site, "Can't use anonymous symbol table for method lookup");
  const hint = stash ? "" : ` (perhaps you forgot to load "${className}"?)`;
  die(site, `Can't locate object method "${method}" via package "${className}"${hint}`);
}

/** The glob, if the invocant is a file handle rather than an object or a class. */
export function handleOf(invocant: Value, site: Site): Glob | undefined {
  if (invocant instanceof Referent && invocant.blessed) return undefined;
  const inner = invocant instanceof ScalarRef ? invocant.target.value : invocant;
  let glob = inner instanceof GlobValue ? inner.glob : invocant instanceof Glob ? invocant : undefined;
  if (typeof invocant === "string") glob = perl.findGlob(invocant, site.hints.package);
  return glob?.slots.io ? glob : undefined;
}

/** `STDOUT->flush` passes a reference to the glob, not its name. */
function onHandle(code: Code, handle: Glob): Code {
  return new Code(
    (site, want, count, a, b, c, d, all) =>
      callCode(code, site, want, [handle, ...argumentList(count, a, b, c, d, all).slice(1)]),
    { ...code.info, positional: false },
  );
}

function classOf(invocant: Value, method: string, site: Site): Stash | string {
  const refuse = (why: string): never => die(site, `Can't call method "${method.replace(/^.*::/s, "")}" ${why}`);
  if (invocant instanceof Referent) return invocant.blessed ?? refuse("on unblessed reference");
  if (invocant === undefined) refuse("on an undefined value");
  const className = invocant instanceof GlobValue ? "" : toChars(invocant);
  return className || refuse("without a package or object reference");
}
