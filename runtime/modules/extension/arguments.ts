// Taking arguments and returning results by the conventions of perl's C extensions.
import type { Native } from "../../core/code";
import { die } from "../../core/errors";
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { ZERO_BUT_TRUE } from "../../io/control";
import { toChars } from "../../values/convert";
import { isBytes } from "../../values/text";
import type { Slot, Value } from "../../values/value";
import { type PackageBuilder, subroutineEntry } from "../module";

/** Dies on a character above 0xFF. */
export function octetsOf(value: Value, site: Site): string {
  if (typeof value === "string") return value;
  const chars = toChars(value, subroutineEntry(site));
  return isBytes(chars) ? chars : die(site, "Wide character in subroutine entry");
}

function checked<Argument>(
  home: PackageBuilder,
  signature: string,
  body: Native<Argument>,
): [string, Native<Argument>] {
  const [name, parameters] = signature.split(/[()]/);
  const list = parameters ? parameters.split(",") : [];
  const least = list.filter((parameter) => !/=|\.\.\./.test(parameter)).length;
  const most = parameters.endsWith("...") ? Infinity : list.length;
  return [
    name,
    (site, want, args) =>
      args.length < least || args.length > most ? home.usage(site, name, parameters) : body(site, want, args),
  ];
}

/** Defines subs by signatures such as `strtol(str, base = 0)`, which give their arity and their usage message. */
export function defineSubs(home: PackageBuilder, subs: Record<string, Native>): void {
  for (const [signature, body] of Object.entries(subs)) home.sub(...checked(home, signature, body));
}

/** The same for subs that write to their arguments. */
export function defineAliasingSubs(home: PackageBuilder, subs: Record<string, Native<Slot>>): void {
  for (const [signature, body] of Object.entries(subs)) home.aliasingSub(...checked(home, signature, body));
}

/** A system call's result: undef for failure, and true even when it is zero. */
export function systemResult(result: number | boolean | undefined): Value {
  if (result === undefined || result === false) return undefined;
  return result === 0 || result === true ? ZERO_BUT_TRUE : result;
}

/** The value of a package variable, such as `Storable::canonical`. */
export const setting = (name: string): Value => perl.glob(name).scalar.get();

export const words = (list: string): string[] => list.match(/\S+/g) ?? [];
