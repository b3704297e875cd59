// The parts of B that look at values, subs and globs.
import { die } from "../../core/errors";
import { methodEpoch } from "../../core/methods";
import type { Site } from "../../core/site";
import { toChars } from "../../values/convert";
import { Referent } from "../../values/referent";
import { PackageBuilder } from "../module";
import { CLASSES, FLAGS } from "./flags";
import { describe, objectFor } from "./objects";
import { cstring, perlstring } from "./quoting";
import { installSymbolClasses } from "./symbols";
import { installValueClasses } from "./values";

const SPECIAL_NAMES = ["Nullsv", "&PL_sv_undef", "&PL_sv_yes", "&PL_sv_no"];
const OP_TREE_FUNCTIONS = "main_cv main_root main_start opnumber ppname walkoptree walkoptree_slow comppadlist";

function installClasses(): void {
  const parents = { ...CLASSES, SV: "OBJECT", SPECIAL: "OBJECT", OP: "OBJECT", COP: "OP" };
  new PackageBuilder("B::OBJECT");
  for (const [name, list] of Object.entries(parents))
    new PackageBuilder(`B::${name}`).array(
      "ISA",
      list.split(" ").map((parent) => `B::${parent}`),
    );
  installValueClasses();
  installSymbolClasses();
}

export default function install(loadedAt: Site): void {
  const b = new PackageBuilder("B", "1.83");
  installClasses();
  for (const [name, value] of Object.entries(FLAGS)) b.constant(name, value);
  b.sub("svref_2object", (site, _want, [reference]) =>
    reference instanceof Referent ? describe(reference) : die(site, "argument is not a reference"),
  );
  b.sub("perlstring", (_site, _want, [value]) => perlstring(value));
  b.sub("cstring", (_site, _want, [value]) => cstring(value));
  b.sub("class", (_site, _want, [object]) =>
    object instanceof Referent ? toChars(object.blessed?.name).replace(/^.*::/, "") : "",
  );
  b.sub("sub_generation", () => methodEpoch);
  ["sv_undef", "sv_yes", "sv_no"].forEach((name, index) =>
    b.sub(name, () => objectFor(undefined, "SPECIAL", index + 1)),
  );
  for (const name of OP_TREE_FUNCTIONS.split(" "))
    b.sub(name, (site) => die(site, `B::${name} is not supported: code compiled to JavaScript has no op tree`));
  b.array("specialsv_name", [...SPECIAL_NAMES]);
  b.exports(loadedAt, { onRequest: [...b.subNames(), "@specialsv_name"] });
}
