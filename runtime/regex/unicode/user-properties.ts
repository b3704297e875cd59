// Resolves the name in `\p{...}`, which may be that of a sub beginning with `In` or `Is`.
import { callScalar } from "../../core/calls";
import type { Code } from "../../core/code";
import { die } from "../../core/errors";
import { perInterpreter, perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { attempt } from "../../core/try";
import { toChars } from "../../values/convert";
import { IV_MAX } from "../../values/numbers";
import { fromChars } from "../../values/text";
import { type CharSet, complement, difference, intersection, rangesOf, union } from "../sets/char-set";
import { compilePattern } from "../compile";
import { loosely, propertyNamed } from "./database";
import { WILDCARD, builtinProperty } from "./properties";
import { marked, PatternError } from "../syntax/scanner";

const USER_NAME = /^(?:\w*::)*I[ns]\w+$/;

/** Each sub is called once for each value of `/i`. An entry is undefined while its call is under way. */
const definitions = perInterpreter(() => new Map<string, CharSet | undefined>());

/** A fault in a definition. Each property being expanded adds its name as it passes. */
class PropertyError extends PatternError {}

function fail(problem: string, name: string): never {
  throw new PropertyError(`${problem} in expansion of ${name}`);
}

function lineSet(site: Site, line: string, name: string, caseless: boolean): CharSet {
  const range = /^([\da-f]+)(?:[ \t]+([\da-f]+))?\s*(?:#.*)?$/i.exec(line);
  if (range) {
    const [low, high] = [range[1], range[2] ?? range[1]].map((digits) => BigInt(`0x${digits}`));
    if (low > IV_MAX || high > IV_MAX) fail(`Code point too large in "${line}"`, name);
    if (high < low) fail(`Illegal range in "${line}"`, name);
    return [Number(low), Number(high)];
  }
  const inner = line.replace(/\s*(?:#.*)?$/, "");
  try {
    const set = findProperty(site, inner, caseless);
    if (set) return set;
  } catch (thrown) {
    if (thrown instanceof PropertyError) fail(thrown.message, name);
    throw thrown;
  }
  return fail(`Can't find Unicode property definition "${inner}"`, name);
}

function expand(site: Site, code: Code, name: string, caseless: boolean): CharSet {
  let text = "";
  const failure = attempt(site, () => (text = toChars(callScalar(code, site, [caseless]))));
  if (failure) fail(toChars(failure.value), name);
  let set: CharSet = [];
  for (const line of text.split("\n")) {
    if (/^\s*(?:#|$)/.test(line)) continue;
    const operator = "+-&!".includes(line[0]) ? line[0] : "";
    const operand = lineSet(site, line.slice(operator.length), name, caseless);
    if (operator === "-") set = difference(set, operand);
    else if (operator === "&") set = intersection(set, operand);
    else set = union([set, operator === "!" ? complement(operand) : operand]);
  }
  return set;
}

function userProperty(site: Site, name: string, caseless: boolean): CharSet | undefined {
  const code = perl.findGlob(name, site.hints.package)?.code ?? perl.findGlob(name)?.code;
  if (!code?.defined) return undefined;
  const key = `${code.fullName} ${caseless}`;
  const known = definitions();
  if (known.get(key)) return known.get(key);
  if (known.has(key)) throw new PropertyError(`Infinite recursion in user-defined property "${name}"`);
  known.set(key, undefined);
  try {
    return known.set(key, expand(site, code, name, caseless)).get(key);
  } finally {
    if (!known.get(key)) known.delete(key);
  }
}

/** A sub that does not exist yet is looked for again when the pattern first runs, and only then gives way to a built-in name. */
function lateProperty(site: Site, name: string, caseless: boolean): CharSet {
  const fullName = name.includes("::") ? name : `${site.hints.package}::${name}`;
  return (subject) => {
    try {
      const set = userProperty(site, fullName, caseless) ?? builtinProperty(name, caseless);
      return set ? rangesOf(set, subject) : die(site, `Unknown user-defined property name \\p{${fullName}}`);
    } catch (thrown) {
      if (thrown instanceof PropertyError) die(site, thrown.message);
      throw thrown;
    }
  };
}

/** `\p{nv=/\A[0-5]\z/}`. */
function wildcardProperty(site: Site, name: string, source: string): CharSet | undefined {
  const property = propertyNamed(loosely(name).replace(/^is/, ""));
  const barred = /\*|\\G|\\[pP]\w|\(\?[\^a-z]*?([gadlus]|-m)/.exec(source);
  if (barred) {
    const what = barred[1] ? `modifier '${barred[1]}'` : `${barred[0] === "*" ? "quantifier " : ""}'${barred[0]}'`;
    const end = barred.index + barred[0].length + (/[adlu]/.test(barred[1] ?? "") ? 1 : 0);
    die(site, marked(`Use of ${what} is not allowed in Unicode property wildcard subpatterns`, source, end));
  }
  const pattern = compilePattern(site, fromChars(source), "aami");
  const matches = (text: string): boolean => pattern.search(site, text, 0, 0, false) !== undefined;
  return property?.membersWhere((spelling) => matches(spelling) || matches(loosely(spelling)));
}

export function findProperty(site: Site, name: string, caseless: boolean): CharSet | undefined {
  const wildcard = WILDCARD.exec(name);
  if (wildcard) {
    const set = wildcardProperty(site, wildcard[1], wildcard[2]);
    if (set) return set;
    throw new PropertyError(`No Unicode property value wildcard matches "${name}"`);
  }
  if (name.startsWith("utf8::") || !USER_NAME.test(name)) return builtinProperty(name.replace(/^utf8::/, ""), caseless);
  return userProperty(site, name, caseless) ?? lateProperty(site, name, caseless);
}
