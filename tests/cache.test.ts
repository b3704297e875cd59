import { chmodSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { withFiles, writeFiles } from "./support/project";
import { nperl, perl2js, run, succeed } from "./support/run";

const files = {
  "Half.pm":
    "package Half; BEGIN { print 'begin ' } use if $ENV{WHOLE}, 'integer'; sub of { $_[0] / 2 }\n" +
    "my $kept = 'kept'; sub other { $kept . 9 / 2 } 1",
};

async function half(cwd: string, env = {}, name = "of"): Promise<string> {
  const options = { cwd, env: { PERL2JS_CACHE: "cache", ...env } };
  const { stdout, stderr } = await nperl(["-I.", "-MHalf", "-e", `print Half::${name}(7)`], options);
  return stdout + stderr;
}

const entries = (cwd: string): string[] => readdirSync(join(cwd, "cache")).map((name) => join(cwd, "cache", name));

describe("the compile cache", () => {
  test.concurrent("settles, and follows both the environment and edits", () =>
    withFiles(files, async (cwd) => {
      const both = async (): Promise<string[]> => [await half(cwd), await half(cwd, { WHOLE: "1" })];
      const written = (): number[] => entries(cwd).map((path) => statSync(path).mtimeMs);
      for (let round = 0; round < 2; round++) expect(await both()).toEqual(["begin 3.5", "begin 3"]);
      const settled = written();
      expect(await both()).toEqual(["begin 3.5", "begin 3"]);
      expect([settled.length, written()]).toEqual([2, settled]);
      writeFiles(cwd, { "Half.pm": files["Half.pm"].replace("/ 2", "/ 4") });
      expect(await both()).toEqual(["begin 1.75", "begin 1"]);
    }),
  );

  test.concurrent("adds a sub that no earlier run called, without repeating a step", () =>
    withFiles(files, async (cwd) => {
      await half(cwd);
      for (let round = 0; round < 2; round++) expect(await half(cwd, {}, "other")).toBe("begin kept4.5");
      expect(await half(cwd, { WHOLE: "1" })).toBe("begin 3");
      expect(await half(cwd, { WHOLE: "1" }, "other")).toBe("begin kept4");
    }),
  );

  test.concurrent("keeps string evals, whose subs, numbers and surroundings may differ in a later run", () => {
    const evals = `package Half; our $kept = 'kept';
      sub of { join ',', eval 'sub late { $kept } __LINE__', map(eval "$_ + 1", 1 .. 3), eval 'die' // $@ }
      sub other { of(); late() }
      sub bare { eval 'sub twice :prototype($) { 2 * shift }' if $ENV{UNARY}; join '', eval 'twice 4, 5' } 1`;
    return withFiles({ "Half.pm": evals }, async (cwd) => {
      for (let round = 0; round < 3; round++) expect(await half(cwd)).toBe("1,2,3,4,Died at (eval 5) line 1.\n");
      for (let round = 0; round < 2; round++) {
        expect(await half(cwd, {}, "other")).toBe("kept");
        expect(await half(cwd, { UNARY: "1" }, "bare")).toBe("85");
        expect(await half(cwd, {}, "bare")).toMatch(/^Number found/);
      }
      expect(entries(cwd)).toHaveLength(2);
    });
  });

  test.concurrent("follows a prototype that appears later, if it changes the call", () => {
    const calls = `package Half; BEGIN { eval $ENV{DEFINE} } sub AUTOLOAD { "@_" }
      sub of { my @two = (5, 6); shown($_[0], @two) } sub plain { shown($_[0], 1) } 1`;
    const define = (prototype: string) => ({ DEFINE: `sub shown (${prototype}) { "@_" }` });
    return withFiles({ "Half.pm": calls }, async (cwd) => {
      for (let round = 0; round < 2; round++) {
        expect(await half(cwd)).toBe("7 5 6");
        expect(await half(cwd, define("$@"))).toBe("7 5 6");
        expect(await half(cwd, define("$$"))).toBe("7 2");
        expect(await half(cwd, define("$"), "plain")).toMatch(/^Too many arguments for Half::shown/);
      }
    });
  });

  test.concurrent("survives concurrent runs and damage", () =>
    withFiles(files, async (cwd) => {
      expect(new Set(await Promise.all([half(cwd), half(cwd), half(cwd)]))).toEqual(new Set(["begin 3.5"]));
      for (const damage of [(data: Buffer) => data.fill(7, 100, 200), (data: Buffer) => data.subarray(0, 33)]) {
        for (const path of entries(cwd)) writeFileSync(path, damage(readFileSync(path)));
        expect(await half(cwd)).toBe("begin 3.5");
      }
    }),
  );

  test.concurrent("is not used where others could write, or where no folder can be made", () =>
    withFiles(files, async (cwd) => {
      mkdirSync(join(cwd, "cache"));
      chmodSync(join(cwd, "cache"), 0o777);
      expect([await half(cwd), entries(cwd)]).toEqual(["begin 3.5", []]);
      expect(await half(cwd, { PERL2JS_CACHE: "Half.pm/cache" })).toBe("begin 3.5");
    }),
  );

  test.concurrent("drops its oldest entries, and nothing else", () =>
    withFiles({ ...files, "cache/notes.txt": "mine" }, async (cwd) => {
      for (let i = 0; i < 2100; i++) writeFileSync(join(cwd, "cache", `${String(i).padStart(16, "0")}.p2js`), "");
      await half(cwd);
      expect(entries(cwd)).toHaveLength(1501);
      expect(entries(cwd)).toContain(join(cwd, "cache/notes.txt"));
    }),
  );
});

describe("a bundle's code cache", () => {
  const withBundle = (body: (cwd: string, say: (env?: object) => Promise<string>) => Promise<void>): Promise<void> =>
    withFiles({ "app.pl": 'print "first @ARGV"' }, async (cwd) => {
      await succeed(perl2js(["build", "app.pl", "--bundle"], { cwd, env: { PERL2JS_CACHE: "off" } }));
      const say = (env = {}): Promise<string> =>
        succeed(run(join(cwd, "app.mjs"), ["run"], { cwd, env: { PERL2JS_CACHE: "cache", ...env } }));
      await body(cwd, say);
    });

  test.concurrent("settles, and follows an edit that keeps the length", () =>
    withBundle(async (cwd, say) => {
      expect(await Promise.all([say(), say()])).toEqual(["first run", "first run"]);
      const written = (): number[] => entries(cwd).map((path) => statSync(path).mtimeMs);
      const settled = written();
      expect([await say(), settled.length, written()]).toEqual(["first run", 1, settled]);
      const bundle = join(cwd, "app.mjs");
      writeFileSync(bundle, readFileSync(bundle, "utf8").replace('"first "', '"other "'));
      expect([await say(), await say(), entries(cwd).length]).toEqual(["other run", "other run", 1]);
    }),
  );

  test.concurrent("survives damage, and a folder that cannot be made", () =>
    withBundle(async (cwd, say) => {
      await say();
      for (const damage of [(data: Buffer) => data.fill(7, 5000, 9000), (data: Buffer) => data.subarray(0, 5000)]) {
        for (const path of entries(cwd)) writeFileSync(path, damage(readFileSync(path)));
        expect(await say()).toBe("first run");
      }
      expect(await say({ PERL2JS_CACHE: "app.pl/cache" })).toBe("first run");
    }),
  );

  test.concurrent("is not written when it is off, when others could write, or under Node's options", () =>
    withBundle(async (cwd, say) => {
      mkdirSync(join(cwd, "cache"), { mode: 0o700 });
      expect(await say({ PERL2JS_CACHE: "off" })).toBe("first run");
      expect(await say({ NODE_OPTIONS: "--enable-source-maps" })).toBe("first run");
      chmodSync(join(cwd, "cache"), 0o777);
      expect([await say(), entries(cwd)]).toEqual(["first run", []]);
    }),
  );
});
