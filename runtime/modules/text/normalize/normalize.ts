// The half of Unicode::Normalize that perl has in C.
import type { Site } from "../../../core/site";
import { isTrue, toChars, toInteger } from "../../../values/convert";
import { charFromCode, Text } from "../../../values/text";
import { listOrLast, type Value } from "../../../values/value";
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

const FORMS = ["NFC", "NFD", "NFKC", "NFKD"];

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

export default function install(): void {
  const module = new PackageBuilder("Unicode::Normalize");
  const onString = (name: string, body: (chars: string) => Value): unknown =>
    module.sub(name, (site, _want, [value]) => body(toChars(value, site)), "$");
  const onCharacter = (name: string, body: (char: string) => Value): unknown =>
    module.sub(name, (site, _want, [code]) => body(characterOf(site, code)), "$");

  for (const form of FORMS) {
    onString(form, (chars) => new Text(chars.normalize(form)));
    onCharacter(`is${form}_NO`, (char) => excludedFrom(form, char));
  }
  for (const form of [...FORMS, "FCD", "FCC"]) onString(`check${form}`, (chars) => quickCheck(form, chars));
  onString("FCC", (chars) => new Text(compose(chars.normalize("NFD"), true)));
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
}
