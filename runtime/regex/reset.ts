// `m?...?` and `reset`.
import { perInterpreter, perl } from "../core/interpreter";
import type { Site } from "../core/site";
import { toChars } from "../values/convert";
import { ReadOnly } from "../values/scalar";
import type { Value } from "../values/value";

/** The operators of each package that have had their match. */
const spent = perInterpreter(() => new Map<string, OnceOnly[]>());

class OnceOnly {
  ready = true;

  constructor(private readonly owner: string) {}

  /** Passes on the result of the match. */
  note<T extends boolean | Value[]>(result: T): T {
    if (Array.isArray(result) ? result.length === 0 : !result) return result;
    this.ready = false;
    spent().set(this.owner, [...(spent().get(this.owner) ?? []), this]);
    return result;
  }
}

export const onceOnly = (owner: string): OnceOnly => new OnceOnly(owner);

function resetVariables(site: Site, letters: string): void {
  const ranges = Array.from(letters.matchAll(/([^])(?:-([^]))?/g), ([, low, high]) => [low, high ?? low]);
  for (const [name, { slots }] of perl.stash(site.hints.package).symbols) {
    if (!ranges.some(([low, high]) => name[0] >= low && name[0] <= high)) continue;
    if (!slots.scalar.findMagic(ReadOnly)) slots.scalar.set(undefined, site);
    slots.array?.assign([], site);
    if (!name.endsWith("::")) slots.hash?.assign([], site);
  }
}

export function reset(site: Site, ...letters: Value[]): number {
  if (letters.length > 0) resetVariables(site, toChars(letters[0], site));
  else for (const operator of spent().get(site.hints.package)?.splice(0) ?? []) operator.ready = true;
  return 1;
}
