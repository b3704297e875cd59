// Which optional parts of the runtime a program can come to need.
import { perl } from "../../../runtime/core/interpreter";
import { moduleOfFile } from "../../../runtime/loader/search";
import type { Recording, Step } from "../../../runtime/loader/steps";
import { extensionModules } from "../../../runtime/modules/lists/extensions";
import { toChars } from "../../../runtime/values/convert";
import { allBuiltins, withNeeds } from "../builtin-table";
import type { Reach } from "./follow";
import type { Recorder } from "./recorder";

/** The modules that the runtime loads by itself, each with the signs in the source that it may. */
const IMPLIED: Record<string, RegExp> = {
  Encode: /:\s*encoding\b(?!\(utf-?8(?:-strict)?\))/i,
  "Internals::Crypt": /\bcrypt\b/,
  attributes: /_ATTRIBUTES\b|\b(?:sub\b[^{;]*|my\s*[$@%(][^=;]*)(?<!:):\s*(?!lvalue|method|prototype)[a-z]/i,
  PerlIO: /\bPerlIO::/,
};

/** The methods of IO::File, which a method call on a handle loads. A name that is computed counts as "". */
const HANDLE_METHODS = new Set(
  (
    " autoflush binmode blocking clearerr close eof error fcntl fdopen fileno flush format_write getc getline getlines " +
    "getpos input_line_number ioctl open opened print printf printflush read say seek setpos stat sync sysread sysseek " +
    "syswrite tell truncate ungetc untaint write input_record_separator output_field_separator output_record_separator"
  ).split(" "),
);

/** Whether a file that loads on demand relied on something that depends on what has run by then. */
function dependsOnOrder(late: Recording[], all: Recording[]): boolean {
  const definers = new Map<string, Recording>();
  for (const recording of late) {
    for (const step of recording.steps) {
      if (step[0] !== "sub" && step[0] !== "declare") continue;
      definers.set(`sub ${step[1].name}`, recording);
      if (step[1].prototype !== undefined) definers.set(`prototype ${step[1].name}`, recording);
    }
  }
  const isFickle = (step: Step, recording: Recording): boolean =>
    step[0] === "expect" &&
    (step[1] === "handle" ||
      step[1] === "package" ||
      (definers.get(`${step[1]} ${step[2].split(" ")[0]}`) ?? recording) !== recording);
  if (late.length > 0 && all.some(({ source }) => source.text.includes("CORE::GLOBAL"))) return true;
  return late.some((recording) => recording.steps.some((step) => isFickle(step, recording)));
}

/** `late` are the files that load only once the program runs. */
export function needsCompiler(recorder: Recorder, { references, missing, broken }: Reach, late: Recording[]): boolean {
  if (recorder.transient.length > 0 || broken.size > 0 || dependsOnOrder(late, [...references.keys()])) return true;
  if ([...references.values()].some(({ compiles, computed }) => compiles || computed.length > 0)) return true;
  // A file that is missing now may be written, or brought into `@INC`, by the program itself.
  const changesPath = [...references.keys()].some(({ source }) => /@INC\b|\$INC\[/.test(source.text));
  return missing.some((name) => changesPath || moduleOfFile(name) === undefined);
}

export function neededBuiltins({ references, builtins }: Reach, withCompiler: boolean): string[] {
  const texts = Array.from(references.keys(), ({ source }) => source.text);
  const mentions = (pattern: RegExp): boolean => texts.some((text) => pattern.test(text));
  const loaded = perl.main.glob("INC").hash.keys();
  const names = [...builtins, ...loaded.map((file) => moduleOfFile(toChars(file)) ?? "")];
  names.push(...Object.keys(IMPLIED).filter((name) => mentions(IMPLIED[name])));
  for (const { source } of references.keys()) names.push(moduleOfFile(source.name ?? "") ?? "");
  for (const { methods } of references.values()) {
    if ([...methods].some((method) => HANDLE_METHODS.has(method))) names.push("IO::File");
  }
  // Code compiled at run time may use any everyday module, and any other that the program has the name of.
  const isReachable = (name: string): boolean =>
    !(name in extensionModules) || mentions(new RegExp(`\\b${name.replaceAll("::", "(?:::|/)")}\\b`));
  return withNeeds(withCompiler ? [...names, ...allBuiltins().filter(isReachable)] : names);
}
