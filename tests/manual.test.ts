// The README and the docs say what is true. tests/integration/manual.test.ts runs the slower examples.
import { existsSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { blocks, pages, read } from "./support/pages";
import { WITHOUT_PERL } from "./support/project";
import { inTemporaryFolder, nperl, ROOT, run } from "./support/run";

const anchors = (page: string) =>
  Array.from(read(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("the README's commands work with no perl", () =>
  inTemporaryFolder(async (cwd) => {
    for (const name of ["bin", "examples", "README.md"]) symlinkSync(join(ROOT, name), join(cwd, name));
    const script = blocks("README.md", "sh").join("").replace("npm ci\n", "");
    const { stdout, status } = await run("sh", ["-ec", script], { cwd, env: WITHOUT_PERL });
    expect(status).toBe(0);
    expect(stdout).toMatch(/^the +4 +#+\n[^]*Wrote words\.mjs[^]*\n\w+ +\d+ +#*\n$/);
  }));

test.each([
  ["invoice.pl", "Table 4 owes 5.89\n"],
  ["shapes.pl", "1. circle of area 3.1\nerased a circle\n2. square of area 4.0\nerased a square\n"],
])("examples/%s runs", async (name, stdout) => {
  expect(await nperl([join(ROOT, "examples", name)], { env: WITHOUT_PERL })).toEqual({ stdout, stderr: "", status: 0 });
});

test("the architecture page shows the JavaScript that is really generated", () => {
  const trimmed = (text: string) => text.replace(/^ +/gm, "");
  const snapshots = trimmed(read("tests/debugging/__snapshots__/readable.test.ts.snap"));
  const shown = [...blocks("docs/architecture.md", "perl"), ...blocks("docs/architecture.md", "text").slice(1)];
  expect(shown).toHaveLength(6);
  for (const text of shown) expect(snapshots).toContain(trimmed(text).trimEnd());
});

test.each(["README.md", "docs/limits.md"])("%s warns of what compiled Perl and a build can do", (page) => {
  expect(read(page)).toMatch(/has all of Node's rights[^]*`BEGIN` blocks/);
});

test.each(pages)("the links in %s lead somewhere", (page) => {
  const links = Array.from(read(page).matchAll(/\]\((?!https?:)([\w./-]*)(?:#([\w-]+))?\)/g));
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchors(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
