import { type Code, constantSub, nativeSub, type SubInfo } from "../../core/code";
import { die } from "../../core/errors";
import { assignGlob } from "../../core/glob-assignment";
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { listConstant } from "../../core/stash";
import { warn } from "../../core/warnings";
import { PerlArray } from "../../values/array";
import { toChars, toInteger } from "../../values/convert";
import { PerlHash } from "../../values/hash";
import { Referent } from "../../values/referent";
import { fromChars } from "../../values/text";
import { nothing, type Value } from "../../values/value";
import { inPackage, PackageBuilder } from "../module";
import { isEnabled } from "./warning-checks";
import { registerCategory } from "./warning-masks";

const KEYWORD = /^(?:BEGIN|INIT|CHECK|END|DESTROY|AUTOLOAD|UNITCHECK)$/;
const FORCED_INTO_MAIN = /^(?:STDIN|STDOUT|STDERR|ARGV|ARGVOUT|ENV|INC|SIG)$/;
const IDENTIFIER = /^[A-Za-z_\x80-\uffff][\w\x80-\uffff]*$/;

function checkName(name: string, home: string, hasValue: boolean, site: Site): void {
  const forced = FORCED_INTO_MAIN.test(name);
  if (forced && home !== "main") die(site, `Constant name '${name}' is forced into main::`);
  if (name.startsWith("__")) die(site, `Constant name '${name}' begins with '__'`);
  if (/^[01]?$/.test(name))
    die(site, hasValue ? `Constant name '${name}' is invalid` : "Constant name looks like boolean value");
  if (!IDENTIFIER.test(name)) die(site, `Constant name '${name}' has invalid characters`);
  if ((forced || KEYWORD.test(name)) && isEnabled(site, "constant"))
    warn(site, `Constant name '${name}' is ${forced ? "forced into package main::" : "a Perl keyword"}`);
}

function constantFor(info: SubInfo, values: Value[]): Code {
  if (values.length === 1) return constantSub(info, values[0]);
  if (values.length > 1) return listConstant(info, new PerlArray(values));
  return nativeSub({ ...info, prototype: "" }, (_site, want) => nothing(want));
}

function declare(written: string, values: Value[], declared: PerlHash, site: Site): void {
  const [, home = site.hints.package, name] = /^(?:(.*)(?:::|')(?=.))?(.*)$/s.exec(written)!;
  checkName(name, home, values.length > 0, site);
  const fullName = fromChars(`${home}::${name}`);
  declared.store(fullName, toInteger(declared.fetch(fullName)) + 1);
  assignGlob(perl.stash(home).glob(name), constantFor({ package: home, name }, values), inPackage(site, "constant"));
}

export default function install(): void {
  const constant = new PackageBuilder("constant", "1.33");
  const declared = constant.stash.glob("declared");
  registerCategory("constant");
  constant.sub("import", (site, want, [, ...args]) => {
    const [first, ...values] = args;
    if (first instanceof PerlHash && !first.blessed) {
      for (const name of first.keys(site)) declare(toChars(name), [first.fetch(name, site)], declared.hash, site);
    } else if (first instanceof Referent) {
      die(site, `Invalid reference type '${first.blessed?.name ?? first.type}' not 'HASH'`);
    } else if (args.length > 0) {
      declare(toChars(first ?? die(site, "Can't use undef as constant name")), values, declared.hash, site);
    }
    return nothing(want);
  });
}
