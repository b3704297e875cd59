// `&CORE::lc` and its kin. A call compiles the function's ordinary form at the caller's line, with the caller's pragmas.
import { callCode } from "../core/calls";
import { aliasingSub, type Code } from "../core/code";
import { die, raise } from "../core/errors";
import { argumentsFrame, top } from "../core/frames";
import { perl } from "../core/interpreter";
import type { Site } from "../core/site";
import { currentSub, wantarray } from "../core/subs";
import { setError } from "../core/try";
import { mortal, owned } from "../lifetimes/counts";
import { evalString } from "../loader/eval";
import { newArray } from "../values/array";
import { Referent } from "../values/referent";
import { ScalarRef, valueOf } from "../values/scalar";
import { fromChars } from "../values/text";
import { type Result, SCALAR, type Slot, type Value, type Want } from "../values/value";
import { caller } from "./caller";
import { builtins } from "./catalogue";
import { builtinPrototype, isFunction } from "./prototype";

/** Their syntax is too irregular for a call with `&`. */
const INDIRECT = /^(?:chdir|chomp|chop|defined|delete|eof|exec|exists|l?stat|split|system|truncate|unlink)$/;
const LVALUES = /^(?:keys|lock|pos|substr|undef|vec)$/;
const SIGILS: Record<string, string | undefined> = { ARRAY: "@", HASH: "%", CODE: "&", GLOB: "*" };
const REFERENCE_NAMES: Record<string, string | undefined> = {
  $: "scalar",
  "$*": "scalar",
  "@": "array",
  "%": "hash",
  "%@": "hash or array",
};

export function coreSub(name: string): Code | undefined {
  if (!isFunction(name)) return undefined;
  const prototype = builtinPrototype(name);
  const compiled = new WeakMap<Site, Map<string, Code>>();
  return aliasingSub({ package: "CORE", name, prototype, lvalue: LVALUES.test(name) }, (site, want, args) => {
    if (INDIRECT.test(name)) die(site, `&CORE::${name} cannot be called directly`);
    const source = `CORE::${name}${argumentSource(name, prototype ?? ";$$$$", args, site)}`;
    if (/^(?:caller|wantarray|__SUB__)$/.test(name)) return readFrame(name, site, want, args);
    if (/^(?:shift|pop)$/.test(name) && args.length === 0)
      return (argumentsFrame().code ? argumentsFrame().args : perl.glob("ARGV").array)[name as "shift" | "pop"](site);
    const variants = compiled.get(site) ?? new Map<string, Code>();
    compiled.set(site, variants);
    if (!variants.has(source)) variants.set(source, compile(source, LVALUES.test(name), site));
    return callCode(variants.get(source)!, site, want, args);
  });
}

function readFrame(name: string, site: Site, want: Want, args: Slot[]): Result {
  if (name === "caller") return args.length > 0 ? caller(site, want, valueOf(args[0])) : caller(site, want);
  return name === "__SUB__" ? currentSub() : wantarray(top.want);
}

function compile(source: string, lvalue: boolean, site: Site): Code {
  const text = `#line ${site.line} "${site.hints.file}"\nsub ${lvalue ? ":lvalue " : ""}{ ${source} }`;
  const before = mortal(perl.error.scalar.get());
  const code = evalString(site, SCALAR, fromChars(text), { names: [], expiring: [], bytes: false }, [], newArray()) as
    Code | undefined;
  if (!code) raise(site, perl.error.scalar.get());
  setError(before);
  return owned(code);
}

/** Checks the arguments against the prototype, and writes them as the function's syntax wants them. */
function argumentSource(name: string, prototype: string, args: Slot[], site: Site): string {
  const parameters: string[] = prototype.match(/\\\[.*?\]|\\?[^;]/g) ?? [];
  const required = prototype.match(/^[^;_]*/)![0].match(/\\\[.*?\]|\\.|[$*]/g)?.length ?? 0;
  const description = builtins.get(name)?.description ?? name;
  if (args.length < required) die(site, `Not enough arguments for ${description}`);
  if (args.length > parameters.length && parameters.at(-1) !== "@") die(site, `Too many arguments for ${description}`);
  const written = parameters.slice(0, args.length).map((parameter, index) => {
    if (parameter === "@") return `@_[${index} .. $#_]`;
    if (parameter[0] !== "\\") return `$_[${index}]`;
    const allowed = parameter.replace(/[\\[\]]/g, "");
    const sigil = sigilOf(valueOf(args[index]));
    if (sigil && allowed.includes(sigil)) return `${sigil}{$_[${index}]}`;
    const kind = REFERENCE_NAMES[allowed];
    const wanted = kind ? `${kind} reference` : `reference to one of [${allowed}]`;
    die(site, `Type of arg ${index + 1} to &CORE::${name} must be ${wanted}`);
  });
  return parameters.length === 0 ? "" : `(${written.join(", ")})`;
}

const sigilOf = (value: Value): string | undefined =>
  value instanceof ScalarRef ? "$" : value instanceof Referent ? SIGILS[value.type] : undefined;
