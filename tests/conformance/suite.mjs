// Reads a suite, lays out its files, and scores one run of one entry.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { account, execute } from "./process.mjs";

/** A suite is a folder of programs, or a .tsv of `# key: value` settings and `dir, file, expected` rows. */
export function readSuite(path) {
  if (statSync(path).isDirectory()) {
    const entries = readdirSync(path, { recursive: true })
      .filter((name) => name.endsWith(".pl") && !name.split("/").includes("lib"))
      .sort()
      .map((name) => ({ dir: dirname(name), file: basename(name) }));
    return { kind: "live", folder: path, entries };
  }
  const suite = { entries: [] };
  for (const line of readFileSync(path, "utf8").split("\n").filter(Boolean)) {
    const setting = /^# (\w+): (.*)/.exec(line);
    if (setting) {
      suite[setting[1]] = setting[2];
    } else {
      const [dir, file, expected] = line.split("\t");
      suite.entries.push({ dir, file, expected });
    }
  }
  return suite;
}

export const nameOf = (entry) => join(entry.dir, entry.file);

export function layOut(suite, entries, gitDir, root) {
  if (suite.folder) {
    cpSync(suite.folder, root, { recursive: true });
  } else {
    const paths = suite.paths?.split(" ") ?? entries.map(nameOf);
    const archive = join(root, ".sources.tar");
    execFileSync("git", ["-C", gitDir, "archive", "-o", archive, suite.commit, ...paths], { stdio: "pipe" });
    execFileSync("tar", ["xf", archive, "-C", root]);
  }
  if (suite.library) {
    // Perl's own tests reset @INC to ../lib and expect an installed library there.
    const script = 'print join "\n", @Config{qw(privlibexp archlibexp)}';
    for (const dir of execFileSync("perl", ["-MConfig", "-e", script], { encoding: "utf8" }).split("\n")) {
      execFileSync("cp", ["-rL", `${dir}/.`, join(root, suite.library)]);
    }
  }
  execFileSync("chmod", ["-R", "u+w", root]);
  if (account.uid) execFileSync("chown", ["-R", `${account.uid}:${account.gid}`, root]);
}

export function runEntry(suite, entry, root, perl, { limit, env = {} }) {
  const cwd = join(root, entry.dir);
  const inputFile = join(cwd, entry.file.replace(/\.pl$/, ".in"));
  const input = suite.kind === "live" && existsSync(inputFile) ? readFileSync(inputFile) : "";
  const switches = suite.switches?.split(" ") ?? [];
  return execute(perl, [...switches, entry.file], { cwd, env, input, limit });
}

/** What a row records of a run: passed assertions (skips aside), or a digest of output and status. */
function observe(suite, run) {
  if (suite.kind === "tap") {
    return String(run.stdout.split("\n").filter((line) => /^ok\b(?!.*#\s*skip)/i.test(line)).length);
  }
  return createHash("sha256").update(`${run.status}\n${run.stdout}`, "latin1").digest("hex").slice(0, 12);
}

/** Between 0 and 1. `reference` is perl's run of the same entry, for live suites. */
export function score(suite, entry, run, reference) {
  if (suite.kind === "live") {
    return Number(["stdout", "stderr", "status"].every((part) => run[part] === reference[part]));
  }
  const seen = observe(suite, run);
  return suite.kind === "tap" ? Math.min(1, seen / entry.expected) : Number(seen === entry.expected);
}
