// Nothing is lost between a program and its pipes, terminal or disk. Fixtures in io/ cover encodings and names.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { withFiles } from "./support/project";
import { NPERL, nperl, type Outcome, run } from "./support/run";

/** In the script, `$0` is nperl and `$1` the Perl code. */
const shell = (script: string, code: string, cwd?: string): Promise<Outcome> =>
  run("sh", ["-c", script, NPERL, code], { cwd });

const LINES = 50_000;
const numbers = Array.from({ length: LINES }, (_, index) => `${index + 1}\n`).join("");

test.concurrent("a filter answers each line before the next arrives", async () => {
  const child = spawn(NPERL, ["-pe", "$_ = uc"]);
  for (const word of ["one", "two"]) {
    child.stdin.write(`${word}\n`);
    expect(String(await once(child.stdout, "data"))).toBe(`${word.toUpperCase()}\n`);
  }
  child.stdin.end();
  expect(await once(child, "close")).toEqual([0, null]);
});

test.concurrent.each(["exit 0", "die qq(\\n)"])("output passes a full pipe before %s", async (ending) => {
  const { stdout } = await shell('"$0" -e "$1" | (sleep 2; cat)', `print "$_\\n" for 1 .. ${LINES}; ${ending}`);
  expect(stdout).toBe(numbers);
});

test.concurrent("output passes a pipe that another process has made non-blocking", async () => {
  // Node puts its own standard output into that mode, and a kill leaves it so.
  const unblock = `node -e 'process.stdout._handle.setBlocking(false); process.kill(process.pid, 9)' 2>/dev/null`;
  const { stdout } = await shell(`(${unblock}; "$0" -e "$1") | (sleep 2; cat)`, `print "$_\\n" for 1 .. ${LINES}`);
  expect(stdout).toBe(numbers);
});

test.concurrent("a closed pipe ends an endless program quietly", async () => {
  const outcome = await shell('("$0" -e "$1"; echo $? >&2) | head -1', 'print "y\\n" while 1');
  expect(outcome).toEqual({ stdout: "y\n", stderr: "141\n", status: 0 });
});

(existsSync("/dev/full") ? describe : describe.skip)("a full disk", () => {
  test.concurrent("fails print and close", async () => {
    const code = 'open F, ">/dev/full"; print F "x" x 1e5 or print "$!\\n"; $! = 0; close F or print "$!\\n"';
    expect((await nperl(["-e", code])).stdout).toBe("No space left on device\n".repeat(2));
  });

  test.concurrent("fails the program if standard output was not written", async () => {
    const outcome = await shell('"$0" -e "$1" >/dev/full', "print 1");
    expect(outcome).toEqual({ stdout: "", stderr: "Unable to flush stdout: No space left on device\n", status: 1 });
  });
});

test.concurrent.each([
  ["dies", "", "die if $. == 30_000", true],
  ["cannot write", "trap '' XFSZ; ulimit -f 64;", "BEGIN { $SIG{XFSZ} = 'IGNORE' }", true],
  ["is killed", "", "kill KILL => $$ if $. == 30_000", false],
])("an edit in place that %s leaves the original whole", (_how, setup, code, tidies) =>
  withFiles({ file: numbers }, async (folder) => {
    const { status } = await shell(`${setup} "$0" -pi -e "$1" file`, `s/^/x/; ${code}`, folder);
    expect(status).not.toBe(0);
    expect(readFileSync(join(folder, "file"), "utf8")).toBe(numbers);
    if (tidies) expect(readdirSync(folder)).toEqual(["file"]);
  }),
);

test.concurrent("an interrupt ends a program that cannot run its handler", async () => {
  const child = spawn(NPERL, ["-e", '$| = 1; $SIG{INT} = sub {}; print "ready"; <STDIN>']);
  await once(child.stdout, "data");
  child.kill("SIGINT");
  expect(await once(child, "close")).toEqual([null, "SIGINT"]);
});

test.concurrent("exec flushes, skips END blocks and ends as its command does", async () => {
  const outcome = await nperl(["-e", 'END { print "end" } print "first "; exec "sh", "-c", "echo second; exit 4"']);
  expect(outcome).toEqual({ stdout: "first second\n", stderr: "", status: 4 });
});

test.concurrent("a descriptor from the shell can be opened by its number", async () => {
  const outcome = await shell('echo three | "$0" -e "$1" 3<&0 </dev/null', 'open F, "<&=3" or die $!; print <F>');
  expect(outcome.stdout).toBe("three\n");
});
