// Whole programs by other people: installed from npm, bundled, and run with their sources gone and no Perl library.
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { missingFrom } from "../support/library";
import { INSTALL_LIMIT_MS, npm } from "../support/npm";
import { withFiles, WITHOUT_PERL, writeFiles } from "../support/project";
import { newTemporaryFolder, NPERL, type Outcome, perl2js, run } from "../support/run";

const tools = {
  exiftool: { release: "exiftool-vendored.pl@13.64.0", script: "exiftool-vendored.pl/bin/exiftool" },
  cloc: { release: "cloc@2.11.0", script: "cloc/lib/cloc" },
  "diff-so-fancy": { release: "diff-so-fancy@1.4.12", script: "diff-so-fancy/dist/diff-so-fancy" },
};

/** One grey pixel. */
const PNG = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg==";

const sources = {
  "src/count.c": "/* two\n   lines */\nint main(void) {\n\n  return 0; // done\n}\n",
  "src/greet.py": '"""Greets."""\n# a comment\nprint("hello")\n',
};

const DIFF = `diff --git a/list.txt b/list.txt
index 1111111..2222222 100644
--- a/list.txt
+++ b/list.txt
@@ -1,2 +1,2 @@
 apples
-two pears
+three pears
`;

/** What perl 5.36 printed for the same command. */
const expected = (name: string): Outcome => ({
  stdout: readFileSync(join(__dirname, "tools", `${name}.out`), "latin1"),
  stderr: "",
  status: 0,
});

// The tools use standard modules, which a build takes from an installed library.
const describeWithLibrary = missingFrom(["Getopt/Long.pm", "Test/More.pm"]).length === 0 ? describe : describe.skip;

describeWithLibrary("bundled from npm", () => {
  let cwd: string;

  beforeAll(async () => {
    cwd = newTemporaryFolder();
    writeFiles(cwd, { "package.json": "{}", ...sources });
    writeFileSync(join(cwd, "pixel.png"), Buffer.from(PNG, "base64"));
    // The only command that the tools can find, which fixes the width of the terminal.
    writeFileSync(join(cwd, "tput"), "#!/bin/sh\necho 40\n", { mode: 0o755 });
    const releases = Object.values(tools).map(({ release }) => release);
    await npm(["install", "--ignore-scripts", ...releases], cwd);
    for (const [name, { script }] of Object.entries(tools)) {
      const built = await perl2js(["build", `node_modules/${script}`, "--bundle", "-o", `${name}.mjs`], { cwd });
      expect(built).toMatchObject({ status: 0 });
    }
    rmSync(join(cwd, "node_modules"), { recursive: true });
  }, INSTALL_LIMIT_MS);

  afterAll(() => rmSync(cwd, { recursive: true, force: true }));

  const tool = (name: keyof typeof tools, args: string[], input?: string): Promise<Outcome> =>
    run(process.execPath, [`${name}.mjs`, ...args], { cwd, input, env: { ...WITHOUT_PERL, PATH: cwd } });

  test("ExifTool writes tags, and reads them back in another language", async () => {
    const tags = ["-XMP:Title=A pixel", "-EXIF:ExposureTime=1/250", "-GPSLatitude=51.5", "-Orientation#=6"];
    expect(await tool("exiftool", ["-q", ...tags, "pixel.png"])).toMatchObject({ stderr: "", status: 0 });
    expect(await tool("exiftool", ["-G", "-lang", "de", "--System:all", "pixel.png"])).toEqual(expected("exiftool"));
  });

  test("cloc counts code", async () => {
    expect(await tool("cloc", ["--quiet", "--hide-rate", "--by-file", "src"])).toEqual(expected("cloc"));
  });

  test("diff-so-fancy marks what changed", async () => {
    expect(await tool("diff-so-fancy", [], DIFF)).toEqual(expected("diff-so-fancy"));
  });
});

describeWithLibrary("a bundled script", () => {
  const script = "use Pod::Usage; pod2usage(1);\n__END__\n\n=encoding utf8\n\n=head1 SYNOPSIS\n\nsort */all\n\n=cut\n";

  test("still finds its POD for pod2usage", () =>
    withFiles({ "app.pl": script }, async (cwd) => {
      expect(await perl2js(["build", "app.pl", "--bundle"], { cwd })).toMatchObject({ status: 0 });
      rmSync(join(cwd, "app.pl"));
      const outcome = await run(join(cwd, "app.mjs"), [], { cwd, env: WITHOUT_PERL });
      expect(outcome).toEqual({ stdout: "Usage:\n    sort */all\n\n", stderr: "", status: 1 });
    }));
});

const PROVE = "/usr/bin/prove";

(existsSync(PROVE) ? test : test.skip)("prove, itself under nperl, runs a Test::More suite with nperl", () =>
  withFiles(
    {
      "t/good.t": "use Test::More; is_deeply [1], [1]; subtest inner => sub { plan tests => 1; pass }; done_testing",
      "t/bad.t": "use Test::More tests => 2; ok 1; is 1, 2",
    },
    async (cwd) => {
      const { stdout, status } = await run(NPERL, [PROVE, "--exec", NPERL, "t"], { cwd });
      expect([status, stdout]).toEqual([1, expect.stringMatching(/good\.t \.+ ok[^]*Failed test: {2}2\n[^]*Tests=4/)]);
    },
  ),
);
