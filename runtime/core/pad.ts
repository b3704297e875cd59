// The lexicals of a unit that exist before their `my` runs, or after their block has ended.
import { counting, owned, release } from "../lifetimes/counts";
import { PerlArray } from "../values/array";
import { PerlHash } from "../values/hash";
import { Scalar } from "../values/scalar";
import { declaredSub } from "./code";
import { onScopeExit } from "./scope";

/** A lexical sub is a `Scalar` that holds its `Code`. */
export type Variable = Scalar | PerlArray | PerlHash;

export const newVariable = (sigil: string): Variable =>
  sigil === "@" ? new PerlArray() : sigil === "%" ? new PerlHash() : new Scalar();

export class Pad {
  private readonly firsts = new Map<number, Variable>();
  /** The first instances that no `my` has adopted yet, and which the pad therefore owns. */
  private readonly waiting = new Set<number>();
  private readonly leftOver = new Map<number, Variable>();

  /** A string `eval` starts with the variables around it. */
  constructor(public inherited: (Variable | undefined)[] = []) {}

  /** The instance that named subs and `BEGIN` blocks see. */
  first(id: number, sigil: string): Variable {
    let variable = this.inherited[id] ?? this.firsts.get(id);
    if (!variable) {
      this.firsts.set(id, (variable = owned(newVariable(sigil))));
      if (sigil === "&") (variable as Scalar).set(declaredSub({ package: "main", name: "__ANON__" }));
      this.waiting.add(id);
    }
    return variable;
  }

  /** The variable for a `my`: the first instance on its first run, and a new one after that. */
  adopt(id: number, sigil: string): Variable {
    const variable = this.first(id, sigil);
    if (!this.waiting.delete(id)) return newVariable(sigil);
    if (counting) variable.count--;
    return variable;
  }

  /** The variable for a `my` that may be skipped. Unless the loan is kept, the next run of the block gets it again. */
  lend(id: number, sigil: string): { variable: Variable; keep(): void } {
    const { leftOver } = this;
    const variable = leftOver.get(id) ?? owned(this.adopt(id, sigil));
    let kept = false;
    leftOver.delete(id);
    onScopeExit({ undo: () => (kept || leftOver.has(id) ? release(variable) : leftOver.set(id, variable)) });
    return { variable, keep: () => (kept = true) };
  }
}

const expired = new WeakSet<Variable>();

export function expireWithScope(variable: Variable): void {
  onScopeExit({ undo: () => expired.add(variable) });
}

export const hasExpired = (variable: Variable): boolean => expired.has(variable);
