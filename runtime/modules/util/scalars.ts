// The functions of Scalar::Util. As in perl, loading List::Util is what defines them.
import { Glob, GlobValue } from "../../core/glob";
import type { Site } from "../../core/site";
import { Handle } from "../../io/handle";
import { overloadedUnary } from "../../operators/overload";
import { stringify, toNumeric } from "../../values/convert";
import { looksLikeNumber } from "../../values/numbers";
import { Referent } from "../../values/referent";
import { Scalar, ScalarRef } from "../../values/scalar";
import { Dual, VersionString } from "../../values/text";
import type { Value } from "../../values/value";
import { isReadOnly } from "../internals/read-only";
import { PackageBuilder } from "../module";
import { blessed, isWeakSlot, refaddr, reftype, setWeak } from "./references";

/** What perl's `readonly` returns is the flag itself. */
const READ_ONLY_FLAG = 0x8000000;

function isNumeric(value: Value, site: Site): boolean {
  const plain = value instanceof Referent ? overloadedUnary("0+", value, site)?.value : value;
  return !(plain instanceof Referent) && looksLikeNumber(plain);
}

function isOpen(value: Value): boolean {
  const inner = value instanceof ScalarRef ? value.target.get() : value;
  const target = inner instanceof GlobValue ? inner.glob : value;
  const handle = target instanceof Glob ? target.slots.io : target;
  return handle instanceof Handle && (handle.stream !== undefined || handle.tied !== undefined);
}

export function installScalarFunctions(): void {
  const util = new PackageBuilder("Scalar::Util");
  util.unarySub("blessed", blessed);
  util.unarySub("reftype", reftype);
  util.unarySub("refaddr", refaddr);
  util.unarySub("looks_like_number", isNumeric);
  util.unarySub("openhandle", (value) => (isOpen(value) ? value : undefined));
  util.unarySub("isvstring", (value) => value instanceof VersionString);
  util.unarySub(
    "isdual",
    (value) => typeof value === "boolean" || (value instanceof Dual && !(value instanceof VersionString)),
  );
  util.unarySub("tainted", () => 0);
  util.variableSub("weaken", (slot, site) => setWeak(slot, true, site));
  util.variableSub("unweaken", (slot, site) => setWeak(slot, false, site));
  util.variableSub("isweak", isWeakSlot);
  util.variableSub("readonly", (slot) => (slot instanceof Scalar && isReadOnly(slot) ? READ_ONLY_FLAG : 0));
  util.sub(
    "dualvar",
    (site, _want, args) =>
      args.length === 2
        ? new Dual(toNumeric(args[0], site), stringify(args[1], site))
        : util.usage(site, "dualvar", "num, str"),
    "$$",
  );
}
