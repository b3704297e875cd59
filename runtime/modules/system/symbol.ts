import { globOf } from "../../core/dereference";
import { GlobSlots, GlobValue } from "../../core/glob";
import { perl, splitName } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { mortal } from "../../lifetimes/counts";
import { toChars } from "../../values/convert";
import { Referent } from "../../values/referent";
import { fromChars } from "../../values/text";
import type { Value } from "../../values/value";
import { inPackage, PackageBuilder } from "../module";
import { anonymousGlob } from "./handle-methods";

function qualify(site: Site, [symbol, owner = site.hints.package]: Value[]): Value {
  if (symbol instanceof Referent || symbol instanceof GlobValue || /::|'/.test(toChars(symbol))) return symbol;
  const isGlobal = /^(?:[^A-Za-z]|\^[A-Za-z_]+|ARGV|ARGVOUT|ENV|INC|SIG|STDERR|STDIN|STDOUT)$/.test(toChars(symbol));
  const name = toChars(symbol).replace(/^\^([a-z_])/i, (_, letter: string) =>
    String.fromCharCode(letter.charCodeAt(0) & 0x1f),
  );
  return fromChars(`${isGlobal ? "main" : toChars(owner)}::${name}`);
}

function deletePackage(written: string): void {
  const [parent, key] = splitName(written.replace(/(?:::)?$/, "::"), "main");
  const stash = perl.findStash(written.replace(/::$/, ""));
  for (const [name, glob] of stash?.symbols ?? []) {
    glob.share(new GlobSlots());
    stash?.remove(name);
  }
  perl.findStash(parent)?.remove(key);
}

export default function install(loadedAt: Site): void {
  const symbol = new PackageBuilder("Symbol", "1.09");
  symbol.sub("gensym", anonymousGlob, "");
  symbol.sub("geniosym", () => mortal(anonymousGlob().io), "");
  symbol.sub("ungensym", () => undefined, "$");
  symbol.sub("qualify", (site, _want, args) => qualify(site, args), "$;$");
  symbol.sub("qualify_to_ref", (site, _want, args) => globOf(qualify(site, args), inPackage(site, "Symbol")), "$;$");
  symbol.sub("delete_package", (_site, _want, [name]) => void deletePackage(toChars(name)), "$");
  symbol.exports(loadedAt, {
    byDefault: ["gensym", "ungensym", "qualify", "qualify_to_ref"],
    onRequest: ["delete_package", "geniosym"],
  });
}
