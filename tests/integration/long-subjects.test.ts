// Neither engine may run out of stack on a long subject.
import { nperl } from "../support/run";

const printed = async (program: string): Promise<string> => {
  const { stdout, stderr } = await nperl(["-e", program]);
  return stdout + stderr;
};

test("the backtracking engine keeps a choice for each character of 10 MB", async () => {
  const program = '$_ = "ab" x 5e6 . "c"; /^(?:(a)|[ab])*(?(1)c|d)/ and print "$+[0] $-[1]"';
  expect(await printed(program)).toBe("10000001 9999998");
});

test("recursion nests as deep as the subject does", async () => {
  expect(await printed('$_ = "(" x 1e6 . ")" x 1e6; /^(\\((?1)?\\))$/ and print length $1')).toBe("2000000");
});

test("a native pattern that runs out of stack falls back to the backtracking engine", async () => {
  expect(() => /^(?:(a)(b))*c/.test(`${"ab".repeat(5e6)}c`)).toThrow(RangeError);
  const output = await printed('use re "debug"; $_ = "ab" x 5e6 . "c"; /^(?:(a)(b))*c/ and print "$+[0] $2\\n"');
  expect(output).toMatch(/^10000001 b\n.*Final program:\n +\/\^/s);
});
