import type { CommandModule, InferredOptionTypes } from "yargs";
import { survey } from "../../build/survey/spawn";
import { surveyOptions } from "./options";

export const checkCommand: CommandModule<object, InferredOptionTypes<typeof surveyOptions> & { script: string }> = {
  command: "check <script>",
  describe: "Compile a script and write nothing. Like perl -c, this runs BEGIN blocks and use",
  builder: (yargs) => yargs.positional("script", { type: "string", demandOption: true }).options(surveyOptions),
  async handler({ script, include, lifetimes, I: libraries }) {
    const { warnings, notes } = await survey({ input: script, include, lifetimes, libraries, compiler: false });
    process.stderr.write(warnings);
    for (const note of notes) console.error(note);
    console.log(`${script} syntax OK`);
  },
};
