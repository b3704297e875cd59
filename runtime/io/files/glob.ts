// The `glob` operator.
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { overloadedIteration } from "../../operators/overload";
import { toInteger } from "../../values/convert";
import { LIST, type Result, type Value, type Want } from "../../values/value";
import { pathOf } from "../names";
import { CSH_FLAGS, expandPattern } from "./wildcards";

/** What one `glob` in the code has yet to give in scalar context. */
export interface GlobIterator {
  pending: string[] | undefined;
}

export const globIterator = (): GlobIterator => ({ pending: undefined });

export const defaultGlobFlags = (): number =>
  toInteger(perl.findGlob("File::Glob::DEFAULT_FLAGS")?.scalar.get() ?? CSH_FLAGS);

/** White space separates patterns, unless it is quoted. */
function splitPatterns(text: string): string[] {
  const words = text.match(/(?:"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|\\[^]|[^ \t-\r])+/g) ?? [];
  const unquote = (word: string): string =>
    word.replace(
      /\\([^])|"((?:\\[^]|[^"\\])*)"|'((?:\\[^]|[^'\\])*)'/g,
      (all, char?: string, double?: string, single?: string) => {
        return char === undefined ? (double ?? single)! : all;
      },
    );
  return words.map(unquote);
}

/** Without `splits`, the whole string is one pattern. */
export function expandGlob(site: Site, want: Want, iterator: GlobIterator, pattern: Value, splits = true): Result {
  const overloaded = overloadedIteration(pattern, site, want);
  if (overloaded) return overloaded.result;
  if (!iterator.pending) {
    perl.errno = 0;
    const text = pathOf(pattern, site, "glob", "pattern");
    const patterns = text === undefined ? [] : splits ? splitPatterns(text) : [text];
    iterator.pending = patterns.flatMap((one) => expandPattern(one, defaultGlobFlags())).reverse();
  }
  const { pending } = iterator;
  if (want === LIST || pending.length === 0) iterator.pending = undefined;
  return want === LIST ? pending.reverse() : pending.pop();
}
