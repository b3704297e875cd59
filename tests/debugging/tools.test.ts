import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { withFiles } from "../support/project";
import { perl2js, ROOT, run } from "../support/run";

const files = {
  "work.pl": `sub busy {
    my $sum = 0;
    $sum += sqrt $_ for 1 .. 3_000_000;
    return $sum;
}
sub idle {
    my $never = 1;
    return $never;
}
my @rooms = busy();
print "done\\n";
`,
};

const building = (flags: string[], body: (cwd: string) => Promise<void>) =>
  withFiles(files, async (cwd) => {
    expect((await perl2js(["build", "work.pl", "-o", "out/work.mjs", ...flags], { cwd })).status).toBe(0);
    await body(cwd);
  });

const readJson = (...path: string[]) => JSON.parse(readFileSync(join(...path), "utf8"));

test.each([[[]], [["--bundle", "--minify"]]])("a profile of a build with %j names Perl subs", (flags) =>
  building(flags, async (cwd) => {
    await run(process.execPath, ["--cpu-prof", "--cpu-prof-name=work.cpuprofile", "out/work.mjs"], { cwd });
    expect(readJson(cwd, "work.cpuprofile").nodes.map(({ callFrame }) => callFrame.functionName)).toContain(
      "main::busy",
    );
  }),
);

test("c8 reports Perl lines", () =>
  building([], async (cwd) => {
    const c8 = join(ROOT, "node_modules/c8/bin/c8.js");
    await run(process.execPath, [c8, "--reporter=json", process.execPath, "out/work.mjs"], { cwd });
    const report = readJson(cwd, "coverage/coverage-final.json");
    const { s: counts } = report[Object.keys(report).find((path) => path.endsWith("work.pl"))];
    const hits = (line: number) => counts[line - 1];
    expect([2, 4, 7, 8, 11].map((line) => hits(line) > 0)).toEqual([true, true, false, false, true]);
  }));

test("a map has the Perl text and names, and marks the runtime as code to step over", () =>
  building(["--bundle"], async (cwd) => {
    const { sources, sourcesContent, names, ignoreList } = readJson(cwd, "out/work.mjs.map");
    expect(sources.filter((_, index) => !ignoreList.includes(index))).toEqual(["../work.pl"]);
    expect(sourcesContent[sources.indexOf("../work.pl")]).toBe(files["work.pl"]);
    expect(names).toEqual(expect.arrayContaining(["@rooms", "main::busy"]));
  }));

test("--source-map none writes no map", () =>
  building(["--source-map", "none"], async (cwd) => {
    expect(existsSync(join(cwd, "out/work.mjs.map"))).toBe(false);
    expect(readFileSync(join(cwd, "out/work.mjs"), "utf8")).not.toContain("sourceMappingURL");
  }));
