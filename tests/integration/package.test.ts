// The package as a user gets it, installed outside the checkout.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { APP_OF_SOURCES, APP_OUTCOME, appSource, BUILD_ALL, copySources } from "../support/interop";
import { INSTALL_LIMIT_MS, npm } from "../support/npm";
import { WITHOUT_PERL, writeFiles } from "../support/project";
import { inTemporaryFolder, node, ROOT, run, succeed, tsc } from "../support/run";

const git = (cwd: string, ...args: string[]): string => execFileSync("git", args, { cwd, encoding: "utf8" });

/** Packing builds again, which must not happen under the other tests' feet. */
function copyCheckout(to: string): void {
  const files = git(ROOT, "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(to, file));
}

/** Each gives what to pass to `npm install`. */
const ORIGINS: Record<string, (checkout: string) => Promise<string>> = {
  async "npm pack"(checkout) {
    symlinkSync(join(ROOT, "node_modules"), join(checkout, "node_modules"));
    return join(checkout, (await npm(["pack"], checkout)).trim().split("\n").at(-1)!);
  },
  async "a git+file: URL"(checkout) {
    git(checkout, "init", "-q");
    git(checkout, "add", "-A");
    git(checkout, "-c", "user.name=Test", "-c", "user.email=test@example.org", "commit", "-qm", "Copy");
    return `git+file://${checkout}`;
  },
};

const TYPED = `import { compile, type Diagnostic } from "perl2js";
import esbuild from "perl2js/esbuild";
import vite from "perl2js/vite";
export const found: Diagnostic[] = (await compile("1", { file: "A.pm" })).diagnostics;
export const plugins = [esbuild({ libraries: ["lib"] }).name, vite().name];
`;

test.each(Object.keys(ORIGINS))(
  "installed from %s, it runs Perl and builds an app",
  (origin) =>
    inTemporaryFolder(async (folder) => {
      const [checkout, cwd] = [join(folder, "checkout"), join(folder, "app")];
      copyCheckout(checkout);
      copySources(cwd);
      writeFiles(cwd, {
        "package.json": "{}",
        "hooked.mjs": APP_OF_SOURCES,
        "app.mjs": appSource("./Till.mjs", "./Item.mjs", "./tool.mjs"),
        "api.mts": TYPED,
      });
      await npm(["install", await ORIGINS[origin](checkout)], cwd);
      rmSync(checkout, { recursive: true });

      const options = { cwd, env: WITHOUT_PERL };
      const command = (name: string, args: string[]): Promise<string> =>
        succeed(run(join(cwd, "node_modules/.bin", name), args, options));
      expect(await command("nperl", ["-e", "print 6 * 7"])).toBe("42");
      expect(await node(["--import", "perl2js/register", "hooked.mjs"], options)).toEqual(APP_OUTCOME);
      await tsc(["--noEmit", "api.mts"], options);
      await command("perl2js", BUILD_ALL);
      await command("perl2js", ["build", "tool.pl", "--embed", "--bundle"]);

      for (const gone of ["lib", "tool.pl", "node_modules"]) rmSync(join(cwd, gone), { recursive: true });
      expect(await node(["app.mjs"], options)).toEqual(APP_OUTCOME);
    }),
  INSTALL_LIMIT_MS,
);
