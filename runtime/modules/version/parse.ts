// Reading version numbers, and writing them in their standard forms.
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { warnIf } from "../../core/warnings";

export const LARGEST_PART = 0x7fffffff;

export interface Version {
  readonly parts: number[];
  /** As it was written. */
  readonly original?: string;
  /** Like `v1.2.3` rather than `1.002003`. */
  readonly dotted: boolean;
  /** It has an underscore. */
  readonly alpha: boolean;
}

const ENDING = /^(?:$|[\s;{}])/;

type Complain = (fault: string) => never;

function checkUnderscores(text: string, complain: Complain): void {
  const after = /_\d*([._])/.exec(text)?.[1];
  if (after) complain(after === "_" ? "multiple underscores" : "underscores before decimal");
}

function scanDotted(text: string, complain: Complain): string {
  const written = /^v?\d*(?:\.(?:\d+[._]?)*)?/.exec(text)![0];
  checkUnderscores(written, complain);
  return written;
}

function scanDecimal(text: string, complain: Complain): string {
  if (text.startsWith("-")) complain("negative version number");
  const whole = /^\d*/.exec(text)![0];
  const rest = text.slice(whole.length);
  if (!rest.startsWith(".")) {
    if (ENDING.test(rest)) return whole || complain("version required");
    if (whole === "" || !rest.startsWith("_")) complain("non-numeric data");
    complain(/^_\d/.test(rest) ? "alpha without decimal" : "misplaced underscore");
  }
  if (!/^\.\d/.test(rest) && !ENDING.test(rest.slice(1))) complain("fractional part required");
  const fraction = /^\.(?:\d+[._]?)*/.exec(rest)![0];
  checkUnderscores(fraction, complain);
  if (fraction.endsWith("_")) complain("misplaced underscore");
  return whole + fraction;
}

/** `1.0203` is 1, 20 and 300. */
function decimalParts(digits: string): string[] {
  const [whole, fraction] = digits.split(".");
  return fraction === undefined
    ? [whole]
    : [whole, ...(fraction.match(/.{1,3}/g) ?? [""]).map((p) => p.padEnd(3, "0"))];
}

/** With `declared`, even one with a single dot is dotted. */
export function parseVersion(source: string, declared: boolean, site: Site): Version {
  const complain: Complain = (fault) => die(site, `Invalid version format (${fault})`);
  const text = source.trimStart();
  if (text === "undef") return { parts: [0], original: "0", dotted: false, alpha: false };
  if (/^v(?!\d)/.test(text)) complain("dotted-decimal versions require at least three parts");
  const dotted = /^v|^\d*\.\d+\./.test(text) || (declared && /^\d/.test(text));
  const written = dotted ? scanDotted(text, complain) : scanDecimal(text, complain);
  const rest = text.slice(written.length);
  if (!/^\s*(?:$|[\d;{}])/.test(rest)) complain("non-numeric data");
  const dots = written.split(".").length - 1;
  if (dots > 1 && written.endsWith(".")) complain("trailing decimal");
  if (rest !== "") warnIf(site, "misc", `Version string '${source}' contains invalid data; ignoring: '${rest}'`);
  const digits = written.replace(/[v_]/g, "");
  let parts = (dotted ? digits.split(".") : decimalParts(digits)).map(Number);
  let original = dotted && dots === 1 && !written.startsWith("v") ? `v${written}` : written;
  const overflow = parts.findIndex((part) => part > LARGEST_PART);
  if (overflow >= 0) {
    warnIf(site, "overflow", "Integer overflow in version");
    parts = [...parts.slice(0, overflow), LARGEST_PART];
    original = "v.Inf";
  }
  return { parts: dotted ? padded(parts) : parts, original, dotted, alpha: written.includes("_") };
}

const padded = (parts: number[]): number[] => [...parts, 0, 0].slice(0, Math.max(parts.length, 3));

export const normalForm = ({ parts }: Version): string => `v${padded(parts).join(".")}`;

export function decimalForm({ parts: [whole, ...fraction] }: Version): string {
  return `${whole}.${fraction.map((part) => `${part}`.padStart(3, "0")).join("") || "000"}`;
}

export const writtenForm = (version: Version): string =>
  version.original ?? (version.dotted ? normalForm(version) : decimalForm(version));

export function compareParts(left: readonly number[], right: readonly number[]): number {
  for (let i = 0; i < Math.max(left.length, right.length); i++) {
    const order = Math.sign((left[i] ?? 0) - (right[i] ?? 0));
    if (order !== 0) return order;
  }
  return 0;
}
