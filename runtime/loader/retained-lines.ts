// The source lines that `$^P` asks to have kept in `@{"_<FILE"}`, for debuggers and for modules that quote code.
import { perl } from "../core/interpreter";
import { toInteger } from "../values/convert";
import { flaggedIf } from "../values/text";
import type { Source } from "./steps";

export const DebugFlag = {
  keepsLines: 0x402,
  namesEvals: 0x100,
  keepsEvalsWithoutSubs: 0x800,
  keepsFailedEvals: 0x1000,
} as const;

export const debugFlags = (): number => toInteger(perl.main.find("\x10")?.scalar.get());

const DIRECTIVE = /^#\s*line\s+(\d+)\s+"?([^"\n]+)"?\s*$/;

export function retainLines({ file, text, wide = false, origin, firstLine = 1 }: Source): void {
  const lines = (origin === "eval" ? `${text}\n;` : text).split(/(?<=\n)/);
  const listOf = (name: string) => {
    const glob = perl.main.glob(`_<${name}`);
    glob.scalar.set(name);
    return glob.array;
  };
  const own = listOf(file);
  let renamed: { list: typeof own; shift: number } | undefined;
  lines.forEach((line, index) => {
    own.store(index + firstLine, flaggedIf(wide, line));
    renamed?.list.store(index + renamed.shift, flaggedIf(wide, line));
    const directive = DIRECTIVE.exec(line);
    if (directive) renamed = { list: listOf(directive[2]), shift: Number(directive[1]) - index - 1 };
  });
}

/** An `eval` that defined no sub leaves nothing that could refer to its lines. */
export function forgetEvalLines(file: string, compiled: boolean): void {
  const wanted = compiled ? DebugFlag.keepsEvalsWithoutSubs : DebugFlag.keepsFailedEvals;
  if (!(debugFlags() & wanted)) perl.main.remove(`_<${file}`);
}
