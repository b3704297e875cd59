import type { Expr } from "../../ast";
import { globalNamed, qualify } from "../../resolve/variables";
import { claimBareword } from "../checks/barewords";
import type { Parser } from "../parser";

const STANDARD_HANDLE = /^(?:main::)?(?:STDIN|STDOUT|STDERR|ARGV|ARGVOUT|DATA|_)$/;

export function handleNamed(p: Parser, at: number, name: string): Expr {
  if (!p.has("bareword_filehandles") && !STANDARD_HANDLE.test(name)) {
    p.error("bareword-handle", `Bareword filehandle "${name}" not allowed under 'no feature "bareword_filehandles"'`);
  }
  return globalNamed(p, at, "*", qualify(name, p.host.hints.package), p.line);
}

/** Where a handle is expected, a bareword is its glob. */
export function asHandle(p: Parser, operand: Expr): Expr {
  if (operand.kind !== "bareword") return operand;
  claimBareword(p, operand);
  return handleNamed(p, operand.at, operand.name);
}
