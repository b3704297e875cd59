// A fixture is tests/fixtures/AREA/NAME.pl, with NAME.in as its input if there is one. What perl made of it
// lies beside it: NAME.out, NAME.err if it wrote any errors, and NAME.json if it failed or loaded modules.
const { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");

const FIXTURES = join(__dirname, "../fixtures");

const { PATH, HOME, PERL2JS_LIBRARY } = process.env;

/** All that a fixture sees of the environment, so that it does the same on every machine. */
const environment = { PATH, HOME, ...(PERL2JS_LIBRARY && { PERL2JS_LIBRARY }), TZ: "UTC", LC_ALL: "C" };

const beside = (program, extension) => program.replace(/\.pl$/, extension);
const readIfPresent = (path) => (existsSync(path) ? readFileSync(path, "latin1") : "");

function findPrograms() {
  return readdirSync(FIXTURES, { recursive: true })
    .filter((name) => /^[^/]+\/[^/]+\.pl$/.test(name))
    .sort()
    .map((name) => join(FIXTURES, name));
}

const readInput = (program) => readIfPresent(beside(program, ".in"));

/** `library` names the files of Perl's library that the program asks for. */
function readRecording(program) {
  if (!existsSync(beside(program, ".out"))) return undefined;
  const { status = 0, library = [] } = JSON.parse(readIfPresent(beside(program, ".json")) || "{}");
  const [stdout, stderr] = [".out", ".err"].map((extension) => readIfPresent(beside(program, extension)));
  return { stdout, stderr, status, library };
}

function writeRecording(program, { stdout, stderr, status, library }) {
  const notes = JSON.stringify({ status: status || undefined, library: library.length ? library : undefined });
  writeFileSync(beside(program, ".out"), stdout, "latin1");
  for (const [extension, text] of Object.entries({ ".err": stderr, ".json": notes === "{}" ? "" : `${notes}\n` })) {
    if (text) writeFileSync(beside(program, extension), text, "latin1");
    else rmSync(beside(program, extension), { force: true });
  }
}

module.exports = { FIXTURES, environment, findPrograms, readInput, readRecording, writeRecording };
