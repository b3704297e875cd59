import { compiling } from "../../core/compiling";
import { die } from "../../core/errors";
import {
  bundleIndex,
  type Feature,
  FEATURE_BUNDLE_SHIFT,
  featureBundles,
  featureKeys,
  hasFeature,
  Hint,
  type Hints,
} from "../../core/hints";
import type { Site } from "../../core/site";
import { newArray } from "../../values/array";
import { toChars, toInteger } from "../../values/convert";
import { nothing, type Value } from "../../values/value";
import { CallStack } from "../carp/callers";
import { ComputedHash } from "../computed-hash";
import { listOrCount, PackageBuilder } from "../module";
import { PERL_MINOR, PERL_VERSION } from "../version/perl-version";

/** Features that are now always on. */
const ACCEPTED = ["postderef", "lexical_subs"];
const FIRST_BUNDLE = 10;

const allFeatures = (): Feature[] => (Object.keys(featureKeys) as Feature[]).sort();
const isFeature = (name: string): name is Feature => Object.hasOwn(featureKeys, name);
const bundleName = ({ since }: { since: number }): string => (since === 0 ? "default" : `5.${since}`);

function bundleNames(): string[] {
  const versions = Array.from({ length: PERL_MINOR - FIRST_BUNDLE + 1 }, (_, i) => `5.${FIRST_BUNDLE + i}`);
  return ["all", "default", "5.9.5", ...versions];
}

function featuresOfBundle(name: string): Feature[] {
  if (name === "all") return allFeatures();
  const minor = name === "default" ? 0 : Math.max(Number(name.split(".")[1]), FIRST_BUNDLE);
  return featureBundles.findLast(({ since }) => since <= minor)!.features.toSorted();
}

function expand(name: string, enabling: boolean, site: Site): Feature[] {
  if (isFeature(name)) return [name];
  if (ACCEPTED.includes(name) || (name === "array_base" && !enabling)) return [];
  if (!name.startsWith(":")) die(site, `Feature "${name}" is not supported by Perl ${PERL_VERSION}`);
  const written = name.slice(1);
  const bundle = [written, written.replace(/^(\d+\.\d+)\.\d+$/, "$1")].find((form) => bundleNames().includes(form));
  return featuresOfBundle(bundle ?? die(site, `Feature bundle "${written}" is not supported by Perl ${PERL_VERSION}`));
}

function setFeature(feature: Feature, on: boolean): void {
  const state = compiling();
  if (on) state.hash.store(featureKeys[feature], 1);
  else state.hash.delete(featureKeys[feature]);
  if (feature === "unicode_strings") state.bits = (state.bits & ~Hint.unicodeStrings) | (on ? Hint.unicodeStrings : 0);
}

function change(names: Value[], on: boolean, site: Site): undefined {
  const state = compiling();
  const bundle = featureBundles[bundleIndex(state.bits)];
  state.bits |= Hint.featureBundle | Hint.localizeHash;
  // From here on each feature is listed in `%^H`.
  if (bundle) for (const feature of allFeatures()) setFeature(feature, bundle.features.includes(feature));
  for (const name of names) for (const feature of expand(toChars(name), on, site)) setFeature(feature, on);
}

const hintsAt = (depth: Value): Hints | undefined => new CallStack(false).at(toInteger(depth ?? 1) + 1)?.site.hints;

function installQueries(feature: PackageBuilder): void {
  feature.framedSub("features_enabled", (_site, want, [depth]) => {
    const hints = hintsAt(depth);
    const enabled = hints ? allFeatures().filter((name) => hasFeature(hints, name)) : [];
    return listOrCount(want, enabled);
  });
  feature.framedSub("feature_enabled", (site, want, [wanted, depth]) => {
    const hints = hintsAt(depth);
    const name = toChars(wanted);
    if (!hints) return nothing(want);
    return Number(hasFeature(hints, isFeature(name) ? name : die(site, `Unknown feature ${name}`)));
  });
  feature.framedSub("feature_bundle", (_site, _want, [depth]) => {
    const hints = hintsAt(depth);
    const bundle = hints && featureBundles[bundleIndex(hints.bits)];
    return bundle && bundleName(bundle);
  });
}

export default function install(): void {
  const feature = new PackageBuilder("feature", "1.72");
  feature.sub("import", (site, _want, [, ...names]) =>
    names.length > 0 ? change(names, true, site) : die(site, "No features specified"),
  );
  feature.sub("unimport", (site, _want, [, ...names]) =>
    names.length > 0 ? change(names, false, site) : (compiling().bits &= ~(Hint.featureBundle | Hint.unicodeStrings)),
  );
  installQueries(feature);
  feature.stash.glob("feature").hash.storePairs(Object.entries(featureKeys).flat());
  const bundles = new ComputedHash(bundleNames, (name) => newArray(featuresOfBundle(name)));
  feature.stash.glob("feature_bundle").hash.setMagic(bundles);
  feature.scalar("hint_shift", FEATURE_BUNDLE_SHIFT);
  feature.scalar("hint_mask", Hint.featureBundle);
  feature.scalar("hint_uni8bit", Hint.unicodeStrings);
  feature.array("hint_bundles", featureBundles.map(bundleName));
}
