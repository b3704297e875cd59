// Which optional parts of the runtime a program can come to need.
import { perl } from "../../../runtime/core/interpreter";
import { moduleOfFile } from "../../../runtime/loader/search";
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

export function needsCompiler(recorder: Recorder, { references, missing, broken }: Reach): boolean {
  if (recorder.transient.length > 0 || broken.size > 0) return true;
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
