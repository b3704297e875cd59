// The lexical state that pragmas change, laid out as in perl so that modules which read `$^H` and `%^H` work.

export interface Hints {
  readonly file: string;
  readonly package: string;
  /** `$^H`. */
  readonly bits: number;
  /** `${^WARNING_BITS}`: undefined leaves the decision to `$^W`. */
  readonly warnings?: string;
  /** `%^H`, with references turned to strings as perl does for run time. */
  readonly hash?: Readonly<Record<string, string | number | null>>;
}

export const Hint = {
  integer: 0x1,
  strictRefs: 0x2,
  locale: 0x4,
  bytes: 0x8,
  explicitStrictRefs: 0x20,
  explicitStrictSubs: 0x40,
  explicitStrictVars: 0x80,
  blockScope: 0x100,
  strictSubs: 0x200,
  strictVars: 0x400,
  unicodeStrings: 0x800,
  newInteger: 0x1000,
  newFloat: 0x2000,
  newBinary: 0x4000,
  newString: 0x8000,
  newPattern: 0x10000,
  localizeHash: 0x20000,
  reEval: 0x200000,
  filetestAccess: 0x400000,
  utf8: 0x800000,
  reFlags: 0x2000000,
  featureBundle: 0x3c000000,
} as const;

export const FEATURE_BUNDLE_SHIFT = 26;

/** Each feature's key in `%^H`, which counts only when the bundle bits are all set. */
export const featureKeys = {
  fc: "feature_fc",
  isa: "feature_isa",
  say: "feature_say",
  try: "feature_try",
  defer: "feature_defer",
  state: "feature_state",
  switch: "feature_switch",
  bitwise: "feature_bitwise",
  indirect: "feature_indirect",
  evalbytes: "feature_evalbytes",
  signatures: "feature_signatures",
  current_sub: "feature___SUB__",
  refaliasing: "feature_refaliasing",
  postderef_qq: "feature_postderef_qq",
  unicode_eval: "feature_unieval",
  declared_refs: "feature_myref",
  unicode_strings: "feature_unicode",
  multidimensional: "feature_multidimensional",
  bareword_filehandles: "feature_bareword_filehandles",
  extra_paired_delimiters: "feature_more_delims",
} as const;

export type Feature = keyof typeof featureKeys;

const base: Feature[] = ["bareword_filehandles", "indirect", "multidimensional"];
const v10: Feature[] = [...base, "say", "state", "switch"];
const v11: Feature[] = [...v10, "unicode_strings"];
const v15: Feature[] = [...v11, "current_sub", "evalbytes", "fc", "unicode_eval"];
const v23: Feature[] = [...v15, "postderef_qq"];
const v27: Feature[] = [...v23, "bitwise"];
const droppedIn35: Feature[] = ["indirect", "multidimensional", "switch"];
const v35: Feature[] = [...v27.filter((name) => !droppedIn35.includes(name)), "isa", "signatures"];

/** Indexed by the bundle bits of `$^H`; `since` is the minor version that selects each. */
export const featureBundles: readonly { since: number; features: readonly Feature[] }[] = [
  { since: 0, features: base },
  { since: 10, features: v10 },
  { since: 11, features: v11 },
  { since: 15, features: v15 },
  { since: 23, features: v23 },
  { since: 27, features: v27 },
  { since: 35, features: v35 },
];

/** Past the end of `featureBundles` when features are listed one by one. */
export const bundleIndex = (bits: number): number => (bits & Hint.featureBundle) >>> FEATURE_BUNDLE_SHIFT;

export function hasFeature(hints: Hints, feature: Feature): boolean {
  const bundle = featureBundles[bundleIndex(hints.bits)];
  return bundle ? bundle.features.includes(feature) : Boolean(hints.hash?.[featureKeys[feature]]);
}
