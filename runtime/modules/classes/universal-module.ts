// `use UNIVERSAL`, which adds nothing to what every class already has.
import { die } from "../../core/errors";
import { toChars } from "../../values/convert";
import { nothing } from "../../values/value";
import { PackageBuilder } from "../module";

export default function install(): void {
  new PackageBuilder("UNIVERSAL", "1.14").sub("import", (site, want, [name, ...symbols]) =>
    toChars(name) === "UNIVERSAL" && symbols.length > 0
      ? die(site, "UNIVERSAL does not export anything")
      : nothing(want),
  );
}
