// The constants of a module that wraps a C header.
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { toChars } from "../../values/convert";
import type { PackageBuilder } from "../module";

/** A name with no value is one that Linux lacks: it can be imported, but not used. */
export type Constants = Readonly<Record<string, number | undefined>>;

export const lacking = (names: string): Constants =>
  Object.fromEntries(names.split(" ").map((name) => [name, undefined]));

export function defineConstants(module: PackageBuilder, constants: Constants): void {
  const refuse = ({ hints, line }: Site, problem: string): never =>
    die(undefined, `${problem} at ${hints.file} line ${line}\n`);
  for (const [name, value] of Object.entries(constants)) if (value !== undefined) module.constant(name, value);
  module.sub("AUTOLOAD", (site) => {
    const name = toChars(module.stash.glob("AUTOLOAD").scalar.get()).replace(/.*::/, "");
    if (!Object.hasOwn(constants, name)) refuse(site, `${name} is not a valid ${module.name} macro`);
    return refuse(site, `Your vendor has not defined ${module.name} macro ${name}, used`);
  });
  // Reading `codeReference` declares the sub, so that even a missing constant parses as a call.
  for (const name of Object.keys(constants)) void module.stash.glob(name).codeReference;
}
