// Files that modules read as they load.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { withFiles, WITHOUT_PERL } from "./support/project";
import { perl2js, run } from "./support/run";

const files = {
  "app.pl": "use Words; print $Words::text",
  "lib/Words.pm": `
    package Words;
    my $file = __FILE__ =~ s/\\.pm$//r . "/list.txt";
    -f $file and -s _ == 5 and open my $fh, "<", $file or die "no words\\n";
    our $text = <$fh>;`,
  "lib/Words/list.txt": "caf\xe9",
};

test("a build carries those of an installed library", () =>
  withFiles(files, async (cwd) => {
    const env = { PERL2JS_LIBRARY: join(cwd, "lib") };
    expect(await perl2js(["build", "app.pl"], { cwd, env })).toMatchObject({ stderr: "", status: 0 });
    rmSync(join(cwd, "lib"), { recursive: true });
    const outcome = await run(join(cwd, "app.mjs"), [], { cwd, env: WITHOUT_PERL });
    expect(outcome).toEqual({ stdout: "caf\xc3\xa9", stderr: "", status: 0 });
  }));

test("a build names those of the program's own library, which it leaves out", () =>
  withFiles(files, async (cwd) => {
    expect(await perl2js(["build", "-Ilib", "app.pl"], { cwd })).toMatchObject({
      stderr: "Words/list.txt is read as the program loads, and is left out: ship it with the build\n",
      status: 0,
    });
  }));
