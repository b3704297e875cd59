import type { Value } from "../../values/value";
import type { PackageBuilder } from "../module";

/** `use overload`, with each operator's sub given by its name in the package. */
export function overload(home: PackageBuilder, fallback: Value, methods: Record<string, string>): void {
  for (const [operator, name] of Object.entries(methods)) home.install(`(${operator}`, home.stash.glob(name).callee);
  for (const marker of ["((", "()"]) home.sub(marker, () => undefined);
  home.scalar("()", fallback);
}
