// Expanding one shell pattern into the names that match it, as BSD's `glob` does.
import { keepingErrno } from "../../host/errors";
import { fileStatus, listDirectory } from "../../host/files";
import { environmentVariable } from "../../host/host";
import { homeDirectory } from "../processes/databases";

export const GlobFlag = {
  ERR: 0x4,
  MARK: 0x8,
  NOCHECK: 0x10,
  NOSORT: 0x20,
  ALTDIRFUNC: 0x40,
  BRACE: 0x80,
  NOMAGIC: 0x200,
  QUOTE: 0x400,
  TILDE: 0x800,
  NOCASE: 0x1000,
  ALPHASORT: 0x2000,
  LIMIT: 0x4000,
} as const;

/** Those of the `glob` operator. */
export const CSH_FLAGS = 0x2e80;

/** Patterns are bytes, so a quoted one can be marked by moving it above them. */
const QUOTED = 0x100;
const unquoted = (pattern: string): string =>
  pattern.replace(/[\u0100-\u01ff]/g, (char) => String.fromCharCode(char.charCodeAt(0) - QUOTED));

const WILDCARD = /\*|\?|\[!?[^][^\]]*\]/g;
const hasWildcard = (pattern: string): boolean => pattern.search(WILDCARD) >= 0;

function expandBraces(pattern: string): string[] {
  const start = pattern.search(/\{(?!\})/);
  if (start < 0) return [pattern];
  const choices: string[] = [];
  for (let at = start + 1, from = at, depth = 0; at < pattern.length; at++) {
    const char = pattern[at];
    if (char === "[") at = Math.max(pattern.indexOf("]", at + 2), at);
    else if (char === "{") depth++;
    else if (char === "}" && depth > 0) depth--;
    else if (depth === 0 && (char === "," || char === "}")) {
      choices.push(pattern.slice(from, at));
      from = at + 1;
      if (char === "}")
        return choices.flatMap((choice) => expandBraces(pattern.slice(0, start) + choice + pattern.slice(from)));
    }
  }
  return [pattern];
}

function expandTilde(pattern: string): string {
  return pattern.replace(/^~([^/]*)/, (written, user: string) => {
    return (user ? homeDirectory(unquoted(user)) : (environmentVariable("HOME") ?? homeDirectory())) ?? written;
  });
}

const escaped = (char: string): string => `\\x${(char.charCodeAt(0) & 0xff).toString(16).padStart(2, "0")}`;

function classSource(token: string): string {
  const negated = token[1] === "!";
  const members = token
    .slice(negated ? 2 : 1, -1)
    .replace(/([^])(?:-([^]))?/g, (_, low: string, high: string = low) => {
      return unquoted(low) <= unquoted(high) ? `${escaped(low)}-${escaped(high)}` : "";
    });
  return `[${negated ? "^" : ""}${members}]`;
}

/** Each stretch between stars takes its first match and never gives it back, which keeps the time linear. */
function matcherFor(component: string, ignoreCase: boolean): RegExp {
  const stretches = [""];
  for (const [token] of component.matchAll(new RegExp(`${WILDCARD.source}|[^]`, "g"))) {
    if (token === "*") stretches.push("");
    else
      stretches[stretches.length - 1] += token === "?" ? "[^]" : token.length > 1 ? classSource(token) : escaped(token);
  }
  const last = stretches.length - 1;
  const parts = stretches.map((stretch, n) =>
    n === 0 ? stretch : n === last ? `[^]*${stretch}` : `(?=([^]*?${stretch}))\\${n}`,
  );
  return new RegExp(`^${parts.join("")}$`, ignoreCase ? "i" : "");
}

function findMatches(pattern: string, flags: number): string[] {
  let paths = [""];
  let mustCheck = true;
  for (const component of pattern.match(/\/+|[^/]+/g) ?? []) {
    mustCheck = !hasWildcard(component);
    if (mustCheck) {
      paths = paths.map((path) => path + unquoted(component));
      continue;
    }
    const matcher = matcherFor(component, (flags & GlobFlag.NOCASE) !== 0);
    const showsHidden = unquoted(component).startsWith(".");
    paths = paths.flatMap((path) => {
      const listed = listDirectory(path || ".");
      const names = listed && showsHidden ? [".", "..", ...listed] : (listed?.filter((name) => name[0] !== ".") ?? []);
      return names.filter((name) => matcher.test(name)).map((name) => path + name);
    });
  }
  return mustCheck ? paths.filter((path) => fileStatus(path, false)) : paths;
}

const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
const folded = (name: string): string => name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());

function expandSimple(pattern: string, flags: number): string[] {
  let paths = findMatches(pattern, flags);
  if (paths.length === 0)
    return flags & GlobFlag.NOCHECK || (flags & GlobFlag.NOMAGIC && !hasWildcard(pattern)) ? [unquoted(pattern)] : [];
  if (flags & GlobFlag.MARK)
    paths = paths.map((path) => (!path.endsWith("/") && fileStatus(path)?.isDirectory() ? `${path}/` : path));
  if (flags & GlobFlag.NOSORT) return paths;
  const alphabetical = flags & (GlobFlag.ALPHASORT | GlobFlag.NOCASE);
  return paths.sort(alphabetical ? (a, b) => compare(folded(a), folded(b)) || compare(a, b) : compare);
}

export function expandPattern(written: string, flags: number): string[] {
  const quote = (_: string, char: string): string => String.fromCharCode(char.charCodeAt(0) + QUOTED);
  const pattern = flags & GlobFlag.QUOTE ? written.replace(/\\([^])/g, quote) : written;
  const choices = flags & GlobFlag.BRACE ? expandBraces(pattern) : [pattern];
  return keepingErrno(() =>
    choices.flatMap((choice) => expandSimple(flags & GlobFlag.TILDE ? expandTilde(choice) : choice, flags)),
  );
}
