import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { APP_OF_SOURCES, APP_OUTCOME, buildAll, copySources, withApp } from "./support/interop";
import { withFiles, WITHOUT_PERL, writeFiles } from "./support/project";
import { newTemporaryFolder, node, nperl, perl2js, ROOT, succeed, tsc } from "./support/run";

describe("built modules and an embedded script", () => {
  let cwd: string;
  const read = (name: string): string => readFileSync(join(cwd, name), "utf8");

  beforeAll(async () => {
    copySources((cwd = newTemporaryFolder()));
    await buildAll(cwd);
    for (const name of ["lib/Till.pm", "lib/Shop", "tool.pl"]) rmSync(join(cwd, name), { recursive: true });
  });
  afterAll(() => rmSync(cwd, { recursive: true, force: true }));

  test.each(["module.mjs", "embed.mjs"])("pass the checks in %s", async (file) => {
    const report = await succeed(node(["--expose-gc", "--test-reporter=tap", file], { cwd, env: WITHOUT_PERL }));
    expect(report).toMatch(/^# pass [1-9]/m);
  });

  test("print in order with the host, and run END blocks as it ends", async () => {
    writeFiles(cwd, { "order.mjs": 'import { greet } from "./Till.mjs"; console.log(1); greet(); console.log(2);' });
    expect(await succeed(node(["order.mjs"], { cwd, env: { TILL_END: "1" } }))).toBe("1\nfrom Perl\n2\nend\n");
  });

  test("have declarations with the Perl's names and POD, which pass tsc --strict", async () => {
    const declarations = read("Till.d.mts");
    expect(declarations).toContain("/** Puts an _item_ on the bill, and returns `$till`. */\n  add:");
    expect(declarations).toContain("add: PerlSub<[item?: PerlValue], TillObject>");
    expect(declarations).toContain("equal: PerlSub<[x: PerlValue, y: PerlValue]>");
    await tsc(["--noEmit", "--lib", "es2022", "typed.mts"], { cwd });
  });

  test("are the same bytes when built elsewhere, and name no folder of this machine", () =>
    withApp({}, async (other) => {
      await buildAll(other);
      for (const name of readdirSync(other).filter((each) => /^(?:Till|Item|tool)\.(?:mjs|d\.)/.test(each))) {
        expect(readFileSync(join(other, name), "utf8")).toBe(read(name));
        for (const folder of [cwd, ROOT]) expect(read(name)).not.toContain(folder);
      }
    }));
});

describe("build", () => {
  test("writes CommonJS, which shares its interpreter with ES modules", () =>
    withApp(
      {
        "app.cjs": `const { default: Till, show } = require("./Till.cjs");
          import("./Item.mjs").then(({ default: Item }) => console.log(show(Item.new("a")), Till.RATE()));`,
      },
      async (cwd) => {
        await succeed(perl2js(["build", "lib/Till.pm", "--format", "cjs"], { cwd }));
        await succeed(perl2js(["build", "lib/Shop/Item.pm"], { cwd }));
        expect(readdirSync(cwd)).toContain("Till.d.cts");
        expect(await succeed(node(["app.cjs"], { cwd }))).toBe("Shop::Item 20\n");
      },
    ));

  test("gives each bundle an interpreter, to which another's objects are foreign", () =>
    withApp(
      {
        "app.mjs": `import { show, label_of } from "./Till.mjs"; import built from "./Item.cjs";
          const item = built.default.new("tea"); console.log(show(item), label_of(item));`,
      },
      async (cwd) => {
        await succeed(perl2js(["build", "lib/Till.pm", "--bundle", "--minify"], { cwd }));
        await succeed(perl2js(["build", "lib/Shop/Item.pm", "--bundle", "-o", "Item.cjs"], { cwd }));
        expect(await succeed(node(["app.mjs"], { cwd }))).toBe("JS::Object tea\n");
      },
    ));

  test.each([
    [["a.pl", "b.pl", "-o", "x.mjs"], "need --outdir"],
    [["a/x.pl", "b/x.pl"], "would both be written to x.mjs"],
    [["A.pm", "--embed"], "--embed is for scripts"],
    [["a.pl", "--format", "cjs", "-o", "a.mjs"], "would not load a.mjs as cjs"],
  ])("refuses %j", async (args, reason) => {
    expect(await perl2js(["build", ...args])).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
  });
});

test("the import hook loads modules and scripts", () =>
  withApp({ "app.mjs": APP_OF_SOURCES }, async (cwd) => {
    expect(await node(["--import", "perl2js/register", "app.mjs"], { cwd })).toEqual(APP_OUTCOME);
  }));

test("the compile API gives code, a map and diagnostics", () =>
  withApp(
    {
      "app.mjs": `import { compile } from "perl2js";
        const good = await compile("package Sum; sub add { $_[0] + $_[1] } 1;", { file: "Sum.pm" });
        const { add } = await import("data:text/javascript," + encodeURIComponent(good.code));
        const bad = await compile("use strict;\\nprint $x;");
        const mapped = JSON.parse(good.map).sources.includes("Sum.pm");
        console.log(JSON.stringify([add(1, 2), mapped, good.declarations.includes("add:"), good.diagnostics, bad]));`,
    },
    async (cwd) => {
      const fault = expect.objectContaining({
        severity: "error",
        code: "undeclared-variable",
        file: "main.pl",
        line: 2,
      });
      const expected = [3, true, true, [], { diagnostics: [fault], dependencies: [] }];
      expect(JSON.parse(await succeed(node(["app.mjs"], { cwd })))).toEqual(expected);
    },
  ));

describe("the JS module", () => {
  const lines = [
    ...["b /", "42", "5 255", "no such global", "https://example.org/c?b=1 1 JS::Object 1", "one=1 1", "[1,null]"],
    ...["3 12", "2", "Perl, then JavaScript", "SyntaxError"],
    'The JavaScript object has no method "absent" at calling.pl line 29.',
    ...["MODULE_NOT_FOUND", "7", "calling.pl:35"],
  ];
  const outcome = { stdout: `${lines.join("\n")}\n`, stderr: "", status: 4 };

  test.each(["off", "exact"])("loads, calls and constructs with lifetimes %s", async (PERL2JS_LIFETIMES) => {
    expect(await nperl(["calling.pl"], { cwd: join(ROOT, "tests/interop"), env: { PERL2JS_LIFETIMES } })).toEqual(
      outcome,
    );
  });

  test("works in a built program", () =>
    withApp({}, async (cwd) => {
      await succeed(perl2js(["build", "calling.pl"], { cwd }));
      rmSync(join(cwd, "calling.pl"));
      expect(await node(["calling.mjs"], { cwd })).toEqual(outcome);
    }));

  test.each([
    ["JS::inline(<<'END');\n[1,\n 2 3]\nEND\n", "JavaScript syntax error: Unexpected token at bad.pl line 4.\n"],
    ["JS::inline(q{\n1 +* 2});", "JavaScript syntax error: Unexpected token at bad.pl line 3.\n"],
    ["JS::inline($0);", "JS::inline takes one constant string"],
  ])("rejects %j at compile time", (code, message) =>
    withFiles({ "bad.pl": `use JS; print "ran";\n${code}` }, async (cwd) => {
      expect(await nperl(["bad.pl"], { cwd })).toMatchObject({ stdout: "", stderr: expect.stringContaining(message) });
    }),
  );
});
