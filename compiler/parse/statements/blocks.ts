import type { Block, Statement } from "../../ast";
import { checkAfterExec } from "../checks/slips";
import { checkLeadingStatements } from "../checks/void";
import { block } from "../nodes";
import type { Parser } from "../parser";
import { peekCode } from "../source/end";
import { parseStatement } from "./statements";

/** Runs `parse` in a scope of its own for names and pragmas. */
export function withinScope<Result>(p: Parser, parse: () => Result): Result {
  p.descend();
  p.scopes.enter();
  p.host.enterBlock();
  const result = parse();
  p.host.leaveBlock();
  p.scopes.leave();
  p.ascend();
  return result;
}

function parseStatements(p: Parser): Statement[] {
  const statements: Statement[] = [];
  for (let next = peekCode(p); next !== "" && next !== "}"; next = peekCode(p)) {
    const statement = parseStatement(p);
    p.scopes.introduce();
    if (!statement) continue;
    if (statements.length > 0) checkAfterExec(p, statements[statements.length - 1], statement);
    statements.push(statement);
  }
  checkLeadingStatements(p, statements);
  p.statementLine = undefined;
  return statements;
}

/** `{ ... }`. `prepare` runs just inside it. */
export function parseBlock(p: Parser, prepare?: () => void): Block {
  p.expect("{");
  const at = p.at - 1;
  return withinScope(p, () => {
    prepare?.();
    const statements = parseStatements(p);
    const end = p.at;
    p.expect("}");
    return { ...block(at, statements), end };
  });
}

/** A block inside a statement, which perl then places at the line of the brace. */
export function parseInnerBlock(p: Parser): Block {
  const line = p.line;
  const body = parseBlock(p);
  p.statementLine = line;
  return body;
}

/** Statements up to the end of the text. */
export function parseToEnd(p: Parser): Block {
  const body = block(p.at, parseStatements(p));
  if (p.char() === "}") {
    p.errorAtLineEnd("unmatched-bracket", "Unmatched right curly bracket");
    p.syntaxError();
  }
  return body;
}
