// The part of `mro` that exists without loading it.
import { die } from "../../core/errors";
import { parentsOf } from "../../core/inheritance";
import { perInterpreter, perl } from "../../core/interpreter";
import { invalidateMethods } from "../../core/methods";
import type { Stash } from "../../core/stash";
import { toChars } from "../../values/convert";
import { PackageBuilder } from "../module";

interface Generation {
  number: number;
  /** The package's parents and subs when it was last asked for. */
  members: unknown[];
}

const generations = perInterpreter(() => new WeakMap<Stash, Generation>());

/** Changes are found by comparison, so that defining a sub pays nothing for this. */
function currentGeneration(stash: Stash): Generation {
  const subs = [...stash.symbols.values()].flatMap(({ code }) => (code ? [code, code.call] : []));
  const members = [...parentsOf(stash), ...subs];
  const last = generations().get(stash) ?? { number: 1, members: [] };
  const changed = members.length !== last.members.length || members.some((member, i) => member !== last.members[i]);
  const generation = { number: stash.symbols.size === 0 ? 1 : last.number + Number(changed), members };
  generations().set(stash, generation);
  return generation;
}

/** A number that rises whenever a package's own methods or parents change. */
export const generationOf = (stash: Stash | undefined): number => (stash ? currentGeneration(stash).number : 0);

export function installCoreMro(): void {
  new PackageBuilder("mro").unarySub(
    "method_changed_in",
    (name, site) => {
      currentGeneration(perl.findStash(toChars(name)) ?? die(site, `No such class: '${toChars(name)}'!`)).number++;
      invalidateMethods();
      return undefined;
    },
    "classname",
  );
}
