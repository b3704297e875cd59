// `require` and `do FILE`.
import { die } from "../core/errors";
import { currentArguments, top } from "../core/frames";
import { perl } from "../core/interpreter";
import { unwindKeeping } from "../core/scope";
import type { Site } from "../core/site";
import { catchEval, enterEval, enterProtected, leaveEval, recover, setError } from "../core/try";
import { requireVersion } from "../modules/version/requirements";
import { isTrue, toChars } from "../values/convert";
import type { PerlHash } from "../values/hash";
import { fromChars, VersionString } from "../values/text";
import { nothing, type Result, SCALAR, type Value, type Want } from "../values/value";
import { compileUnit, runUnit } from "./compile";
import { loader } from "./loader";
import { dieNotFound, fileOfModule, findFile, type Found, moduleOfFile, warnAboutCurrentFolder } from "./search";

/** Stands for the folder of the built-in modules in `%INC`. */
const BUILT_IN = "/perl2js/lib";

const loadedFiles = (): PerlHash => perl.main.glob("INC").hash;

/** `require Some::Module`, for the runtime's own use. */
export function loadModule(name: string, site: Site): Value {
  return requireFile(site, fromChars(fileOfModule(name)), true);
}

export function requireFile(site: Site, operand: Value, bareword = false): Value {
  if (typeof operand === "number" || operand instanceof VersionString) return requireVersion(site, operand);
  const name = fileName(site, operand, "require");
  const key = fromChars(name);
  const loaded = loadedFiles();
  if (loaded.fetch(key, site) !== undefined) return true;
  if (loaded.exists(key, site)) die(site, `Attempt to reload ${name} aborted.\nCompilation failed in require`);
  if (bareword) checkBareword(site, name);

  const builtin = loader().modules.get(moduleOfFile(name) ?? "");
  if (builtin) {
    loaded.store(key, `${BUILT_IN}/${name}`, site);
    builtin(site);
    return 1;
  }
  return requireFound(site, name, findFile(name, site, "require", operand) ?? dieNotFound(name, site));
}

/** The rest of `require`, once the file has been found. */
export function requireFound(site: Site, name: string, found: Found): Value {
  const key = fromChars(name);
  const point = enterProtected(site, SCALAR, { text: key, isRequire: true });
  let result: Value;
  try {
    result = unwindKeeping(point.saves, runFile(name, found, site) as Value);
  } catch (thrown) {
    const { value } = recover(point, thrown);
    loadedFiles().store(key, undefined, site);
    die(site, `${toChars(value)}Compilation failed in require`);
  }
  leaveEval(point);
  if (isTrue(result, site)) return result;
  loadedFiles().delete(key, site);
  die(site, `${name} did not return a true value`);
}

export function doFile(site: Site, want: Want, operand: Value): Result {
  const name = fileName(site, operand, "do FILE");
  if (loader().modules.has(moduleOfFile(name) ?? "")) return requireFile(site, operand);
  const found = findFile(name, site, "do", operand);
  if (!found) {
    warnAboutCurrentFolder(name, site);
    setError("");
    return undefined;
  }
  const point = enterEval(site, want, { text: fromChars(name), isRequire: true });
  try {
    const result = unwindKeeping(point.saves, runFile(name, found, site));
    leaveEval(point);
    return result;
  } catch (thrown) {
    catchEval(point, thrown);
    return nothing(want);
  }
}

function runFile(name: string, { read, entry }: Found, site: Site): Result {
  // Entering it first is what stops two files that require each other.
  loadedFiles().store(fromChars(name), entry, site);
  perl.errno = 0;
  top.args = currentArguments(top.parent);
  return runUnit(compileUnit(read(), { package: site.hints.package }));
}

function fileName(site: Site, operand: Value, operation: string): string {
  const name = toChars(operand);
  if (name === "" || name[0] === "\0") die(site, `Missing or undefined argument to ${operation}`);
  return name;
}

function checkBareword(site: Site, name: string): void {
  if (/^[./]/.test(name)) die(site, `Bareword in require maps to disallowed filename "${name}"`);
  if (name.includes("\0")) die(site, 'Bareword in require contains "\\0"');
  if (name.includes("/.")) die(site, 'Bareword in require contains "/."');
}
