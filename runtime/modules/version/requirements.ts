// `require VERSION`, `use VERSION` and `no VERSION`.
import { compiling } from "../../core/compiling";
import { die } from "../../core/errors";
import { bundleIndex, FEATURE_BUNDLE_SHIFT, featureBundles, Hint } from "../../core/hints";
import type { Site } from "../../core/site";
import { warnIf } from "../../core/warnings";
import type { Value } from "../../values/value";
import { strictures } from "../pragmas/strict";
import { maskOf, ON } from "../pragmas/warning-masks";
import { toVersion } from "./objects";
import { compareParts, normalForm, type Version } from "./parse";
import { PERL_VERSION, PERL_VERSION_PARTS } from "./perl-version";

const STRICT_SINCE = 11;
const WARNINGS_SINCE = 35;

/** `5.6` means 5.600, which is seldom what was meant. */
function suggestion({ parts, dotted, original }: Version): string {
  const [major, minor = 0] = parts;
  if (dotted || parts.length > 2 || major > PERL_VERSION_PARTS[0] || original?.includes(".0")) return "";
  return ` (did you mean v${major}.${Math.trunc(minor / (minor >= 600 ? 100 : 10))}.0?)`;
}

function demand(site: Site, value: Value): Version {
  const wanted = toVersion(value, site);
  if (compareParts(wanted.parts, PERL_VERSION_PARTS) > 0)
    die(site, `Perl ${normalForm(wanted)} required${suggestion(wanted)}--this is only v${PERL_VERSION}, stopped`);
  return wanted;
}

export function requireVersion(site: Site, value: Value): Value {
  demand(site, value);
  return 1;
}

export function noVersion(site: Site, value: Value): void {
  const refused = toVersion(value, site);
  if (compareParts(refused.parts, PERL_VERSION_PARTS) <= 0)
    die(site, `Perls since ${normalForm(refused)} too modern--this is v${PERL_VERSION}, stopped`);
}

export function useVersion(site: Site, value: Value): void {
  const { parts } = demand(site, value);
  const atLeast = (minor: number): boolean => compareParts(parts, minor === 10 ? [5, 9, 5] : [5, minor]) >= 0;
  const index = featureBundles.findLastIndex(({ since }) => since === 0 || atLeast(since));
  const state = compiling();
  if (!atLeast(STRICT_SINCE) && featureBundles[bundleIndex(state.bits)]?.since >= STRICT_SINCE) {
    const message =
      "Downgrading a use VERSION declaration to below v5.11 is deprecated, and will become fatal in Perl 5.40";
    warnIf(site, "deprecated", message, true);
  }
  let bits = (state.bits & ~(Hint.featureBundle | Hint.unicodeStrings)) | (index << FEATURE_BUNDLE_SHIFT);
  if (featureBundles[index].features.includes("unicode_strings")) bits |= Hint.unicodeStrings;
  for (const { bit, explicit } of strictures) {
    if (atLeast(WARNINGS_SINCE)) bits |= bit | explicit;
    else if (!(bits & explicit)) bits = atLeast(STRICT_SINCE) ? bits | bit : bits & ~bit;
  }
  state.bits = bits;
  if (atLeast(WARNINGS_SINCE)) state.warnings = maskOf("all", ON);
}
