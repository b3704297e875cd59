// Which words are perl's own, and which of those a sub can take over.
import type { Feature } from "../../runtime/core/hints";
import { builtins } from "../../runtime/builtins/catalogue";
import type { Parser } from "./parser";

const words = (text: string): ReadonlySet<string> => new Set(text.split(" "));

export const infixWords = words("x lt gt le ge eq ne cmp and or xor isa");
export const modifierWords = words("if unless while until for foreach when");
export const quoteWords = words("q qq qw qx qr m s tr y");

/** Keywords that no imported sub overrides. */
const fixedWords = words(
  "__DATA__ __END__ AUTOLOAD BEGIN UNITCHECK DESTROY END INIT CHECK catch default defer defined delete do else elsif " +
    "eval exists finally for foreach format given glob goto grep if last local m map my next no our package pos print " +
    "printf prototype q qq qr qw qx redo require return s say scalar sort split state study sub tr try undef unless " +
    "until use when while y",
);
const otherWords = words("__FILE__ __LINE__ __PACKAGE__ break continue evalbytes exec not system");

const neededFeatures: ReadonlyMap<string, Feature> = new Map([
  ["__SUB__", "current_sub"],
  ["break", "switch"],
  ["catch", "try"],
  ["default", "switch"],
  ["defer", "defer"],
  ["evalbytes", "evalbytes"],
  ["fc", "fc"],
  ["finally", "try"],
  ["given", "switch"],
  ["isa", "isa"],
  ["say", "say"],
  ["state", "state"],
  ["try", "try"],
  ["when", "switch"],
]);

/** Whether `CORE::word` exists. */
export const isCoreWord = (word: string): boolean =>
  fixedWords.has(word) || builtins.has(word) || infixWords.has(word) || otherWords.has(word);

export function isKeyword(p: Parser, word: string): boolean {
  if (!isCoreWord(word)) return false;
  const feature = neededFeatures.get(word);
  return feature === undefined || p.has(feature);
}

/** Keywords that mean something only as an operator or at the start of a statement, and are plain words as terms. */
export const plainAsTerms = words("x AUTOLOAD BEGIN UNITCHECK DESTROY END INIT CHECK");

export const isOverridable = (word: string): boolean => !fixedWords.has(word);

/** The full name of the sub that stands in for the builtin `word` here, if any does. */
export function findOverride(p: Parser, word: string): string | undefined {
  const local = `${p.host.hints.package}::${word}`;
  if (p.host.sub(local)?.imported) return local;
  const global = `CORE::GLOBAL::${word}`;
  return p.host.sub(global)?.imported ? global : undefined;
}
