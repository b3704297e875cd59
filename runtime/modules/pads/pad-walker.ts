// PadWalker.
import { Code } from "../../core/code";
import { hashOf } from "../../core/dereference";
import { die } from "../../core/errors";
import type { Reach } from "../../core/open-pads";
import type { Site } from "../../core/site";
import { toInteger } from "../../values/convert";
import { newHash, type PerlHash } from "../../values/hash";
import { Referent } from "../../values/referent";
import { fromChars } from "../../values/text";
import { LIST, type Value } from "../../values/value";
import { PackageBuilder } from "../module";
import { keptBy, referenceOf, variableBehind, variablesAt, variablesOfCaller, variablesOfSub } from "./lookup";

const byName = (variables: Reach[]): PerlHash =>
  newHash(variables.flatMap(({ name, get }) => [fromChars(name), referenceOf(get())]));

const subFrom = (value: Value, site: Site, name: string): Code =>
  value instanceof Code ? value : die(site, `PadWalker::${name}: cv is not a CODE reference`);

function setClosedOver(site: Site, [code, replacements]: Value[]): void {
  const wanted = hashOf(replacements, site);
  for (const { name, get, set } of keptBy(subFrom(code, site, "set_closed_over"), site, true)) {
    if (!wanted.exists(fromChars(name))) continue;
    const reference = wanted.fetch(fromChars(name));
    if (!(reference instanceof Referent)) die(site, `The variable for ${name} is not a reference`);
    const expected = referenceOf(get());
    if (reference.constructor !== expected.constructor)
      die(site, `Incorrect reftype for variable ${name} (got ${reference.type} expected ${expected.type})`);
    set(variableBehind(reference));
  }
}

export default function install(loadedAt: Site): void {
  const walker = new PackageBuilder("PadWalker", "2.5");
  walker.sub("peek_my", (site, _want, [level]) => byName(variablesOfCaller(toInteger(level, site), site)));
  walker.sub("peek_our", (site, _want, [level]) => byName(variablesOfCaller(toInteger(level, site), site, true)));
  walker.sub("peek_sub", (site, _want, [code]) => byName(variablesOfSub(subFrom(code, site, "peek_sub"), site)));
  walker.sub("closed_over", (site, want, [code]) => {
    const captured = keptBy(subFrom(code, site, "closed_over"), site, true);
    if (want !== LIST) return byName(captured);
    return [byName(captured), newHash(captured.flatMap(({ get }, i) => [i + 1, referenceOf(get())]))];
  });
  walker.sub("set_closed_over", (site, _want, args) => void setClosedOver(site, args));
  walker.sub("var_name", (site, _want, [where, reference]) => {
    if (!(reference instanceof Referent)) die(site, "Usage: PadWalker::var_name(sub, var_ref)");
    const found = variablesAt(where, site).findLast(({ get }) => get() === variableBehind(reference));
    return found && fromChars(found.name);
  });
  const names = walker.subNames();
  walker.exports(loadedAt, { onRequest: names, tags: { all: names } });
}
