// What IO::Handle and its subclasses are written with.
import type { Native } from "../../core/code";
import { die } from "../../core/errors";
import { type Glob, newGlob } from "../../core/glob";
import { perInterpreter, perl } from "../../core/interpreter";
import { scopeMark, unwindKeeping } from "../../core/scope";
import type { Site } from "../../core/site";
import { blessInto } from "../../lifetimes/global";
import { toChars } from "../../values/convert";
import type { Value } from "../../values/value";
import { classNameOf, inPackage, type PackageBuilder } from "../module";

const symbols = perInterpreter(() => ({ made: 0 }));

/** A glob in no package, as `Symbol::gensym` makes. */
export const anonymousGlob = (): Glob => newGlob(perl.stash("Symbol"), `GEN${symbols().made++}`);

export function newHandleObject(invocant: Value): Glob {
  const glob = anonymousGlob();
  blessInto(glob, perl.stash(classNameOf(invocant)));
  return glob;
}

/**
 * Checks the count of arguments against `parameters`, in which optional ones have brackets. The body gets a site
 * without the caller's warnings and default layers, as if it were in the module's own file.
 */
export function checked<Argument>(
  module: PackageBuilder,
  name: string,
  parameters: string,
  body: Native<Argument>,
): Native<Argument> {
  const count = (text: string): number => 1 + (text.match(/\w+/g)?.length ?? 0);
  const [least, most] = [count(parameters.split("[")[0]), parameters.includes("ARGS") ? Infinity : count(parameters)];
  return (site, want, args) => {
    if (args.length < least || args.length > most) die(site, `usage: $io->${name}(${parameters})`);
    return body(quiet(site, module.name), want, args);
  };
}

const quietSites = new WeakMap<Site, Site>();

function quiet(site: Site, name: string): Site {
  if (!quietSites.has(site)) quietSites.set(site, inPackage(site, name));
  return quietSites.get(site)!;
}

export function method(module: PackageBuilder, name: string, parameters: string, body: Native): void {
  module.sub(name, checked(module, name, parameters, body));
}

/** Perl's mode for either its own or `fopen`'s. */
export function openMode(site: Site, value: Value): string {
  const mode = toChars(value);
  if (/^\+?(?:<|>>?)$/.test(mode)) return mode;
  const [, letter, plus] = /^([rwa])(\+?)$/.exec(mode) ?? die(site, `IO::Handle: bad open mode: ${mode}`);
  return plus + (letter === "r" ? "<" : letter === "w" ? ">" : ">>");
}

/** Runs `body`, and then undoes whatever it localised. */
export function scoped(body: () => Value): Value {
  const mark = scopeMark();
  return unwindKeeping(mark, body());
}
