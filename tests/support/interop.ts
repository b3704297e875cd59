// The Perl and the apps in tests/interop, in a folder of their own.
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "./project";
import { inTemporaryFolder, type Outcome, perl2js, ROOT, succeed } from "./run";

/** An app that imports two modules and embeds a script. */
export const appSource = (module: string, item: string, script: string): string => `
import Till, { halves, label_of, outer } from "${module}";
import Item from "${item}";
import { run } from "${script}";
console.log(Till.new().add({ price: 2 }).total((p) => p * 2), halves("ab"), label_of(Item.new("tea")));
try { outer("broken"); } catch (error) { console.log(error.file, error.line); }
run({ args: ["upper"], stdin: "abc" }).then(({ stdout }) => console.log(stdout.toString()));
`;

export const APP_OF_SOURCES = appSource("./lib/Till.pm", "./lib/Shop/Item.pm", "./tool.pl");
export const APP_OUTCOME: Outcome = { stdout: "4 a|b tea\nlib/Till.pm 51\nABC\n", stderr: "", status: 0 };

export function copySources(folder: string): void {
  cpSync(join(ROOT, "tests/interop"), folder, { recursive: true });
}

/** Gives `body` a copy of tests/interop and the files, from which these packages and perl2js can be imported. */
export const withApp = <T>(
  files: Record<string, string>,
  body: (cwd: string) => Promise<T>,
  packages: string[] = [],
): Promise<T> =>
  inTemporaryFolder((folder) => {
    copySources(folder);
    writeFiles(folder, files);
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(ROOT, join(folder, "node_modules/perl2js"));
    for (const name of packages) symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name));
    return body(folder);
  });

export const BUILD_ALL = ["build", "lib/Till.pm", "lib/Shop/Item.pm", "tool.pl", "--embed", "--outdir", "."];

export const buildAll = (cwd: string, ...options: string[]): Promise<string> =>
  succeed(perl2js([...BUILD_ALL, ...options], { cwd }));
