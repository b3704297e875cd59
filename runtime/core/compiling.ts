// The lexical state of the code being compiled, which a pragma's `import` changes through `$^H`, `%^H` and the rest.
import { owned } from "../lifetimes/counts";
import { toChars } from "../values/convert";
import type { PerlHash } from "../values/hash";
import { Referent } from "../values/referent";
import { fromChars } from "../values/text";
import type { Value } from "../values/value";
import { Hint, type Hints } from "./hints";
import { perInterpreter, perl } from "./interpreter";
import { localHash } from "./local";
import { onScopeExit } from "./scope";
import { NOWHERE } from "./site";

export class Compiling {
  file = "-";
  package = "main";
  /** `$^H`. */
  bits: number = Hint.blockScope;
  /** `${^WARNING_BITS}`. */
  warnings: string | undefined = undefined;
  /** How many compilations are under way. */
  depth = 0;
  /** The references that `%^H` has held, by their text. A string `eval` gets them back, as `bigint` needs. */
  private readonly handlers = new Map<string, Referent>();

  /** `%^H`. */
  get hash(): PerlHash {
    return perl.main.glob("\x08").hash;
  }

  /** Until the enclosing scope ends, changes go to a copy of the state. */
  localize(entries: Value[] = this.hash.pairs()): void {
    const { file, package: inPackage, bits, warnings, depth } = this;
    onScopeExit({ undo: () => Object.assign(this, { file, package: inPackage, bits, warnings, depth }) });
    localHash(perl.main.glob("\x08"), NOWHERE).assign(entries);
  }

  /** Begins a file, or with the hints around it a string `eval`. It lasts until the enclosing scope ends. */
  start(file: string, around: Hints = { file, package: "main", bits: Hint.blockScope }): void {
    const entries = Object.entries(around.hash ?? {}).flatMap(([key, value]) => [
      fromChars(key),
      typeof value === "string" ? (this.handlers.get(value) ?? fromChars(value)) : (value ?? undefined),
    ]);
    this.localize(entries);
    Object.assign(this, { file, package: around.package, bits: around.bits, warnings: around.warnings });
    this.depth++;
  }

  snapshot(): Hints {
    const hints = { file: this.file, package: this.package, bits: this.bits, warnings: this.warnings };
    const keys = this.hash.keys();
    if (keys.length === 0) return hints;
    const entries = keys.map((key) => [toChars(key), this.flatten(this.hash.fetch(key))] as const);
    return { ...hints, hash: Object.fromEntries(entries) };
  }

  /** Objects are otherwise let go with their scope, since pragmas use their destructors to learn of its end. */
  keepObjects(): void {
    for (const value of this.hash.values()) {
      if (value instanceof Referent && value.blessed && !this.handlers.has(toChars(value)))
        this.handlers.set(toChars(value), owned(value));
    }
  }

  private flatten(value: Value): string | number | null {
    if (value === undefined || typeof value === "number") return value ?? null;
    if (!(value instanceof Referent) || value.blessed) return toChars(value);
    // Named by order rather than by address, so that recorded code finds it again in another run.
    const known = [...this.handlers].find(([, handler]) => handler === value)?.[0];
    const name = known ?? `${value.type}(0x${(this.handlers.size + 1).toString(16)})`;
    if (!known) this.handlers.set(name, owned(value));
    return name;
  }
}

export const compiling = perInterpreter(() => new Compiling());
