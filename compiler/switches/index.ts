// From a command line to the program that it asks for.
import { die } from "../../runtime/core/errors";
import { perl } from "../../runtime/core/interpreter";
import { NOWHERE, type Site } from "../../runtime/core/site";
import { warn } from "../../runtime/core/warnings";
import { lastError } from "../../runtime/host/errors";
import { changeDirectory, EXECUTE, fileStatus, mayAccess, readFile } from "../../runtime/host/files";
import { environmentVariable } from "../../runtime/host/host";
import type { Settings } from "../../runtime/io/settings";
import { programFor } from "./inquiries";
import { Options } from "./options";
import { parseUnicodeFlags, SwitchReader } from "./reader";
import { weave } from "./weave";

export interface Program {
  file: string;
  /** With `-M`, `-n` and the like written in. */
  text: string;
  firstLine?: number;
  checkOnly: boolean;
  /** For `applySettings`. */
  settings: Settings;
}

/** It reads the script and extends `@INC`, so it needs a running interpreter. A bad switch is a Perl error. */
export function parseSwitches(commandLine: string[]): Program & { args: string[] } {
  const args = [...commandLine];
  const options = new Options();
  const reader = new SwitchReader(options, "command", NOWHERE, () => args.shift());
  while (options.inquiry === undefined && /^-./s.test(args[0] ?? "")) {
    const word = args.shift()!;
    if (/^--\s*$/.test(word)) break;
    reader.read(word === "--version" ? "v" : word === "--help" ? "h" : word.slice(1));
  }
  const given = options.includes.splice(0);
  readEnvironment(options);
  perl.main.glob("INC").array.unshift([...options.includes.splice(0).reverse(), ...given]);
  if (options.inquiry) return { ...withShebang("-e", programFor(options.inquiry), new Options()), args };

  const file = options.code ? "-e" : locate(args.shift() ?? "-", options);
  const text = options.code ? `${options.code.join("\n")}\n` : readScript(file);
  const program = withShebang(
    file,
    options.embedded === undefined ? text : embeddedScript(text, options.embedded),
    options,
  );
  if (options.settings.inPlace !== undefined && args.length === 0)
    warn(NOWHERE, "-i used with no filenames on the command line, reading from STDIN");
  return { ...program, args };
}

/** The program, with the switches of its own `#!` line added to any others. */
function withShebang(file: string, text: string, options: Options): Program {
  const switches = /^(?:\xef\xbb\xbf)?[ \t]*:?#!.*?(?:perl|indir)\S*[ \t]+-(.*)/.exec(text)?.[1];
  const site: Site = { hints: { ...NOWHERE.hints, file }, line: 1 };
  const { unicode } = options.settings;
  if (switches !== undefined) new SwitchReader(options, "shebang", site).read(switches);
  const shebangUnicode = / -C\S*/.exec(` -${switches}`)?.[0].trim();
  if (unicode !== options.settings.unicode) die(site, `Too late for "${shebangUnicode}" option`);
  return { file, ...weave(text, options, options.includes), checkOnly: options.checkOnly, settings: options.settings };
}

function readEnvironment(options: Options): void {
  const unicode = environmentVariable("PERL_UNICODE");
  if (unicode !== undefined) options.settings.unicode ??= parseUnicodeFlags(unicode, NOWHERE);
  for (const word of environmentVariable("PERL5OPT")?.match(/\S+/g) ?? []) {
    const group = word.replace(/^-/, "");
    if (!/^(?:[CDIMTUWdmtw]|$)/.test(group)) die(NOWHERE, `Illegal switch in PERL5OPT: -${group[0]}`);
    new SwitchReader(options, "environment", NOWHERE).read(group);
  }
}

function locate(name: string, { searchesPath }: Options): string {
  if (!searchesPath || name.includes("/")) return name;
  const paths = (environmentVariable("PATH") ?? "").split(":").map((folder) => `${folder || "."}/${name}`);
  const files = paths.filter((path) => fileStatus(path)?.isFile());
  const problem = files.length > 0 ? `Can't execute ${files[0]}` : `Can't find ${name} on PATH`;
  return files.find((path) => mayAccess(path, EXECUTE)) ?? die(NOWHERE, problem);
}

function readScript(file: string): string {
  if (file === "-") return readStandardInput();
  return readFile(file) ?? die(NOWHERE, `Can't open perl script "${file}": ${lastError()}\n`);
}

/** What follows `__END__` is left for the program, as `STDIN` and as `DATA`. */
function readStandardInput(): string {
  const stream = perl.main.glob("STDIN").io.stream!;
  const text = stream.read(Infinity);
  const marker = /^__(?:END|DATA)__\b.*\n/m.exec(text);
  if (marker) stream.unread(text.slice(marker.index + marker[0].length));
  return text;
}

function embeddedScript(text: string, directory: string): string {
  const start = text.search(/^#!.*perl/m);
  if (start < 0) die(NOWHERE, "No Perl script found in input\n");
  if (directory !== "" && !changeDirectory(directory)) die(NOWHERE, `Can't chdir to ${directory}`);
  return text.slice(start);
}
