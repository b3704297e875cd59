// Lexicals by name, for PadWalker and Devel::LexAlias. Only a program that may load them is compiled to keep these.
import { mortal, owned, release } from "../lifetimes/counts";
import type { Entry } from "./code";
import { top } from "./frames";
import { perInterpreter } from "./interpreter";
import { newVariable, type Variable } from "./pad";
import { onScopeExit } from "./scope";
import type { Site } from "./site";

/** A way to read and to rebind one JavaScript variable. `name` has its sigil. */
export interface Reach {
  readonly name: string;
  get(): Variable;
  set(variable: Variable): void;
}

export const reach = (name: string, get: Reach["get"], set: Reach["set"]): Reach => ({ name, get, set });

/** A variable whose `my` or `our` has run and whose block has not ended. */
export class LiveVariable {
  readonly depth = top.depth;
  private replacement: Variable | undefined;

  constructor(
    readonly reach: Reach,
    readonly site: Site,
    readonly isOur: boolean,
  ) {}

  rebind(variable: Variable): void {
    const old = this.replacement;
    this.reach.set((this.replacement = owned(variable)));
    release(old);
  }

  undo(): void {
    liveVariables().pop();
    release(this.replacement);
  }
}

export const liveVariables = perInterpreter((): LiveVariable[] => []);

export function openVariable(reach: Reach, site: Site, isOur: boolean): void {
  const variable = new LiveVariable(reach, site, isOur);
  liveVariables().push(variable);
  onScopeExit(variable);
}

export interface SubPad {
  /** The names of the variables that it declares. */
  readonly own: string[];
  /** For each of them: the instance that its `my` will find next, once something has asked for it. */
  readonly next: (Variable | undefined)[];
  /** Captured and `state` variables. */
  readonly kept: Reach[];
  readonly captureCount: number;
}

const pads = new WeakMap<Entry, SubPad>();

export const padOfEntry = (entry: Entry): SubPad | undefined => pads.get(entry);

export function withPad(entry: Entry, own: string[], captured: Reach[], states: Reach[]): Entry {
  pads.set(entry, { own, next: [], kept: [...captured, ...states], captureCount: captured.length });
  return entry;
}

/** The variable for a `my` in the running sub. */
export function nextInstance(entry: Entry, index: number, sigil: string): Variable {
  const next = pads.get(entry)?.next;
  const prepared = next?.[index];
  if (!prepared) return newVariable(sigil);
  next[index] = undefined;
  release(mortal(prepared));
  return prepared;
}
