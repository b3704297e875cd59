// `warnings::enabled` and its kin, with which a module warns as its caller's pragmas ask.
import { die, located, raise } from "../../core/errors";
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { warnWith } from "../../core/warnings";
import { toChars, toInteger } from "../../values/convert";
import { Referent } from "../../values/referent";
import { valueOf } from "../../values/scalar";
import { fromChars } from "../../values/text";
import { nothing, type Value } from "../../values/value";
import { CallStack, culpritLevel } from "../carp/callers";
import { shortMessage } from "../carp/messages";
import type { PackageBuilder } from "../module";
import { categories, defaultMask, FATAL, flagsIn, maskOf, ON } from "./warning-masks";

export function checkCategory(name: string, site: Site): string {
  return categories().includes(name) ? name : die(site, `Unknown warnings category '${name}'`);
}

function categoryOf(given: Value[], site: Site): string {
  const [category] = given;
  if (given.length === 0) {
    const name = site.hints.package;
    return categories().includes(name) ? name : die(site, `package '${name}' not registered for warnings`);
  }
  if (!(category instanceof Referent)) return checkCategory(toChars(category), site);
  return checkCategory(category.blessed?.name ?? die(site, "not an object"), site);
}

/** The outermost of the nested method calls on objects of this class. */
function objectLevel(stack: CallStack, object: Referent): number {
  const isMethodCall = (level: number): boolean => {
    const invocant = valueOf(stack.at(level)?.args()?.[0]);
    return invocant instanceof Referent && invocant.blessed === object.blessed;
  };
  let level = 1;
  while (isMethodCall(level + 1)) level++;
  return level;
}

function flagsAt(mask: string | undefined, category: string): number {
  if (perl.forcedWarnings !== undefined) return perl.forcedWarnings ? ON : 0;
  return flagsIn(mask ?? (perl.warnFlag ? maskOf("all", ON) : defaultMask()), category);
}

/** Whether a registered category is on where a built-in module was called. */
export const isEnabled = (site: Site, category: string): boolean => (flagsAt(site.hints.warnings, category) & ON) !== 0;

interface Check {
  /** The flag that it reports. Without one it issues a message. */
  readonly reports?: number;
  /** It warns even where the category is off. */
  readonly always?: boolean;
}

function installCheck(warnings: PackageBuilder, name: string, { reports, always }: Check, atLevel: boolean): void {
  const hasMessage = reports === undefined;
  warnings.framedSub(name, (site, want, args) => {
    const given = hasMessage ? args.slice(0, -1) : args;
    if (atLevel ? given.length !== 2 : given.length > 1 || (hasMessage && args.length === 0)) {
      const plain = hasMessage ? "[category,] 'message'" : "[category]";
      warnings.usage(site, name, atLevel ? `category, level${hasMessage ? ", 'message'" : ""}` : plain);
    }
    const category = categoryOf(given, site);
    const stack = new CallStack(false);
    let level: number | undefined;
    if (given[0] instanceof Referent) level = objectLevel(stack, given[0]);
    else level = atLevel ? toInteger(given[1]) + 1 : culpritLevel(stack, 0);
    const place = level === undefined ? undefined : stack.at(level)?.site;
    const flags = level !== undefined && !place ? 0 : flagsAt(place?.hints.warnings, category);
    if (!hasMessage) return flags & reports ? 1 : 0;
    if (flags === 0 && !always) return nothing(want);
    const text = args.slice(-1);
    const message = atLevel && place ? fromChars(located(place, toChars(text[0]))) : shortMessage(text);
    if (flags & FATAL) raise(site, message);
    warnWith(site, message);
    return 1;
  });
}

export function installWarningChecks(warnings: PackageBuilder): void {
  const checks: Record<string, Check> = {
    enabled: { reports: ON },
    fatal_enabled: { reports: FATAL },
    warn: { always: true },
    warnif: {},
  };
  for (const [name, check] of Object.entries(checks)) {
    installCheck(warnings, name, check, false);
    installCheck(warnings, `${name}_at_level`, check, true);
  }
}
