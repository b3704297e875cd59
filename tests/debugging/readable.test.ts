// Perl beside the JavaScript, syntax tree and IR that it becomes. `npm test -- -u` records them again.
import { parse } from "acorn";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inTemporaryFolder, perl2js } from "../support/run";

const cwd = join(__dirname, "snapshots");

/** The text of each named sub's function. */
function subsIn(code: string): string[] {
  const found: string[] = [];
  JSON.stringify(parse(code, { ecmaVersion: "latest", sourceType: "module" }), (_key, node) => {
    if (node?.type !== "Property" || !node.key.value?.includes?.("::")) return node;
    found.push(code.slice(node.start, node.end).replace(/^ {8}/gm, ""));
  });
  return found;
}

test.each(readdirSync(cwd))("%s reads like its Perl", (name) =>
  inTemporaryFolder(async (folder) => {
    await perl2js(["build", name, "-o", join(folder, "out.mjs")], { cwd });
    const subs = subsIn(readFileSync(join(folder, "out.mjs"), "utf8"));
    expect(subs.length).toBeGreaterThan(0);
    expect([readFileSync(join(cwd, name), "utf8"), ...subs].join("\n")).toMatchSnapshot();
  }),
);

test.each(["ast", "ir"])("--emit %s prints that stage", async (stage) => {
  expect((await perl2js(["build", "closure.pl", "--emit", stage], { cwd })).stdout).toMatchSnapshot();
});
