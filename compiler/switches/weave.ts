// The Perl that switches put around a program.
import { activeUnicode, UnicodeFlag } from "../../runtime/io/settings";
import type { Options } from "./options";

const END_OF_CODE = /^__(?:END|DATA)__\b/m;

function splitCall({ separator }: Options): string {
  if (separator === undefined) return "our @F=split(' ');";
  return /^([/'"]).*\1/s.test(separator)
    ? `our @F=split(${separator});`
    : `our @F=split(q\0${separator.replaceAll("\\", "\\\\")}\0);`;
}

function defaultLayers(options: Options): string {
  const flags = activeUnicode(options.settings);
  const layer = (flag: number): string => (flags & flag ? ":utf8" : "");
  return flags & UnicodeFlag.D ? `BEGIN { \${^OPEN} = "${layer(UnicodeFlag.i)}\\0${layer(UnicodeFlag.o)}" }` : "";
}

/** `libraries` are the `-I` folders of the `#!` line, which a built program must add for itself. */
function prelude(options: Options, libraries: string[]): string {
  const loop = `LINE: while (defined($_ = readline ARGV)) {${options.chomps ? "chomp;" : ""}${options.splits ? splitCall(options) : ""}`;
  return [
    defaultLayers(options),
    ...libraries.map((folder) => `BEGIN { unshift @INC, q\0${folder}\0 }`),
    ...options.uses,
    options.features ? "use feature ':5.36';" : "",
    options.loop ? loop : "",
  ].join("");
}

function closeLoop(text: string, { loop }: Options): string {
  if (!loop) return text;
  const end = END_OF_CODE.exec(text)?.index ?? text.length;
  const code = text.slice(0, end);
  const inPod = /^=(?!cut\b)/.test(code.match(/^=[a-z]\w*/gm)?.at(-1) ?? "");
  const closing = loop === "print" ? ';}continue{print or die "-p destination: $!\\n";}' : ";}";
  return `${code}${code.endsWith("\n") ? "" : "\n"}${inPod ? "=cut\n" : ""}${closing}${end < text.length ? "\n" : ""}${text.slice(end)}`;
}

/** What goes first is on line 0, so that the program's own lines keep their numbers. */
export function weave(text: string, options: Options, libraries: string[]): { text: string; firstLine?: number } {
  const before = prelude(options, libraries);
  if (before === "") return { text };
  const renumber = before.includes("\n") ? "#line 1\n" : "";
  return { text: `${before}\n${renumber}${closeLoop(text.replace(/^\xef\xbb\xbf/, ""), options)}`, firstLine: 0 };
}
