// The steps of normalization, one at a time, and the quick checks.
import { combiningClass, compositions, neverComposed } from "./properties";

export const decompose = (chars: string, form: string): string =>
  Array.from(chars, (char) => char.normalize(form)).join("");

export function reorder(chars: string): string {
  const runs: string[][] = [[]];
  for (const char of chars) {
    if (combiningClass(char) === 0) runs.push([]);
    runs[runs.length - 1].push(char);
  }
  return runs.map((run) => run.sort((a, b) => combiningClass(a) - combiningClass(b)).join("")).join("");
}

/** With `contiguous`, any mark in between blocks a pair. */
export function compose(chars: string, contiguous: boolean): string {
  const result: string[] = [];
  let starter = -1;
  for (const char of chars) {
    const level = combiningClass(char);
    const adjacent = starter === result.length - 1;
    const reaches = starter >= 0 && (adjacent || (!contiguous && combiningClass(result[result.length - 1]) < level));
    const composite = reaches ? compositions().composites.get(result[starter] + char) : undefined;
    if (composite !== undefined && !neverComposed(composite)) result[starter] = composite;
    else if (result.push(char) && level === 0) starter = result.length - 1;
  }
  return result.join("");
}

export const excludedFrom = (form: string, char: string): boolean => char.normalize(form) !== char;

/** Whether a string is in a form, or undefined for "maybe". The fast forms judge the order by decomposed characters. */
export function quickCheck(form: string, chars: string): boolean | undefined {
  const fast = form.startsWith("F");
  let previous = 0;
  let maybe = false;
  for (const char of chars) {
    const parts = fast ? [...char.normalize("NFD")] : [char];
    const level = combiningClass(parts[0]);
    if (level !== 0 && previous > level) return false;
    if (form !== "FCD" && excludedFrom(fast ? "NFC" : form, char)) return false;
    maybe ||= form.endsWith("C") && char >= "\u0300" && compositions().seconds.has(char);
    previous = combiningClass(parts[parts.length - 1]);
  }
  return maybe ? undefined : true;
}

export function splitOnLastStarter(chars: string): [string, string] {
  const all = [...chars];
  const at = Math.max(
    all.findLastIndex((char) => combiningClass(char) === 0),
    0,
  );
  return [all.slice(0, at).join(""), all.slice(at).join("")];
}
