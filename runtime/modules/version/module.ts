// `use version`.
import { nativeSub } from "../../core/code";
import { perl } from "../../core/interpreter";
import { callMethod } from "../../core/methods";
import type { Site } from "../../core/site";
import { toChars } from "../../values/convert";
import type { Value } from "../../values/value";
import { PackageBuilder } from "../module";
import { quotedPattern } from "../patterns/matching";
import { registerCategory } from "../pragmas/warning-masks";

const STRICT_DECIMAL = String.raw`(?:0|[1-9][0-9]*)(?:\.[0-9]+)?`;
const STRICT_DOTTED = String.raw`v(?:0|[1-9][0-9]*)(?:\.[0-9]{1,3}){2,}`;
const LAX_DECIMAL = String.raw`(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:_[0-9]+)?`;
const LAX_DOTTED = String.raw`v[0-9]+(?:(?:\.[0-9]+)+(?:_[0-9]+)?)?|[0-9]*(?:\.[0-9]+){2,}(?:_[0-9]+)?`;
const STRICT = `${STRICT_DECIMAL}|${STRICT_DOTTED}`;
const LAX = `undef|${LAX_DOTTED}|${LAX_DECIMAL}`;

function installPatterns(version: PackageBuilder, site: Site): void {
  const patterns = {
    STRICT,
    LAX,
    STRICT_DECIMAL_VERSION: STRICT_DECIMAL,
    STRICT_DOTTED_DECIMAL_VERSION: STRICT_DOTTED,
    LAX_DECIMAL_VERSION: LAX_DECIMAL,
    LAX_DOTTED_DECIMAL_VERSION: LAX_DOTTED,
  };
  for (const [name, source] of Object.entries(patterns)) version.scalar(name, quotedPattern(source, site));
  for (const [name, source] of Object.entries({ is_strict: STRICT, is_lax: LAX }))
    version.sub(
      name,
      (_site, _want, [text]) => text !== undefined && new RegExp(`^(?:${source})$`).test(toChars(text)),
    );
}

function importInto(target: PackageBuilder, className: Value, name: string): void {
  if (target.stash.find(name)?.code?.defined) return;
  if (name === "qv" || name === "declare") {
    const info = { package: "version", name: "__ANON__" };
    target.install(
      name,
      nativeSub(info, (site, want, [value]) => callMethod(className, name, site, want, [value])),
    );
  } else if (name === "is_strict" || name === "is_lax") {
    target.install(name, perl.glob(name, "version").codeReference);
  } else if (name === "VERSION") {
    target.install(name, perl.glob(name, "UNIVERSAL").codeReference);
  }
}

export default function install(loadedAt: Site): void {
  const version = new PackageBuilder("version", "0.9929");
  registerCategory("version");
  installPatterns(version, loadedAt);
  version.sub("import", ({ hints }, _want, [className, ...names]) => {
    const target = new PackageBuilder(hints.package);
    for (const name of names.length > 0 ? names : ["qv"]) importInto(target, className, toChars(name));
    return undefined;
  });
}
