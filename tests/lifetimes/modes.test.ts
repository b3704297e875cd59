import { nperl } from "../support/run";

const program = 'sub Guard::DESTROY { print "freed " } for (1, 2) { my $guard = bless [], "Guard" } print "end "';

test("a destructor turns counting on", async () => {
  expect(await nperl(["-e", program])).toEqual({ stdout: "freed freed end ", stderr: "", status: 0 });
});

test("with counting off it runs late, and one message names the option", async () => {
  const { stdout, stderr } = await nperl(["-e", program], { env: { PERL2JS_LIFETIMES: "off" } });
  expect(stdout).toBe("end freed freed ");
  expect(stderr).toMatch(/^Guard::DESTROY will run only at the end.*--lifetimes exact.*\n$/);
});
