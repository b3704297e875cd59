import { readFileSync } from "node:fs";
import { join } from "node:path";
import { withFiles } from "./support/project";
import { nperl } from "./support/run";

test.concurrent.each<[string[], string, string]>([
  [["-ne", "print if $. == 2"], "a\nb\nc\n", "b\n"],
  [["-lpe", "$_ = reverse"], "ab\ncd\n", "ba\ndc\n"],
  [["-F:", "-le", "print $F[1]"], "a:b\nc:d\n", "b\nd\n"],
  [["-ae", "$n += $F[0] }{ print $n"], " 1 x\n2 y\n", "3"],
  [["-00", "-ne", "print length, ' '"], "a\n\n\nbc\n", "3 3 "],
  [["-0777", "-pe", "s/\\n/,/g"], "a\nb\n", "a,b,"],
  [["-l012", "-0", "-ne", "print"], "a\0b\0", "a\nb\n"],
  [["-CSA", "-ne", "BEGIN { $x = shift } print length, length $x, $x", "é"], "\xc3\xa9", "11\xc3\xa9"],
  [["-s", "-e", "print $x, $long_name, @ARGV", "--", "-x", "-long-name=v", "rest"], "", "1vrest"],
  [["-MList::Util=sum,max", "-mPOSIX", "-E", "say sum(1, 2), __LINE__, 0 + defined &floor"], "", "310\n"],
  [["-x"], "mail\n#!perl -l\nprint __LINE__;\n__END__\nmore mail", "2\n"],
])("%j", async (args, input, stdout) => {
  expect(await nperl(args, { input })).toEqual({ stdout, stderr: "", status: 0 });
});

test.concurrent("-W and -X overrule the pragmas", async () => {
  expect((await nperl(["-We", "no warnings; my $x; $x = $x + 1"])).stderr).toMatch(/uninitialized/);
  expect((await nperl(["-Xe", "use warnings; my $x; $x = $x + 1"])).stderr).toBe("");
});

test.concurrent("PERL5OPT and PERL5LIB", async () => {
  const env = { PERL5OPT: "-w -Ifirst", PERL5LIB: "third" };
  expect((await nperl(["-Isecond", "-e", 'print "$^W @INC[0..2]"'], { env })).stdout).toBe("1 first second third");
});

test.concurrent("-i edits each file and keeps a copy", () =>
  withFiles({ a: "a\n", b: "b\n" }, async (cwd) => {
    await nperl(["-pi.old", "-e", "$_ = uc", "a", "b"], { cwd });
    const contents = ["a", "a.old", "b", "b.old"].map((name) => readFileSync(join(cwd, name), "utf8"));
    expect(contents).toEqual(["A\n", "a\n", "B\n", "b\n"]);
  }),
);

test.concurrent.each([
  [["-T", "-e1"], /-T switch is not supported/],
  [["-Q"], /^Unrecognized switch: -Q/],
  [["-e", "fork"], /fork.*piped open.* at -e line 1/s],
])("%j is refused", async (args, message) => {
  const { stderr, status } = await nperl(args);
  expect(stderr).toMatch(message);
  expect(status).not.toBe(0);
});
