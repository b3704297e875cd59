// `require`, whose operand may be the name of a module.
import type { Expr } from "../../ast";
import { topic } from "../../resolve/variables";
import { isKeyword, quoteWords } from "../keywords";
import { startsVersionString } from "../literals/numbers";
import { nameString } from "../nodes";
import type { Parser } from "../parser";
import { parseUnaryArguments } from "./arguments";
import { callOverride } from "./calls";

/** `require Foo::Bar`, as `use` also needs it. */
export function requireModule(p: Parser, at: number, name: string, isCore = false): Expr {
  if (name.startsWith("::")) p.fail("syntax", `Bareword in require must not start with a double-colon: "${name}"`);
  const operand = nameString(at, `${name.replace(/::$/, "").replaceAll("::", "/")}.pm`);
  return callOverride(p, at, "require", [operand], isCore) ?? { kind: "require", at, operand, bareword: true };
}

function acceptModuleName(p: Parser): string | undefined {
  const start = p.pos;
  const word = p.peekWord();
  if (
    startsVersionString(p) ||
    (isKeyword(p, word) && p.nameEnd(p.pos) === p.pos + word.length) ||
    (quoteWords.has(word) && p.char(word.length) === "'")
  )
    return undefined;
  const name = p.char() === "'" ? "" : p.readName();
  if (name !== "" && !/^CORE::\w+$/.test(name) && p.peek() !== "(" && !p.startsWith("->") && !p.startsWith("=>"))
    return name;
  p.pos = start;
  return undefined;
}

export function parseRequire(p: Parser, at: number, isCore: boolean): Expr {
  const name = acceptModuleName(p);
  if (name !== undefined) {
    const required = requireModule(p, at, name, isCore);
    // The package exists from here on, which decides whether `new Some::Class` is a method call.
    p.host.symbol(`${name.replace(/::$/, "")}::`, "%");
    return required;
  }
  const [operand = topic(p, at)] = parseUnaryArguments(p).args;
  if (operand.kind === "builtin" && p.char(-1) === ">") p.error("syntax", "<> at require-statement should be quotes");
  if (operand.kind === "bareword") {
    p.strictBarewords.delete(operand);
    return requireModule(p, at, operand.name, isCore);
  }
  return callOverride(p, at, "require", [operand], isCore) ?? { kind: "require", at, operand, bareword: false };
}
