// `my`, `state` and `our`.
import type { Expr } from "../../ast";
import { globalNamed, isForcedIntoMain, qualify } from "../../resolve/variables";
import { checkDeclaredReference } from "../checks/lvalues";
import { checkListParentheses } from "../checks/slips";
import { block, builtin, declaration, expressionStatement, list, methodCall, nameString, reference } from "../nodes";
import type { Parser } from "../parser";
import { isOneOf, withCaret } from "../source/characters";
import { parseAttributes } from "../statements/attributes";
import { handOverPhaseBlock, withinSub } from "../statements/subs";
import { findSub } from "./calls";
import { requireModule } from "./require";
import { readVariableName } from "./variables";

export type Declarator = "my" | "our" | "state";

export function parseDeclaration(p: Parser, at: number, declarator: Declarator): Expr {
  const className = parseClassName(p, declarator);
  const declared = parseDeclared(p, at, declarator);
  if (className && declared.kind === "declaration")
    for (const binding of declared.bindings) if (binding) binding.className = className;
  if (p.char(-1) !== ")") checkListParentheses(p, declarator);
  const attributes = parseAttributes(p, true);
  if (attributes.length === 0) return declared;
  const ours = attach(declared, attributes);
  for (const variable of ours) applyAtOnce(p, variable, attributes, className || p.host.hints.package);
  return declared;
}

/** Returns the package variables among those declared, which have no node to carry attributes. */
function attach(declared: Expr, attributes: string[]): Expr[] {
  if (declared.kind === "reference") return attach(declared.operand, attributes);
  if (declared.kind === "list") return declared.items.flatMap((item) => attach(item, attributes));
  if (declared.kind === "declaration") declared.attributes = attributes;
  return declared.kind === "global" ? [declared] : [];
}

/** `our $x :Name` means `use attributes __PACKAGE__, \$x, "Name"`. */
function applyAtOnce(p: Parser, variable: Expr, attributes: string[], home: string): void {
  const { at } = variable;
  const { hints } = p.host;
  const args = [nameString(at, home), reference(at, variable), ...attributes.map((text) => nameString(at, text))];
  const steps = [
    requireModule(p, at, "attributes", true),
    methodCall(at, nameString(at, "attributes"), "import", args),
  ];
  const sub = withinSub(p, "phase", `${hints.package}::BEGIN`, (sub) => {
    sub.body = block(
      at,
      steps.map((step) => expressionStatement(step, p.line, hints)),
    );
  });
  handOverPhaseBlock(p, "BEGIN", sub);
}

/** The class in `my Dog $spot`, or "" if there is none. */
export function parseClassName(p: Parser, declarator: Declarator): string {
  const written = p.readName();
  const name = written === "__PACKAGE__" ? p.host.hints.package : written.replace(/::$/, "");
  if (name !== "" && !p.host.hasPackage(name) && !findSub(p, name).exists)
    p.errorQuoting("unknown-class", `No such class ${written}`, `${declarator} ${written}`);
  return name;
}

/** One variable, a reference to one, or a list of these. */
export function parseDeclared(p: Parser, at: number, declarator: Declarator): Expr {
  p.descend();
  const declared = p.accept("\\")
    ? parseReference(p, at, declarator)
    : p.accept("(")
      ? parseList(p, at, declarator)
      : parseOne(p, at, declarator);
  p.ascend();
  return declared;
}

function parseReference(p: Parser, at: number, declarator: Declarator): Expr {
  checkDeclaredReference(p);
  return reference(at, parseDeclared(p, at, declarator));
}

function parseList(p: Parser, at: number, declarator: Declarator): Expr {
  const items: Expr[] = [];
  while (!p.accept(")")) {
    if (p.accept(",") || p.accept("=>")) continue;
    items.push(p.acceptWord("undef") ? builtin(at, "undef", []) : parseDeclared(p, p.at, declarator));
    if (!isOneOf(p.peek(), ",)=")) rejectElement(p, declarator);
  }
  const isPlain = declarator !== "our" && items.every(({ kind }) => kind === "declaration" || kind === "builtin");
  if (!isPlain || items.length === 0) return list(at, items, true);
  return declaration(
    at,
    items.flatMap((item) => (item.kind === "declaration" ? item.bindings : [undefined])),
    true,
  );
}

function rejectElement(p: Parser, declarator: Declarator): never {
  if (!isOneOf(p.char(), "[{")) p.syntaxError();
  p.errorNear("declaration", `Can't declare ${p.char() === "[" ? "array" : "hash"} element in "${declarator}"`);
  p.abortCompilation();
}

function readDeclaredName(p: Parser, declarator: Declarator): string {
  if ((p.peek() === "$" && p.startsWord(p.pos + 1)) || p.match(/\{\s*["'$\\]/y)) {
    p.errorNear("declaration", `Can't declare scalar dereference in "${declarator}"`);
    p.abortCompilation();
  }
  if (!p.accept("{")) return readVariableName(p) || p.syntaxError();
  p.peek();
  const name = readVariableName(p) + p.takeUpTo(p.wordEnd(p.pos));
  p.expect("}");
  return name;
}

function parseOne(p: Parser, at: number, declarator: Declarator): Expr {
  const sigil = p.peek();
  if (sigil !== "$" && sigil !== "@" && sigil !== "%") p.syntaxError();
  p.pos++;
  const name = readDeclaredName(p, declarator);
  if (declarator === "our") {
    if (name.includes("::"))
      p.errorAfter("declaration", `No package name allowed for variable ${sigil}${name} in "our"`);
    p.scopes.declareOur(sigil, name);
    return { ...globalNamed(p, at, sigil, qualify(name, p.host.hints.package)), declared: true };
  }
  if (name.includes("::"))
    p.errorAfter("declaration", `"${declarator}" variable ${sigil}${name} can't be in a package`);
  else if (isForcedIntoMain(name) && !/^[A-Z]/.test(name)) {
    p.errorAfter("declaration", `Can't use global ${sigil}${withCaret(name)} in "${declarator}"`);
  }
  return declaration(at, [p.scopes.declare(sigil, name, declarator)], false);
}
