import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { PackageBuilder } from "../module";
import { installBlockFunctions } from "./list-blocks";
import { installPairFunctions } from "./list-pairs";
import { installSelections } from "./list-selections";
import { installTotals } from "./list-totals";
import { installScalarFunctions } from "./scalars";
import { installSubFunctions } from "./subs";

export default function install(loadedAt: Site): void {
  const util = new PackageBuilder("List::Util", "1.62");
  installBlockFunctions(util);
  installPairFunctions(util);
  installSelections(util);
  installTotals(util);
  util.exports(loadedAt, { onRequest: util.subNames() });
  util.scalar("XS_VERSION", "1.62");
  util.scalar("REAL_MULTICALL", true);
  util.install("import", perl.glob("Exporter::import").callee);
  installScalarFunctions();
  installSubFunctions();
}
