// The warning that comes before a syntax error when one term follows another.
import { isKeyword } from "../keywords";
import type { Parser } from "../parser";
import { previousTokenStart, tokenEnd } from "../source/near";

const TERM_KINDS: readonly [RegExp, string][] = [
  [/^["']/, "String"],
  [/^`/, "Backticks"],
  [/^\$#/, "Array length"],
  [/^\$/, "Scalar"],
  [/^@/, "Array"],
  [/^\\/, "Backslash"],
  [/^\d/, "Number"],
  [/^[A-Za-z_\x80-\uffff]/, "Bareword"],
];

export function missingOperatorWarning(p: Parser): string | undefined {
  const start = p.spaceEnd(p.pos);
  const token = p.text.slice(start, tokenEnd(p, start)).trimEnd();
  const kind = TERM_KINDS.find(([pattern]) => pattern.test(token))?.[1];
  const before = p.text.slice(Math.max(0, start - 200), start);
  const lastWord = /(?<![$@%&\w:\x80-\uffff])[A-Za-z_\x80-\uffff][\w:\x80-\uffff]*(?=\s*$)/.exec(before)?.[0];
  if (!kind || !/[\w)\]"'\x80-\uffff]\s*$/.test(before) || isKeyword(p, token) || (lastWord && isKeyword(p, lastWord)))
    return undefined;
  const { file } = p.host.hints;
  const startsLine = before.endsWith("\n");
  const near = p.text.slice(previousTokenStart(p, start), start + token.length);
  const advice = startsLine
    ? "Missing semicolon on previous line?"
    : lastWord
      ? `Do you need to predeclare ${lastWord}?`
      : `Missing operator before ${kind !== "Bareword" && before.endsWith(" ") ? " " : ""}${token}?`;
  return `${kind} found where operator expected at ${file} line ${p.buffer.lineAt(start)}, near "${p.quote(near)}"\n\t(${p.quote(advice)})\n`;
}
