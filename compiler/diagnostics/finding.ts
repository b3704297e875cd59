// What `check` and `build` tell of a program. `--json` prints these as they are, so the fields are public.
import type { SourceLines } from "./source-lines";

export interface Place {
  file: string;
  line: number;
}

export interface Finding extends Place {
  severity: "error" | "warning";
  /** A stable name for the kind of fault. */
  code: string;
  message: string;
  /** From 1. */
  column: number;
  /** The text of the line. */
  source: string;
  /** A way on. */
  hint?: string;
  /** Each `use` or `require` that led to the file, starting in the main program. */
  chain: (Place & { module: string })[];
  /** The file belongs to an installed Perl library, not to the program. */
  installed?: boolean;
}

export function locate(lines: SourceLines, offset: number): Pick<Finding, "file" | "line" | "column" | "source"> {
  const { line, column } = lines.positionOf(offset);
  return { file: lines.file, line, column: column + 1, source: lines.lineText(line) };
}

/** For the faults whose message does not already say what to do. */
export const HINTS: Record<string, string | undefined> = {
  syntax: "Look just before the caret for a missing semicolon, comma, operator or bracket.",
  "undeclared-variable": "Declare the variable with my, or check its spelling and its sigil.",
  bareword: "Put the word in quotes, or load the module that defines it.",
  unterminated: "Add the closing delimiter. The text starts at the caret.",
  "unclosed-bracket": "Add the closing bracket.",
  "unmatched-bracket": "Remove the bracket, or add the one that opens it.",
  "argument-count": "Compare the call with the function's prototype or its entry in perlfunc.",
  "argument-type": "Pass the variable itself, such as @items or @$items.",
  "not-modifiable": "Only a variable, an element or an lvalue function can be assigned to. To compare, use == or eq.",
  "missing-module": "Add the folder that holds it with -I or PERL5LIB.",
  "native-module": "Use a pure-Perl module that does the same job.",
  "computed-require": "Name each module that it may load with --include MODULE, or put them in a folder given with -I.",
};
