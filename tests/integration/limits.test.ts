// Programs that are very deep or very long.
import { MAX_NESTING } from "../../compiler/parse/parser";
import { withFiles } from "../support/project";
import { NPERL, nperl, type Outcome, perl2js, run } from "../support/run";

const MILLION = 1_000_000;
const TERMS = 100_000;

const runProgram = (text: string): Promise<Outcome> => withFiles({ "a.pl": text }, (cwd) => nperl(["a.pl"], { cwd }));
const nested = (open: string, close: string, depth: number): string => `${open.repeat(depth)}1${close.repeat(depth)}`;
const numbered = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => line(index)).join("");

const NESTINGS = [
  ["(", ")"],
  ["[", "]"],
  ["{;", "}"],
  ["sub {", "}"],
  ["if ($x) {", "}"],
  ["!", ""],
  ["$x = ", ""],
  ["f(", ")"],
  ["${", "}"],
];

test.concurrent.each(NESTINGS)("a million levels of %s are a Perl error", async (open, close) => {
  const { stderr, status } = await runProgram(nested(open, close, MILLION));
  expect(stderr).toBe(`Code is nested too deeply (the limit is ${MAX_NESTING} levels) at a.pl line 1.\n`);
  expect(status).toBe(255);
});

test.concurrent.each(NESTINGS)("900 levels of %s run", async (open, close) => {
  const program = `sub f { } ${nested(open, close, 900)}; print "done"`;
  expect(await runProgram(program)).toEqual({ stdout: "done", stderr: "", status: 0 });
});

// Each of these is compiled once for each context that its caller may have.
const MULTIPLYING = [
  ["return (f(), ", ")"],
  ["(f(), sub {", "})"],
  ["(sub {", "}) x 2"],
  ["sub :lvalue {", "}"],
  ["m{(?{", "})}"],
];

test.concurrent.each(MULTIPLYING)("60 levels of %s in a sub's value are a Perl error", async (open, close) => {
  const { stderr, status } = await runProgram(`sub f { }\nsub g { ${nested(open, close, 60)} } g()`);
  expect(stderr).toBe("Code is nested too deeply in values that depend on the caller's context at a.pl line 2.\n");
  expect(status).not.toBe(0);
});

test.concurrent("10 levels of subs in returned lists run", async () => {
  const program = `sub f { } my $next = sub { ${nested("(f(), sub {", "})", 10)} }; $next = $next->() for 0 .. 10; print $next`;
  expect(await runProgram(program)).toEqual({ stdout: "1", stderr: "", status: 0 });
});

test.concurrent("nesting that Node's default stack cannot hold is a Perl error", () =>
  withFiles({ "a.pl": `my $w; $w${"=$w".repeat(1500)};` }, async (cwd) => {
    const { stderr, status } = await run(process.execPath, [NPERL, "a.pl"], { cwd });
    expect(stderr).toMatch(/^Code is nested too deeply.* at a\.pl line 1\.\n$/);
    expect(status).toBe(255);
  }),
);

test.concurrent("a build refuses nesting that Node's default stack could not load", () =>
  withFiles({ "a.pl": `my $x = ${nested("[", "]", 1500)};` }, async (cwd) => {
    const { stderr, status } = await perl2js(["build", "a.pl", "-o", "a.mjs"], { cwd });
    expect(stderr).toContain("Code is nested too deeply to build at a.pl line 1.");
    expect(status).not.toBe(0);
  }),
);

test.concurrent("480 levels of brackets build, and load on Node's default stack", () =>
  withFiles({ "a.pl": `print ref ${nested("[", "]", 480)};` }, async (cwd) => {
    expect(await perl2js(["build", "a.pl", "-o", "a.mjs"], { cwd })).toMatchObject({ stderr: "", status: 0 });
    expect(await run(process.execPath, ["a.mjs"], { cwd })).toEqual({ stdout: "ARRAY", stderr: "", status: 0 });
  }),
);

test.concurrent("a million groups in a pattern are a Perl error", async () => {
  const { stdout } = await runProgram(
    `my $p = "(" x ${MILLION} . ")" x ${MILLION}; eval { /$p/ }; print substr $@, 0, 27`,
  );
  expect(stdout).toBe("Too many nested open parens");
});

test.concurrent("endless recursion is a Perl error", async () => {
  const { stdout, status } = await runProgram("sub f { 1 + f() }\neval { f() }; print $@");
  expect(stdout).toMatch(/^Deep recursion .* at a\.pl line 1\.\n$/);
  expect(status).toBe(0);
});

const FLAT_PROGRAMS = [
  ["a list", `my $x = 1; my @a = (${"$x, ".repeat(TERMS)}); print scalar @a`, TERMS],
  ["a concatenation", `my $x = "a"; print length($x${" . $x".repeat(TERMS - 1)})`, TERMS],
  ["a string", `my $x = "a"; print length "${"$x".repeat(TERMS)}"`, TERMS],
  ["a sum", `my $x = 1; print 0${" + $x".repeat(TERMS)}`, TERMS],
  ["alternatives", `my $x = 0; print $x${" || $x".repeat(TERMS)} || 7`, 7],
  ["method calls", `my $n; sub f { $n++; $_[0] } main${"->f".repeat(10_000)}; print $n`, 10_000],
  ["elsif", `my $x = 4999; if ($x < 0) { }${numbered(5000, (n) => ` elsif ($x == ${n}) { print ${n} }\n`)}`, 4999],
  ["conditionals", `my $x = 4999; print ${numbered(5000, (n) => `$x == ${n} ? ${n} :\n`)} -1`, 4999],
  ["statements", `my $x;\n${"$x++;\n".repeat(TERMS)}print $x`, TERMS],
] as const;

describe.each(FLAT_PROGRAMS)("a long run of %s", (_, program, printed) => {
  const expected = { stdout: String(printed), stderr: "", status: 0 };

  test.concurrent("runs", async () => expect(await runProgram(program)).toEqual(expected));

  test.concurrent("builds", () =>
    withFiles({ "a.pl": program }, async (cwd) => {
      expect(await perl2js(["build", "a.pl", "-o", "a.mjs"], { cwd })).toMatchObject({ stderr: "", status: 0 });
      expect(await run(process.execPath, ["a.mjs"], { cwd })).toEqual(expected);
    }),
  );
});

test.concurrent("fields that add up to more than the longest string are a Perl error", async () => {
  const { stdout } = await runProgram(`eval {\n$x = sprintf "%100000000s" x 6 }; print $@`);
  expect(stdout).toBe("Out of memory at a.pl line 2.\n");
});

test.concurrent("source past the size limit is a Perl error", async () => {
  const { stdout } = await runProgram(`eval ";" x (65 * 2 ** 20); print $@`);
  expect(stdout).toBe("Source is too large (the limit is 64 MB) at (eval 1) line 1.\n");
});
