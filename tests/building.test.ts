import { parse } from "acorn";
import { readdirSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { SourceMapConsumer } from "source-map";
import { version } from "../package.json";
import { withFiles, WITHOUT_PERL, writeFiles } from "./support/project";
import { type Outcome, perl2js, run } from "./support/run";

/** Builds app.pl into out/, and returns the output's text. */
async function build(cwd: string, ...options: string[]): Promise<string> {
  expect(await perl2js(["build", "app.pl", "-o", "out/app.mjs", ...options], { cwd })).toMatchObject({ status: 0 });
  return readFileSync(join(cwd, "out/app.mjs"), "utf8");
}

const runBuilt = (cwd: string, args: string[] = [], env = {}): Promise<Outcome> =>
  run(join(cwd, "out/app.mjs"), args, { cwd: join(cwd, "out"), env: { ...WITHOUT_PERL, ...env } });

function removeSources(cwd: string): void {
  for (const name of ["app.pl", "lib"]) rmSync(join(cwd, name), { recursive: true, force: true });
}

const COMPILER_MARK = "requires explicit package name";

const shop = {
  "app.pl": `use strict; use FindBin; use lib "$FindBin::Bin/lib";
use constant WHO => $ENV{WHO};
use Shop::Till;
sub late { require Shop::Late; Shop::Late::word() }
print WHO, " ", Shop::Till->name, " ", ($INC{"Shop/Late.pm"} ? "early" : "lazy"), " ", late(), " ", <DATA>;
print eval { require Shop::Absent; 1 } ? "found\\n" : "absent\\n";
Shop::Till->fail;
__DATA__
data
`,
  "lib/Shop/Base.pm": 'package Shop::Base; sub name { "base" } 1;',
  "lib/Shop/Till.pm": "package Shop::Till; use parent 'Shop::Base';\nsub fail { $! = 3; die 'no change' }\n1;",
  "lib/Shop/Late.pm": 'package Shop::Late; sub word { "late" } 1;',
};

describe("perl2js build", () => {
  test.concurrent.each([[[]], [["--bundle"]], [["--bundle", "--minify"]]])("%j runs without its sources", (options) =>
    withFiles(shop, async (cwd) => {
      const code = await build(cwd, ...options);
      removeSources(cwd);
      expect(await runBuilt(cwd, [], { WHO: "Ada" })).toEqual({
        stdout: "Ada base lazy late data\nabsent\n",
        stderr: "no change at lib/Shop/Till.pm line 2, <DATA> line 1.\n",
        status: 3,
      });
      expect(() => parse(code, { ecmaVersion: "latest", sourceType: "module" })).not.toThrow();
      expect(code).not.toContain(COMPILER_MARK);
      expect(readdirSync(join(cwd, "out")).length).toBe(options.length > 0 ? 2 : 3);
    }),
  );

  test.concurrent("gives the same bytes wherever it builds, and maps them to the Perl", () =>
    withFiles(shop, async (first) => {
      const code = await build(first, "--bundle");
      expect(await withFiles(shop, (second) => build(second, "--bundle"))).toBe(code);
      const map = JSON.parse(readFileSync(join(first, "out/app.mjs.map"), "utf8"));
      const place = { source: "../lib/Shop/Till.pm", line: 2 };
      const positions = await SourceMapConsumer.with(map, null, (found) =>
        found.allGeneratedPositionsFor(place as typeof place & { column: number }),
      );
      expect(positions.map(({ line }) => code.split("\n")[line! - 1]).join()).toContain("no change");
    }),
  );

  test.concurrent.each([[[]], [["--bundle"]]])(
    "%j carries the compiler and the library for a computed name",
    (options) =>
      withFiles(
        {
          "app.pl":
            'my $n = 20; eval "require Plugin::$ARGV[0]" or die $@; print "Plugin::$ARGV[0]"->go + eval "\\$n + 1"',
          "lib/Plugin/One.pm": "package Plugin::One; sub go { 1 } 1",
          "lib/Plugin/Two.pm": "package Plugin::Two; die 'loaded'",
        },
        async (cwd) => {
          await build(cwd, "-I", "lib", ...options);
          removeSources(cwd);
          expect(await runBuilt(cwd, ["One"])).toEqual({ stdout: "22", stderr: "", status: 0 });
        },
      ),
  );

  test.concurrent("parses as perl would whichever order its files load in", () =>
    withFiles(
      {
        "app.pl": "require Count if @ARGV; require User; require Count; print User::go();",
        "lib/Count.pm": "package Count; sub of($) { $_[0] } 1",
        "lib/User.pm": "package User; sub go { my @list = (7, 8); Count::of(@list) } 1",
      },
      async (cwd) => {
        await build(cwd, "-Ilib");
        removeSources(cwd);
        expect([(await runBuilt(cwd)).stdout, (await runBuilt(cwd, ["first"])).stdout]).toEqual(["7", "2"]);
      },
    ),
  );

  test.concurrent("includes a file required from the script's own folder", () =>
    withFiles(
      { "app.pl": 'use FindBin; require "$FindBin::Bin/lib/part.pl"; print part()', "lib/part.pl": "sub part { 5 } 1" },
      async (cwd) => {
        expect(await build(cwd)).not.toContain(cwd);
        removeSources(cwd);
        expect(await runBuilt(cwd)).toEqual({ stdout: "5", stderr: "", status: 0 });
      },
    ),
  );

  const varying = { "app.pl": "BEGIN { print 'once ' }\nuse if $ENV{WHOLE}, 'integer';\nprint 7 / 2;" };

  test.concurrent("fails at the line where compile time came out differently", () =>
    withFiles(varying, async (cwd) => {
      await build(cwd);
      expect((await runBuilt(cwd)).stdout).toBe("once 3.5");
      expect((await runBuilt(cwd, [], { WHOLE: "1" })).stderr).toMatch(/parse differently.* at app\.pl line 2\.\n$/);
    }),
  );

  test.concurrent("resumes parsing there if it has the compiler, without repeating a step", () =>
    withFiles(varying, async (cwd) => {
      await build(cwd, "--compiler");
      expect(await runBuilt(cwd, [], { WHOLE: "1" })).toEqual({ stdout: "once 3", stderr: "", status: 0 });
    }),
  );

  test.concurrent("counts references only for a program that can tell", () =>
    withFiles({ "app.pl": "sub DESTROY { print 'gone ' } { my $x = bless [] } print 'end '" }, async (cwd) => {
      await build(cwd);
      expect((await runBuilt(cwd)).stdout).toBe("gone end ");
      await build(cwd, "--lifetimes", "off");
      expect((await runBuilt(cwd)).stdout).toBe("end gone ");
    }),
  );

  test.concurrent("recurses deeply", () =>
    withFiles({ "app.pl": "sub depth { $_[0] ? 1 + depth($_[0] - 1) : 0 } print depth(30000)" }, async (cwd) => {
      await build(cwd, "--bundle");
      expect((await runBuilt(cwd)).stdout).toBe("30000");
    }),
  );

  test.concurrent("leaves the earlier output alone when it fails", () =>
    withFiles({ "app.pl": "print 1" }, async (cwd) => {
      const before = await build(cwd);
      for (const [source, message] of [
        ["print 1;\nmy $x = ;", /^error: syntax error at app\.pl line 2/],
        ["use No::Such;", /^error: Can't locate No\/Such\.pm in @INC.* at app\.pl line 1\./],
        ["BEGIN { exit }", /^app\.pl exited while it was being compiled/],
      ] as const) {
        writeFiles(cwd, { "app.pl": source });
        const outcome = await perl2js(["build", "app.pl", "-o", "out/app.mjs"], { cwd });
        expect(outcome).toEqual({ stdout: "", stderr: expect.stringMatching(message), status: 1 });
      }
      expect(readFileSync(join(cwd, "out/app.mjs"), "utf8")).toBe(before);
    }),
  );

  test.concurrent("never overwrites an input", () =>
    withFiles(shop, async (cwd) => {
      renameSync(join(cwd, "app.pl"), join(cwd, "real.pl"));
      symlinkSync("real.pl", join(cwd, "app.pl"));
      for (const output of ["real.pl", "lib/Shop/Late.pm"]) {
        const { stderr } = await perl2js(["build", "app.pl", "-o", output], { cwd });
        expect(stderr).toBe(`Won't overwrite ${output}: it is an input of this build\n`);
      }
    }),
  );
});

describe("perl2js", () => {
  const files = { "app.pl": 'print "@ARGV"; exit 4', "bad.pl": "use strict;\n$x = 1;" };

  test.concurrent("run passes on all that follows the script, and its status", () =>
    withFiles(files, async (cwd) => {
      const outcome = await perl2js(["run", "-I", "lib", "app.pl", "--help", "007"], { cwd });
      expect(outcome).toEqual({ stdout: "--help 007", stderr: "", status: 4 });
    }),
  );

  test.concurrent("check compiles without running", () =>
    withFiles(files, async (cwd) => {
      expect(await perl2js(["check", "app.pl"], { cwd })).toMatchObject({ status: 0 });
      const failure = (text: string): object => ({ status: 1, stderr: expect.stringContaining(text) });
      expect(await perl2js(["check", "bad.pl"], { cwd })).toMatchObject(failure('Global symbol "$x"'));
      expect(await perl2js(["check", "none.pl"], { cwd })).toMatchObject(failure("No such file"));
    }),
  );

  test.concurrent("tells its version, and refuses an unknown option", async () => {
    expect((await perl2js(["--version"])).stdout).toBe(`${version}\n`);
    expect(await perl2js(["build", "app.pl", "--fast"])).toMatchObject({ status: 2 });
  });
});
