// The steps that make named subs, formats and phase blocks.
import { applyAttributes } from "../core/attributes";
import { forward } from "../core/calls";
import { amended, Code, declaredSub, type Entry, type SubInfo } from "../core/code";
import { FORMAT_NAME, warnPrototypeMismatch, warnRedefinition } from "../core/glob-assignment";
import { perl, splitName } from "../core/interpreter";
import { invalidateMethods } from "../core/methods";
import { warnIf } from "../core/warnings";
import { isMeasuringCoverage } from "../host/debugger";
import { counting, owned } from "../lifetimes/counts";
import type { Counted } from "../values/referent";
import type { Scalar } from "../values/scalar";
import { countMention } from "./once";
import { blockEntry, runBlock } from "./phases";
import type { Compiled, SubHeader } from "./steps";
import type { Unit } from "./unit";

export const BUILTIN_ATTRIBUTES = ["lvalue", "method", "const"];

function describe(unit: Unit, { name, line, prototype, attributes, constant, empty, slot, span }: SubHeader): SubInfo {
  const [inPackage, own] = slot === undefined ? splitName(name, "main") : [unit.hints.package, name];
  return {
    package: inPackage,
    name: own,
    prototype,
    site: unit.site(line),
    span,
    source: unit.source,
    lvalue: attributes?.includes("lvalue"),
    method: attributes?.includes("method"),
    constant,
    empty,
    lexical: slot !== undefined || undefined,
  };
}

/** Most subs of a library never run, so each is instantiated, and if need be generated, by its first call. */
function onFirstCall(unit: Unit, compiled: Compiled): Entry {
  let entry: Entry | undefined;
  const standIn: Entry = function (...call) {
    load(this);
    return forward(this, ...call);
  };
  function load(code: Code): void {
    code.call = entry ??= compiled.make(unit);
    code.info = amended(code.info, { positional: compiled.positional, shifts: compiled.shifts });
    code.copiesArguments = compiled.positional === true;
  }
  return Object.assign(standIn, { load });
}

/** Gives a sub its real entry without calling it. */
export function instantiate(code: Code): void {
  (code.call as Entry & { load?(code: Code): void }).load?.(code);
}

function capturesOf(unit: Unit, { captures }: SubHeader): Counted[] | undefined {
  return counting ? captures?.map(([id, sigil]) => unit.pad.first(id, sigil)) : undefined;
}

function applyOtherAttributes(code: Code, { attributes = [] }: SubHeader, { site }: SubInfo): void {
  const others = attributes.filter((attribute) => !BUILTIN_ATTRIBUTES.includes(attribute));
  if (others.length === 0) return;
  // Perl applies them in a `BEGIN` block, which their handlers and errors can tell.
  const block = new Code(
    blockEntry(() => applyAttributes(site!, code, others, code.info.package)),
    { package: site!.hints.package, name: "BEGIN", positional: true },
  );
  runBlock("BEGIN", { code: owned(block), site: site! });
}

/** A lexical sub that exists only once lives in the pad. With no body it is only declared. */
function defineLexicalSub(unit: Unit, header: SubHeader, slot: number, compiled?: Compiled): void {
  const variable = unit.pad.first(slot, "&") as Scalar;
  const info = { ...describe(unit, header), positional: compiled?.positional, shifts: compiled?.shifts };
  const code = variable.get() as Code;
  if (!code.defined) code.info = info;
  if (compiled && code.defined) warnIf(info.site, "redefine", `Subroutine ${info.name} redefined`);
  if (compiled) code.define(onFirstCall(unit, compiled), info, capturesOf(unit, header));
  applyOtherAttributes(code, header, info);
}

/** `sub name;` */
export function declareSub(unit: Unit, header: SubHeader): void {
  if (header.slot !== undefined) return defineLexicalSub(unit, header, header.slot);
  const glob = perl.glob(header.name);
  const info = describe(unit, header);
  warnPrototypeMismatch(glob, info.prototype, info.site);
  const code = glob.code ?? glob.put("code", declaredSub(info));
  const { lvalue, method } = code.info;
  if (!code.defined) code.info = amended(info, { lvalue: info.lvalue || lvalue, method: info.method || method });
  else if (info.lvalue && !lvalue)
    warnIf(info.site, "misc", "lvalue attribute ignored after the subroutine has been defined", true);
  if (info.method) code.info = { ...code.info, method: true };
  applyOtherAttributes(code, header, info);
}

export function defineSub(unit: Unit, header: SubHeader, compiled: Compiled): void {
  if (header.slot !== undefined) return defineLexicalSub(unit, header, header.slot, compiled);
  const glob = perl.glob(header.name);
  const info = amended(describe(unit, header), { positional: compiled.positional, shifts: compiled.shifts });
  const entry = onFirstCall(unit, compiled);
  let code = glob.code;
  countMention(glob);
  warnPrototypeMismatch(glob, info.prototype, info.site);
  if (code) warnRedefinition(glob, new Code(entry, info), info.site!, info.name);
  // References taken to a declared sub get its body, while those to one being replaced keep the old body.
  if (code && !code.defined) {
    code.define(entry, amended(info, { method: info.method || code.info.method }), capturesOf(unit, header));
    invalidateMethods();
  } else {
    code = glob.put("code", new Code(entry, info, capturesOf(unit, header)));
  }
  // V8 reports a function as never called only once it exists.
  if (isMeasuringCoverage()) instantiate(code);
  applyOtherAttributes(code, header, info);
}

export function defineFormat(unit: Unit, header: SubHeader, compiled: Compiled): void {
  const glob = perl.glob(header.name);
  const info = { ...describe(unit, header), name: FORMAT_NAME };
  if (glob.slots.format) warnIf(info.site, "redefine", `Format ${glob.name} redefined`);
  countMention(glob);
  glob.put("format", new Code(onFirstCall(unit, compiled), info, capturesOf(unit, header)));
}

/** The caller owns the result. */
export function phaseCode(unit: Unit, header: SubHeader, compiled: Compiled): Code {
  // The block leaves its name in the package, which `base` therefore does not think empty.
  perl.glob(header.name);
  return owned(new Code(onFirstCall(unit, compiled), describe(unit, header), capturesOf(unit, header)));
}
