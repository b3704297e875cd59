// Named and anonymous subs, and phase blocks.
import type { Expr, Phase, Statement, StatementBase, Sub } from "../../ast";
import { qualify } from "../../resolve/variables";
import { reportBarewords } from "../checks/barewords";
import { checkPrototype } from "../checks/prototypes";
import { checkUsesOfArguments } from "../checks/signatures";
import { reportUncheckedCalls } from "../checks/slips";
import { readDelimited } from "../literals/delimited";
import type { Parser } from "../parser";
import { parseAttributes } from "./attributes";
import { parseBlock } from "./blocks";
import { parseLexicalBody } from "./lexical-subs";
import { parseSignature } from "./signatures";

const PHASE = /::(BEGIN|UNITCHECK|CHECK|INIT|END)$/;

/** Runs `parse` with a new sub as the current one. */
export function withinSub(p: Parser, role: Sub["role"], name: string, parse: (sub: Sub) => void): Sub {
  const { loopDepth, straysFromSub, strictBarewords, uncheckedCalls } = p;
  p.loopDepth = 0;
  p.straysFromSub = false;
  p.strictBarewords = new Map();
  p.uncheckedCalls = new Map();
  const sub = p.scopes.enterSub(role, name);
  parse(sub);
  if (sub.signature) checkUsesOfArguments(p, sub);
  p.scopes.leaveSub();
  if (sub.prototype !== undefined) p.prototypedSubs.add(name);
  reportBarewords(p);
  reportUncheckedCalls(p);
  p.uncheckedCalls = uncheckedCalls;
  p.hasStrayLoopControl ||= p.straysFromSub;
  p.loopDepth = loopDepth;
  p.straysFromSub = straysFromSub;
  p.strictBarewords = strictBarewords;
  return sub;
}

/** The prototype, attributes and signature. */
function parseHeading(p: Parser, sub: Sub): void {
  const hasSignatures = p.has("signatures");
  const shownName = sub.role === "anonymous" ? "?" : sub.name;
  if (p.peek() === "(" && !hasSignatures) {
    sub.prototype = p.decode(readDelimited(p, false, "Prototype not terminated").text);
    checkPrototype(p, shownName, sub.prototype);
  }
  let hasPrototypeAttribute = false;
  for (const attribute of parseAttributes(p)) {
    const prototype = /^prototype\(([^]*)\)$/.exec(attribute)?.[1];
    if (prototype === undefined) {
      if (attribute === "const") checkConstAttribute(p, sub);
      sub.attributes.push(attribute);
      continue;
    }
    checkPrototype(p, sub.name, prototype);
    if (hasPrototypeAttribute)
      p.warn("misc", `Attribute ${attribute} discards earlier prototype attribute in same sub`);
    else if (sub.prototype !== undefined) {
      p.warn("prototype", `Prototype '${sub.prototype}' overridden by attribute '${attribute}' in ${sub.name}`);
    }
    sub.prototype = prototype;
    hasPrototypeAttribute = true;
  }
  if (p.peek() !== "(" || !hasSignatures) return;
  sub.signature = parseSignature(p);
  if (p.peek() === ":") p.fail("syntax", "Subroutine attributes must come before the signature");
  if (p.char() !== "{") p.syntaxError();
}

function checkConstAttribute(p: Parser, sub: Sub): void {
  p.warnByDefault("experimental::const_attr", ":const is experimental");
  if (sub.role !== "anonymous") p.errorAtLineEnd("attribute", ":const is not permitted on named subroutines");
}

/** After `sub`, or at the block that a prototype turns into one. */
export function parseAnonymousSub(p: Parser, at: number): Expr {
  const sub = withinSub(p, "anonymous", `${p.host.hints.package}::__ANON__`, (sub) => {
    parseHeading(p, sub);
    if (p.peek() !== "{") p.fail("syntax", "Illegal declaration of anonymous subroutine");
    sub.body = parseBlock(p);
  });
  return { kind: "anonSub", at, sub };
}

export function parseDefinition(p: Parser, role: Sub["role"], name: string): { sub: Sub; hasBody: boolean } {
  let hasBody = false;
  const sub = withinSub(p, role, name, (sub) => {
    parseHeading(p, sub);
    const next = p.peek();
    hasBody = next === "{";
    if (hasBody) sub.body = parseBlock(p);
    else if (next !== ";" && next !== "}" && next !== "") {
      if (sub.prototype !== undefined) p.syntaxError();
      p.fail("syntax", `Illegal declaration of subroutine ${name}`);
    }
  });
  return { sub, hasBody };
}

export function parseNamedSub(p: Parser, base: StatementBase, name: string): Statement | undefined {
  const meaning = p.scopes.find("&", name);
  if (meaning?.kind === "lexical") {
    p.scopes.use(meaning.binding);
    return parseLexicalBody(p, base, meaning.binding, false);
  }
  parsePackageSub(p, qualify(name, meaning?.package ?? p.host.hints.package));
  return undefined;
}

export function parsePackageSub(p: Parser, name: string): void {
  const phase = PHASE.exec(name)?.[1] as Phase | undefined;
  const { sub, hasBody } = parseDefinition(p, phase ? "phase" : "named", name);
  if (phase && hasBody) return handOverPhaseBlock(p, phase, sub);
  if (p.diagnostics.length > 0) return;
  if (!hasBody && sub.attributes.includes("lvalue")) p.lvalueStubs.add(name);
  if (hasBody && p.lvalueStubs.delete(name)) sub.attributes.push("lvalue");
  if (hasBody) p.host.defineSub(sub, p.line);
  else p.host.declareSub(sub);
}

export function handOverPhaseBlock(p: Parser, phase: Phase, sub: Sub, endLine = p.line): void {
  if (p.diagnostics.length > 0) {
    if (phase === "BEGIN") p.fail("begin-after-errors", "BEGIN not safe after errors--compilation aborted");
    return;
  }
  p.host.phaseBlock(phase, sub, endLine);
  if (phase !== "BEGIN" || p.buffer.outer) return;
  const nextLine = (): number => p.buffer.afterNewline(p.buffer.endOfLine(p.pos));
  const filtered = p.host.filterSource(() => p.text.slice(nextLine()));
  if (filtered !== undefined) p.replaceRest(nextLine(), filtered);
}
