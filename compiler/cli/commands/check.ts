import type { CommandModule, InferredOptionTypes } from "yargs";
import { isModule } from "../../build/build";
import { survey } from "../../build/survey/spawn";
import { surveyOptions } from "./options";
import { report } from "./report";

export const checkCommand: CommandModule<object, InferredOptionTypes<typeof surveyOptions> & { script: string }> = {
  command: "check <script>",
  describe: "List what in a program will not work. Like perl -c, this runs BEGIN blocks and use",
  builder: (yargs) => yargs.positional("script", { type: "string", demandOption: true }).options(surveyOptions),
  async handler({ script, include, lifetimes, json, I: libraries }) {
    const { warnings, notes, findings } = await survey({
      input: script,
      asModule: isModule(script),
      include,
      lifetimes,
      libraries,
      compiler: false,
      checking: true,
    });
    process.stderr.write(warnings);
    for (const note of notes) console.error(note);
    report(findings, json);
    const errors = findings.filter(({ severity }) => severity === "error").length;
    if (errors > 0) process.exitCode = 1;
    if (!json)
      console.log(errors > 0 ? `${script} has ${errors} ${errors === 1 ? "error" : "errors"}` : `${script} syntax OK`);
  },
};
