import { isStackOverflow } from "../../runtime/core/try";
import { reportBarewords } from "./checks/barewords";
import { reportUncheckedCalls } from "./checks/slips";
import { checkLastStatement } from "./checks/void";
import type { ParseHost, ParseInput, ParseResult } from "./host";
import { Parser } from "./parser";
import { parseToEnd } from "./statements/blocks";

const MAX_SOURCE_MB = 64;

/** Parses one file or string `eval`, running its `BEGIN` blocks through `host`. Throws a `CompileError` for bad source. */
export function parse(input: ParseInput, host: ParseHost): ParseResult {
  const p = new Parser(input, host);
  const main = p.scopes.sub;
  if (input.text.length > MAX_SOURCE_MB * 2 ** 20)
    p.fail("size", `Source is too large (the limit is ${MAX_SOURCE_MB} MB)`);
  try {
    main.body = parseToEnd(p);
  } catch (thrown) {
    // The nesting limit assumes a fresh stack, and a string `eval` may start near the end of one.
    if (isStackOverflow(thrown)) p.failTooDeep();
    throw thrown;
  }
  if (input.origin === "program") checkLastStatement(p, main.body);
  reportBarewords(p);
  reportUncheckedCalls(p);
  if (p.diagnostics.length > 0) p.abortCompilation();
  return { main, hasStrayLoopControl: p.hasStrayLoopControl || p.straysFromSub };
}
