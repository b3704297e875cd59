// Source as editors save it, and input that is no program at all.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { withFiles } from "./support/project";
import { inTemporaryFolder, node, nperl, type Outcome, perl2js, run, succeed, tsc } from "./support/run";

const PROGRAM = `#!/usr/bin/perl -w
use strict;
my $text = <<END . "two
one
END
lines";

=pod

=cut

format STDOUT =
@<<< @<<<
"left", __LINE__
.
write;
print length($text), " ", __LINE__, "\\n";
`;
const EXPECTED: Outcome = { stdout: "left 14\n13 17\n", stderr: "", status: 0 };

const runFile = (name: string, source: string | Buffer): Promise<Outcome> =>
  inTemporaryFolder((cwd) => {
    writeFileSync(join(cwd, name), source);
    return nperl([name], { cwd });
  });

const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");

test.concurrent.each([
  ["plain", PROGRAM],
  ["CRLF", PROGRAM.replaceAll("\n", "\r\n")],
  ["a UTF-8 byte-order mark", `\ufeff${PROGRAM}`],
  ["UTF-16LE", utf16(`\ufeff${PROGRAM}`)],
  ["UTF-16BE", utf16(`\ufeff${PROGRAM}`).swap16()],
  ["no final newline", PROGRAM.trimEnd()],
])("source with %s", async (_, source) => expect(await runFile("a.pl", source)).toEqual(EXPECTED));

test.concurrent("Latin-1 literals keep their bytes", async () => {
  const { stdout } = await runFile("a.pl", Buffer.from('print "caf\xe9", length "\xe9"', "latin1"));
  expect(stdout).toBe("caf\xe91");
});

test.concurrent.each(["a café menu.pl", "*`${x}`\u2028<script>.pl"])("a program named %j runs and builds", (name) =>
  inTemporaryFolder(async (cwd) => {
    writeFileSync(join(cwd, name), "print __FILE__, '*/</script>'");
    const expected = { stdout: `${Buffer.from(name).toString("latin1")}*/</script>`, stderr: "", status: 0 };
    expect(await nperl([name], { cwd })).toEqual(expected);
    expect(await perl2js(["build", name, "-o", "out.mjs"], { cwd })).toMatchObject({ status: 0 });
    expect(await run(process.execPath, ["out.mjs"], { cwd })).toEqual(expected);
  }),
);

const AWKWARD_NAMES = ["constructor", "__proto__", "await", "undefined", "default", "toString"];
const AWKWARD_TEXT = "*/ </script> \u2028 ` ${x}";

test.concurrent("a module's names and text stay text in its code, its map and its declarations", () => {
  const source = `package await; use utf8;\n\n=encoding utf8\n\n=head2 text\n\n${AWKWARD_TEXT}\n\n=cut\n
    sub text { '${AWKWARD_TEXT}' }
    ${AWKWARD_NAMES.map((name) => `sub ${name} { my ($${name}) = @_; "${name}" }`).join("\n")} 1;`;
  const app = `import Package, { text, await as a, undefined as u, __proto__ as p } from "./await.mjs";
    const methods = [${AWKWARD_NAMES.map((name) => `Package.${name}()`)}];
    console.log(JSON.stringify([text(), a(), u(), p(), ...methods]));`;
  return withFiles({ "await.pm": source, "app.mts": app }, async (cwd) => {
    await succeed(perl2js(["build", "await.pm"], { cwd }));
    expect(JSON.parse(readFileSync(join(cwd, "await.mjs.map"), "utf8")).sourcesContent).toContain(source);
    await tsc(["app.mts"], { cwd });
    const printed = Buffer.from(await succeed(node(["app.mjs"], { cwd })), "latin1").toString();
    expect(JSON.parse(printed)).toEqual([AWKWARD_TEXT, "await", "undefined", "__proto__", ...AWKWARD_NAMES]);
  });
});

test.concurrent.each([
  ["an executable", "\x7fELF\x02\x01\x01\0\0\0", "\\x7F"],
  ["an image", "\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "\\x89"],
])("%s is refused as perl refuses it", async (_, bytes, shown) => {
  expect(await runFile("a.pl", Buffer.from(bytes, "latin1"))).toEqual({
    stdout: "",
    stderr: `Unrecognized character ${shown}; marked by <-- HERE after <-- HERE near column 1 at a.pl line 1.\n`,
    status: 255,
  });
});
