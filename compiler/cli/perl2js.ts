// The compiler's command line.
import yargs from "yargs";
import { hideBin } from "yargs/helpers";
import { version } from "../../package.json";
import { BuildError } from "../build/errors";
import { buildCommand } from "./commands/build";
import { checkCommand } from "./commands/check";
import { explain } from "./commands/report";
import { runCommand, scriptIndex, withInspectorAddress } from "./commands/run";

const USAGE_STATUS = 2;

function fail(message: string | null, error: unknown): never {
  if (error instanceof Error && error.name !== "YError" && !(error instanceof BuildError)) throw error;
  if (error instanceof BuildError) explain(error, args.includes("--json"));
  else console.error(`${message}\nRun "perl2js --help" for usage.`);
  process.exit(error instanceof BuildError ? 1 : USAGE_STATUS);
}

/** `-Ilib`, as perl takes it. */
const splitLibraryFolder = (arg: string): string[] => (/^-I[^=]/.test(arg) ? ["-I", arg.slice(2)] : [arg]);

const args = hideBin(process.argv);
const scriptAt = args[0] === "run" ? scriptIndex(args) : -1;
const scriptArguments = scriptAt < 0 ? [] : args.splice(scriptAt + 1);
if (scriptArguments[0] === "--") scriptArguments.shift();

await yargs(args.map(withInspectorAddress).flatMap(splitLibraryFolder))
  .scriptName("perl2js")
  .usage("Compiles Perl 5 to JavaScript.\n\nUsage: $0 <command> [options]")
  .parserConfiguration({ "greedy-arrays": false, "parse-positional-numbers": false })
  .command(buildCommand)
  .command(checkCommand)
  .command(runCommand(scriptArguments))
  .demandCommand(1, "Name a command: build, check or run.")
  .strict()
  .version(version)
  .alias("help", "h")
  .fail(fail)
  .parseAsync();
