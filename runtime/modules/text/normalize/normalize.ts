// Unicode::Normalize.
import { die } from "../../../core/errors";
import type { Site } from "../../../core/site";
import { isTrue, toChars, toInteger } from "../../../values/convert";
import { cellOf, valueOf } from "../../../values/scalar";
import { charFromCode, Text } from "../../../values/text";
import { listOrLast, type Slot, type Value } from "../../../values/value";
import { PackageBuilder } from "../../module";
import {
  combiningClass,
  compositions,
  isExclusion,
  isNonStarterDecomposition,
  isSingleton,
  neverComposed,
} from "./properties";
import { compose, decompose, excludedFrom, quickCheck, reorder, splitOnLastStarter } from "./steps";

const STANDARD_FORMS = ["NFC", "NFD", "NFKC", "NFKD"];
const FORMS = [...STANDARD_FORMS, "FCD", "FCC"];

function normalized(form: string, chars: string): Text {
  if (form === "FCC") return new Text(compose(chars.normalize("NFD"), true));
  if (form === "FCD") return new Text(quickCheck(form, chars) ? chars : chars.normalize("NFD"));
  return new Text(chars.normalize(form));
}

function formNamed(site: Site, caller: string, value: Value): string {
  const name = toChars(value, site);
  const form = FORMS.find((known) => known === name || known === `NF${name}`);
  return form ?? die(site, `Unicode::Normalize::${caller}: invalid form name: ${name}`);
}

/** Returns what more input could not change, and leaves the rest in the variable. */
function normalizePartly(site: Site, form: string, source: Slot): Text {
  const [done, rest] = splitOnLastStarter(normalized(form, toChars(valueOf(source), site)).chars);
  cellOf(source).set(new Text(rest), site);
  return new Text(done);
}

const characterOf = (site: Site, code: Value): string => charFromCode(Math.abs(toInteger(code, site)));
const decomposition = (form: string) => (char: string) =>
  excludedFrom(form, char) ? new Text(char.normalize(form)) : undefined;
const mayCompose = (char: string): boolean => compositions().seconds.has(char);

const PROPERTIES: Record<string, (char: string) => Value> = {
  getCanon: (char) => decomposition("NFD")(char),
  getCompat: (char) => decomposition("NFKD")(char),
  getCombinClass: combiningClass,
  isExclusion,
  isSingleton,
  isNonStDecomp: isNonStarterDecomposition,
  isComp_Ex: neverComposed,
  isComp2nd: mayCompose,
  isNFC_MAYBE: mayCompose,
  isNFKC_MAYBE: mayCompose,
};

export default function install(site: Site): void {
  const module = new PackageBuilder("Unicode::Normalize", "1.31");
  const onString = (name: string, body: (chars: string) => Value): unknown =>
    module.sub(name, (site, _want, [value]) => body(toChars(value, site)), "$");
  const onCharacter = (name: string, body: (char: string) => Value): unknown =>
    module.sub(name, (site, _want, [code]) => body(characterOf(site, code)), "$");

  for (const form of FORMS) {
    onString(form, (chars) => normalized(form, chars));
    onString(`check${form}`, (chars) => quickCheck(form, chars));
  }
  for (const form of STANDARD_FORMS) {
    onCharacter(`is${form}_NO`, (char) => excludedFrom(form, char));
    module.aliasingSub(`${form}_partial`, (site, _want, [source]) => normalizePartly(site, form, source), "$");
  }
  for (const [name, property] of Object.entries(PROPERTIES)) onCharacter(name, property);
  onString("reorder", (chars) => new Text(reorder(chars)));
  onString("compose", (chars) => new Text(compose(chars, false)));
  onString("composeContiguous", (chars) => new Text(compose(chars, true)));
  module.sub(
    "decompose",
    (site, _want, [value, compatible]) =>
      new Text(decompose(toChars(value, site), isTrue(compatible) ? "NFKD" : "NFD")),
    "$;$",
  );
  module.sub(
    "normalize",
    (site, _want, [form, value]) => normalized(formNamed(site, "normalize", form), toChars(value, site)),
    "$$",
  );
  module.sub(
    "check",
    (site, _want, [form, value]) => quickCheck(formNamed(site, "check", form), toChars(value, site)),
    "$$",
  );
  module.aliasingSub(
    "normalize_partial",
    (site, _want, [form, source]) => normalizePartly(site, formNamed(site, "normalize_partial", valueOf(form)), source),
    "$$",
  );
  module.sub("splitOnLastStarter", (site, want, [value]) =>
    listOrLast(
      want,
      splitOnLastStarter(toChars(value, site)).map((part) => new Text(part)),
    ),
  );
  module.sub(
    "getComposite",
    (site, _want, [first, second]) =>
      compositions()
        .composites.get(characterOf(site, first) + characterOf(site, second))
        ?.codePointAt(0),
    "$$",
  );

  const all = module.stash.names().filter((name) => module.stash.find(name)?.code);
  const checks = STANDARD_FORMS.map((form) => `check${form}`);
  module.exports(site, {
    byDefault: STANDARD_FORMS,
    onRequest: all.filter((name) => !STANDARD_FORMS.includes(name)),
    tags: {
      all,
      normalize: [...STANDARD_FORMS, "normalize", "decompose", "reorder", "compose"],
      check: [...checks, "check"],
      fast: ["FCD", "checkFCD", "FCC", "checkFCC", "composeContiguous"],
    },
  });
}
