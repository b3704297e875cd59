// What lowering remembers: for a whole step, and for each function within it.
import type { ArgumentPlan } from "../resolve/arguments";
import type * as ast from "../ast";
import * as ir from "../ir";
import type { Want } from "./context";

export interface StepOptions {
  /** Whether lifetimes are exact. */
  counting: boolean;
  /** Whether PadWalker and its kin can reach every variable. */
  pads: boolean;
  /** Whether a `next` or `last` without a label may leave a sub, so that every loop must be ready to catch it. */
  strayLoopControl: boolean;
  /** Whether loops must look for signals. */
  pollsSignals?: boolean;
  /** A file name to take from the unit at run time, so that the code of one string `eval` can serve the next. */
  file?: string;
  /** Whether a debugger should stop before the first statement. */
  pausesFirst?: boolean;
  /** The lines of the format that the step defines. */
  formatLines?: ast.FormatLine[];
}

export const UNIT = ir.temp("unit");
export const PAD = ir.constant("pad", ir.property(UNIT, "pad"), "pad");
export const FRAME = ir.temp("frame");
export const WANT = ir.temp("want");

export class StepState {
  readonly prologue: ir.Statement[] = [];
  readonly lexicals = new Map<ast.Binding, ir.Variable>();
  readonly variables: ir.Variable[] = [];
  /** The variables that stand for elements of a hash that is never made. */
  readonly namedArguments = new Map<ast.Expr, ir.Variable>();
  readonly declaredAhead = new Set<ast.Binding>();
  /** How often each has been lowered. */
  readonly copies = new Map<ast.Sub | ast.Return, number>();
  private serial = 0;

  constructor(
    readonly root: ast.Sub,
    readonly options: StepOptions,
  ) {}

  glob({ name, index }: ast.GlobalSymbol): ir.Expr {
    const hint = `glob_${name.replace(/^main::/, "").replace(/\W+/g, "_")}`;
    if (index < 0) return ir.constant(hint, ir.helper("globNamed", [ir.literal(name)]), `*${name}`);
    return ir.constant(hint, ir.property(ir.property(UNIT, "globs"), ir.literal(index)), `*${index}`);
  }

  newVariable(sigil: ir.Variable["sigil"], name: string): ir.Variable {
    const variable = ir.variable(sigil, name);
    this.variables.push(variable);
    return variable;
  }

  uniqueTemp(name: string): ir.Temp {
    return ir.temp(`${name}_${++this.serial}`);
  }
}

/**
 * - `calls`: runs other Perl code, which could read or change anything.
 * - `matches`, `saves`: the enclosing block has the last match to restore, or the save stack to unwind.
 * - `mutates`: may change the elements of an array.
 * - `stores`: changes some variable.
 */
export type Effect = "calls" | "matches" | "saves" | "mutates" | "stores";
export type Effects = Record<Effect, boolean>;

export interface Loop {
  readonly names: string[];
  /** Whether it can catch an exit from inside a call. */
  readonly catches: boolean;
  jump(name: "next" | "last" | "redo"): ir.Statement;
}

/** Where the value of a block goes. */
export interface Destination {
  readonly want: Want;
  /** The temp that it goes to, unless it is returned. */
  readonly temp?: ir.Temp;
  /** For an lvalue sub: variables are wanted, not their values. */
  readonly lvalue?: boolean;
  /** What `return` jumps out of, for an `eval` block. */
  readonly label?: ir.Label;
}

/** A block that `goto` can restart, with the labelled statements in or under it. */
export interface GotoRegion {
  readonly label: ir.Label;
  readonly block: ast.Block;
  readonly targets: ast.Statement[];
  /** The labels for which it catches a `goto` from inside a call. */
  readonly caught: string[];
}

/** One JavaScript function: a sub, or a callback inside one. */
export class Routine {
  /** The context that the sub, or the `eval` block inside it, was called in. */
  want: ir.Expr = WANT;
  exit: Destination = { want: "caller" };
  /** Set if the sub is positional. */
  plan: ArgumentPlan | undefined;
  /** Innermost first. */
  loops: Loop[] = [];
  regions: GotoRegion[] = [];
  /** The statements that `goto` can reach, the temp that says which is sought, and those reached from inside calls. */
  gotos: { numbers: Map<ast.Statement, number>; sought: ir.Temp; stray: Set<ast.Statement> } | undefined;
  /** Inside an `eval` block: the statements that end it with an exception that was not thrown. */
  catcher: ((failure: ir.Expr) => ir.Statement[]) | undefined;
  /** Inside the body of a `try`, which catches only what is thrown. */
  inTry = false;
  readonly isCallback: boolean;
  /** Where `break` and `continue` go. */
  given: ir.Statement | undefined;
  /** The labels by which a called sub reaches the same two. */
  switchExits: string[] = [];
  /** Where the value of the `given` goes, which any of its `when`s may supply. */
  givenValue: Destination | undefined;
  when: ir.Statement | undefined;
  /** Declarations met inside the current statement, which must run before it. */
  pending: ir.Statement[] = [];
  /** The variables of the innermost block. */
  declared: ir.Variable[] = [];
  statement: ast.Statement | undefined;
  /** For the innermost loop, if its value is wanted: where the test that ends it goes. */
  ending: ir.Temp | undefined;
  /** The expression that is all of the current statement. */
  statementRoot: ast.Expr | undefined;
  /** Statements free the temporaries above this mark. */
  floor: ir.Temp | undefined;
  /** What each closure has one of, declared just outside it. */
  readonly statics: ir.Statement[];
  /** The names of the variables that the sub declares, when pads are open. */
  readonly ownNames: string[];
  /** Package variables that a loop or `sort` may keep in JavaScript variables. */
  localGlobals = new Map<string, ir.Variable>();
  effects: Effects = noEffects();
  readonly temps: ir.Temp[] = [];
  tempsInUse = 0;
  private readonly prefix: string;

  /** A callback has a `parent`. */
  constructor(
    readonly sub: ast.Sub,
    parent: Routine | undefined,
  ) {
    this.prefix = parent ? `${parent.prefix}t` : "t";
    this.isCallback = parent !== undefined;
    this.statics = parent?.statics ?? [];
    this.ownNames = parent?.ownNames ?? [];
    if (!parent) return;
    this.want = parent.want;
    this.plan = parent.plan;
    this.localGlobals = parent.localGlobals;
  }

  temp(): ir.Temp {
    return (this.temps[this.tempsInUse++] ??= ir.temp(`${this.prefix}${this.tempsInUse}`));
  }

  note(effect: Effect): void {
    this.effects[effect] = true;
  }

  /** Lowers something and tells what it does. The effects in `contained` go no further. */
  watch<T>(lower: () => T, ...contained: Effect[]): [T, Effects] {
    const outer = this.effects;
    const inner = (this.effects = noEffects());
    const result = lower();
    this.effects = outer;
    for (const effect of EFFECTS) if (inner[effect] && !contained.includes(effect)) outer[effect] = true;
    return [result, inner];
  }

  /** Lowers something with one field changed. */
  with<Key extends keyof Routine, T>(key: Key, value: this[Key], lower: () => T): T {
    const old = this[key];
    this[key] = value;
    const result = lower();
    this[key] = old;
    return result;
  }
}

const EFFECTS: Effect[] = ["calls", "matches", "saves", "mutates", "stores"];
const noEffects = (): Effects => ({ calls: false, matches: false, saves: false, mutates: false, stores: false });

export const changesAnything = (effects: Effects): boolean =>
  effects.calls || effects.stores || effects.mutates || effects.matches;
