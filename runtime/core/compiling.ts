// The lexical state of the code being compiled, which a pragma's `import` changes through `$^H`, `%^H` and the rest.
import { toChars } from "../values/convert";
import type { PerlHash } from "../values/hash";
import type { Hints } from "./hints";
import { Hint } from "./hints";
import { perInterpreter, perl } from "./interpreter";

export class Compiling {
  file = "-";
  package = "main";
  /** `$^H`. */
  bits: number = Hint.blockScope;
  /** `${^WARNING_BITS}`. */
  warnings: string | undefined = undefined;
  /** How many compilations are under way. */
  depth = 0;

  /** `%^H`. */
  get hash(): PerlHash {
    return perl.main.glob("\x08").hash;
  }

  snapshot(): Hints {
    const hints = { file: this.file, package: this.package, bits: this.bits, warnings: this.warnings };
    const keys = this.hash.keys();
    if (keys.length === 0) return hints;
    const entries = keys.map((key) => {
      const value = this.hash.fetch(key);
      return [toChars(key), value === undefined ? null : typeof value === "number" ? value : toChars(value)] as const;
    });
    return { ...hints, hash: Object.fromEntries(entries) };
  }
}

export const compiling = perInterpreter(() => new Compiling());
