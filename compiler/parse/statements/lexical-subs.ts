// `my sub`, `state sub` and `our sub`.
import type { Binding, LexicalSub, Statement, StatementBase, Sub } from "../../ast";
import { qualify } from "../../resolve/variables";
import type { Declarator } from "../expressions/declarations";
import type { Parser } from "../parser";
import { parseDefinition, parsePackageSub } from "./subs";

/** After `my sub`, `state sub` or `our sub`. */
export function parseLexicalSub(p: Parser, base: StatementBase, declarator: Declarator): Statement | undefined {
  const name = p.readName() || p.fail("syntax", `Missing name in "${declarator} sub"`);
  if (name.includes("::")) {
    const message =
      declarator === "our"
        ? `No package name allowed for subroutine &${name} in "our"`
        : `"${declarator}" subroutine &${name} can't be in a package`;
    p.errorQuoting("declaration", message, `${declarator} sub ${name}`);
  }
  if (declarator !== "our") return parseLexicalBody(p, base, p.scopes.declare("&", name, declarator), true);
  p.scopes.declareOur("&", name);
  parsePackageSub(p, qualify(name, p.host.hints.package));
  return undefined;
}

/** Whether the sub has a single instance, which `BEGIN` blocks and code above its declaration can then call. */
function existsOnce(p: Parser, binding: Binding, declares: boolean): boolean {
  if (!declares) return binding.owner === undefined || p.lexicalSubs.get(binding)?.predefined === true;
  const { role } = p.scopes.sub;
  return binding.declarator === "my" ? p.scopes.isOutermost : role !== "anonymous" && role !== "lexical";
}

function predefineLexicalSub(
  p: Parser,
  base: StatementBase,
  binding: Binding,
  declares: boolean,
): Statement | undefined {
  const { sub, hasBody } = parseDefinition(p, "named", binding.name);
  sub.home = binding;
  binding.prototype = sub.prototype;
  binding.firstInstance = true;
  if (p.diagnostics.length > 0) return undefined;
  if (hasBody) p.host.defineSub(sub, p.line);
  else p.host.declareSub(sub);
  if (!declares) return undefined;
  const statement: LexicalSub = { kind: "lexicalSub", ...base, binding, declares, sub: undefined, predefined: true };
  p.lexicalSubs.set(binding, statement);
  return statement;
}

export function parseLexicalBody(
  p: Parser,
  base: StatementBase,
  binding: Binding,
  declares: boolean,
): Statement | undefined {
  if (existsOnce(p, binding, declares)) return predefineLexicalSub(p, base, binding, declares);
  const { sub, hasBody } = parseDefinition(p, "lexical", binding.name);
  binding.prototype = sub.prototype;
  const statement: LexicalSub = { kind: "lexicalSub", ...base, binding, declares, sub: hasBody ? sub : undefined };
  if (declares) p.lexicalSubs.set(binding, statement);
  const declaration = p.lexicalSubs.get(binding);
  if (declares || !hasBody || !declaration) return statement;
  // A later body holds from the declaration on, wherever it stands, unless it needs a variable that is not there yet.
  const later = [...sub.captures].filter(({ id }) => id > binding.id);
  if (!later.every(({ owner }) => isInNamedSub(owner, binding.owner))) return statement;
  for (const variable of later) variable.firstInstance = true;
  declaration.sub = sub;
  return undefined;
}

function isInNamedSub(inner: Sub | undefined, outer: Sub | undefined): boolean {
  for (let sub = inner; sub && sub !== outer; sub = sub.parent) if (sub.role === "named") return true;
  return false;
}
