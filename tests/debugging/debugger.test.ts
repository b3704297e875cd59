import { withFiles } from "../support/project";
import { perl2js, PERL2JS } from "../support/run";
import { type Debugger, debugging } from "./inspector";

const files = {
  "lib/Room.pm": `package Room;
sub area {
    my ($width, $depth) = @_;
    my $area = $width * $depth;
    return $area;
}
1;
`,
  "plan.pl": `use Room;
sub survey {
    my @sides = (3, 4);
    my %named = (hall => 2);
    my $total = Room::area(@sides);
    $total += $named{hall};
    print "$total\\n";
    return $total;
}
survey() for 1 .. 2;
$DB::single = 1;
eval 'my $inner = 5;
$DB::single = 1; 1';
`,
};

async function walkThrough(session: Debugger) {
  const inScript = await session.breakAt("plan.pl", 5);
  const inModule = await session.breakAt("Room.pm", 5);
  expect(await session.proceed()).toBe("plan.pl:5");
  expect(session.frames[0].functionName).toBe("main::survey");
  expect(await session.valueOf("sides$array.contents")).toEqual([3, 4]);
  expect(await session.valueOf("named$hash.contents")).toEqual({ hall: 2 });

  expect(await session.proceed()).toBe("Room.pm:5");
  expect(session.frames[0].functionName).toBe("Room::area");
  expect(await session.valueOf("$area")).toBe(12);
  await session.send("Debugger.removeBreakpoint", { breakpointId: inModule.breakpointId });

  // Each stop is one execution of the line, so the next is the second call.
  expect(await session.proceed()).toBe("plan.pl:5");
  await session.send("Debugger.removeBreakpoint", { breakpointId: inScript.breakpointId });
  for (const line of [5, 6, 7]) expect(await session.stepOver(`plan.pl:${line}`)).toBe(`plan.pl:${line + 1}`);

  expect(await session.proceed()).toBe("plan.pl:11");
  expect(await session.proceed()).toBe("(eval 1):2");
  expect(await session.valueOf("$inner")).toBe(5);
  expect(await session.proceed()).toBeUndefined();
}

test.each([[[]], [["--bundle"]], [["--bundle", "--source-map", "inline"]]])(
  "a build with %j is debugged in Perl terms",
  (flags) =>
    withFiles(files, async (cwd) => {
      const build = await perl2js(["build", "plan.pl", "-Ilib", "--lifetimes", "off", "-o", "out/plan.mjs", ...flags], {
        cwd,
      });
      expect(build.status).toBe(0);
      await debugging(["--inspect-brk=127.0.0.1:0", "out/plan.mjs"], cwd, walkThrough);
    }),
);

test("run --inspect-brk needs no build", () =>
  withFiles(files, (cwd) =>
    debugging([PERL2JS, "run", "--inspect-brk=127.0.0.1:0", "-Ilib", "plan.pl"], cwd, walkThrough),
  ));
