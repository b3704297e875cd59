// Giving a package another's sub or variable.
import { type Glob, globValue } from "../../core/glob";
import { assignGlob } from "../../core/glob-assignment";
import type { Site } from "../../core/site";
import { referenceTo } from "../../values/scalar";
import type { Value } from "../../values/value";

export type Sigil = "$" | "@" | "%" | "&" | "*";

export const isSigil = (char: string | undefined): char is Sigil => char?.length === 1 && "$@%&*".includes(char);

function slotOf(glob: Glob, sigil: Sigil): Value {
  switch (sigil) {
    case "$":
      return referenceTo(glob.scalar);
    case "@":
      return glob.array;
    case "%":
      return glob.hash;
    case "&":
      return glob.codeReference;
    case "*":
      return globValue(glob);
  }
}

/** The name counts as imported if the site is in another package. */
export function importSymbol(target: Glob, sigil: Sigil, source: Glob, site: Site): void {
  assignGlob(target, slotOf(source, sigil), site);
}
