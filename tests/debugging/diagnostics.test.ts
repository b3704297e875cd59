import { withFiles } from "../support/project";
import { perl2js } from "../support/run";

const native = (name: string) => `package ${name};\nrequire XSLoader;\nXSLoader::load('${name}');\n1;\n`;

test.each(["check", "build"])("%s shows the line, a caret and a way on", (command) =>
  withFiles({ "typo.pl": 'use strict;\n\tprint "é", $totl;\n' }, async (cwd) => {
    const { stderr, status } = await perl2js([command, "typo.pl"], { cwd });
    expect(status).toBe(1);
    expect(Buffer.from(stderr, "latin1").toString().split("\n").slice(1, 5)).toEqual([
      "  typo.pl:2:13",
      '2 | \tprint "é", $totl;',
      "  | \t           ^",
      "  help: Declare the variable with my, or check its spelling and its sigil.",
    ]);
    expect((await perl2js([command, "typo.pl"], { cwd, env: { FORCE_COLOR: "1" } })).stderr).toContain("\x1b[31m");
  }),
);

test("check lists every obstacle, with the chain of use that leads to it", () =>
  withFiles(
    {
      "app.pl": "use Outer;\nuse Second;\neval { require Optional };\nrequire $ARGV[0];\n",
      "lib/Outer.pm": "package Outer;\nuse First;\nsub spawn { fork }\n1;\n",
      "lib/First.pm": native("First"),
      "lib/Second.pm": native("Second"),
      "lib/Optional.pm": native("Optional"),
    },
    async (cwd) => {
      const { stdout, status } = await perl2js(["check", "-Ilib", "--json", "app.pl"], { cwd });
      const found = JSON.parse(stdout).diagnostics.map(
        ({ severity, code, file, line, chain }) =>
          `${severity} ${code} ${file}:${line} [${chain.map(({ module }) => module)}]`,
      );
      expect(found.sort()).toEqual([
        "error native-module lib/First.pm:3 [Outer,First]",
        "error native-module lib/Second.pm:3 [Second]",
        "error unsupported-function lib/Outer.pm:3 [Outer]",
        "warning computed-require app.pl:4 []",
        "warning native-module lib/Optional.pm:3 [Optional]",
      ]);
      expect(status).toBe(1);
    },
  ));

test("a missing module is shown where it is used", () =>
  withFiles({ "app.pl": "use Outer;\n", "Outer.pm": "package Outer;\n  use Nowhere;\n1;\n" }, async (cwd) => {
    const { stdout } = await perl2js(["build", "-I.", "--json", "app.pl"], { cwd });
    expect(JSON.parse(stdout).diagnostics).toMatchObject([
      { code: "missing-module", line: 2, column: 3, chain: [{ module: "Outer", file: "app.pl", line: 1 }] },
    ]);
  }));
