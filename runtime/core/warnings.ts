// Deciding on and issuing warnings.
import { writeError } from "../io/messages";
import { fromChars } from "../values/text";
import type { Value } from "../values/value";
import { located, raise, runHook } from "./errors";
import { currentSite } from "./frames";
import type { Hints } from "./hints";
import { perl } from "./interpreter";
import type { Site } from "./site";
import { nameIfExisting, withKey } from "./undefined-elements";
import { warningCategories, type WarningCategory } from "./warning-categories";

let offsets: Map<string, number> | undefined;

function hasBit(mask: string, category: WarningCategory, fatal: 0 | 1): boolean {
  offsets ??= new Map(warningCategories.map((name, index) => [name, 2 * index]));
  const bit = offsets.get(category)! + fatal;
  return (mask.charCodeAt(bit >> 3) & (1 << (bit & 7))) !== 0;
}

/** `byDefault` is for the severe warnings, which are on where no pragma has spoken. */
export function isWarningOn(hints: Hints, category: WarningCategory, byDefault = false): boolean {
  if (perl.forcedWarnings !== undefined) return perl.forcedWarnings;
  return hints.warnings === undefined ? byDefault || perl.warnFlag : hasBit(hints.warnings, category, 0);
}

/** Warns, or under `FATAL` dies, if the category is on at the site. With no site it does nothing. */
export function warnIf(site: Site | undefined, category: WarningCategory, message: string, byDefault = false): void {
  if (site === undefined || !isWarningOn(site.hints, category, byDefault)) return;
  const text = fromChars(located(site, message));
  const mask = site.hints.warnings;
  if (mask !== undefined && hasBit(mask, category, 1)) raise(site, text);
  warnWith(site, text);
}

/** Warns whatever the pragmas say. */
export function warn(site: Site | undefined, message: string): void {
  warnWith(site ?? currentSite(), fromChars(located(site, message)));
}

/** Hands a finished warning to `$SIG{__WARN__}` or standard error. */
export function warnWith(site: Site, value: Value): void {
  if (!runHook("__WARN__", site, value)) writeError(site, value);
}

export function warnUninitialized(site: Site | undefined, name: string | undefined, operation = site?.operation): void {
  warnIf(
    site,
    "uninitialized",
    `Use of uninitialized value${name ? ` ${name}` : ""}${operation ? ` in ${operation}` : ""}`,
  );
}

/** Warns that the site's operand at `index` is undefined. A site with one operand needs no index. */
export function warnOperand(site: Site | undefined, index: number | undefined): void {
  if (site === undefined || !isWarningOn(site.hints, "uninitialized")) return;
  const names = site.operands ?? [];
  const name = operandName(names, index ?? (names.length === 1 ? 0 : -1));
  const isOneOfSeveral =
    site.assigns || site.operation?.startsWith("concatenation") || names.filter((other) => other !== "").length > 1;
  warnUninitialized(
    site,
    name && isOneOfSeveral && names.includes(name) ? nameIfExisting(name) : name && withKey(name),
  );
}

function operandName(names: readonly (string | null)[], index: number): string | undefined {
  const last = names.length - 1;
  if (index >= last && names[last]?.startsWith("@")) return `$${names[last].slice(1)}[${index - last}]`;
  return names[index] ?? undefined;
}
