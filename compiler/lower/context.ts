// What every lowering works with: the place in the source, the surroundings, and the ways to lower an operand.
import type { Hints } from "../../runtime/core/hints";
import type { Site } from "../../runtime/core/site";
import { LIST, SCALAR, VOID } from "../../runtime/values/value";
import type * as ast from "../ast";
import * as ir from "../ir";
import { lowerArray, lowerGlob, lowerHash } from "./containers";
import { lowerExpression } from "./expressions";
import { lowerTest } from "./logic";
import { lowerCell, lowerCells, lowerPlace, type Place } from "./lvalues";
import { operandName } from "./operand-names";
import { type Effect, Routine, type StepOptions, StepState } from "./state";

/** `caller` is whatever the running sub was called in. */
export type Want = "void" | "scalar" | "list" | "caller";

/** How to lower a built-in function that the generic rule does not cover. */
export interface BuiltinLowering {
  /** A single value, or in list context an `ir.spread`; for `caller`, a `Result`. Undefined asks for the generic rule. */
  value?(cx: Context, node: ast.Builtin, want: Want): ir.Expr | undefined;
  /** The cell that it gives as an lvalue. */
  cell?(cx: Context, node: ast.Builtin): ir.Expr | undefined;
  /** A quicker way to assign than through `cell`. It gives the value, which is stable. */
  assign?(cx: Context, node: ast.Builtin, value: ir.Expr): ir.Expr | undefined;
}

export type BuiltinLowerings = Record<string, BuiltinLowering>;

const WANT_CODES = { void: VOID, scalar: SCALAR, list: LIST };

const MAX_COPIES = 1024;

export class Context {
  readonly step: StepState;
  routine: Routine;
  hints: Hints;
  line: number;

  constructor(root: ast.Sub, options: StepOptions) {
    this.step = new StepState(root, options);
    this.routine = new Routine(root, undefined);
    this.hints = root.hints;
    this.line = root.line;
  }

  get counting(): boolean {
    return this.step.options.counting;
  }

  lower(node: ast.Expr, want: Want): ir.Expr {
    return lowerExpression(this, node, want);
  }

  scalar(node: ast.Expr): ir.Expr {
    return this.lower(node, "scalar");
  }

  /** A new array of the values. */
  list(nodes: ast.Expr[]): ir.Expr {
    return ir.list(nodes.map((node) => this.lower(node, "list")));
  }

  /** A JavaScript boolean. */
  test(node: ast.Expr): ir.Expr {
    return lowerTest(this, node);
  }

  /** The `Scalar` to write to, created if need be. */
  cell(node: ast.Expr): ir.Expr {
    return lowerCell(this, node);
  }

  /** A new array of aliases. */
  cells(nodes: ast.Expr[]): ir.Expr {
    return lowerCells(this, nodes);
  }

  /** A scalar to read and then write, which unlike `cell` leaves a plain variable plain. */
  place(node: ast.Expr): Place {
    return lowerPlace(this, node);
  }

  array(node: ast.Expr): ir.Expr {
    return lowerArray(this, node, "write");
  }

  hash(node: ast.Expr): ir.Expr {
    return lowerHash(this, node, "write");
  }

  glob(node: ast.Expr): ir.Expr {
    return lowerGlob(this, node);
  }

  /** The glob with a fully qualified name. */
  globNamed(name: string): ir.Expr {
    return this.step.glob({ name, index: -1 });
  }

  /** `$_`, as the operand that was left out. */
  topic(at: number): ast.Global {
    return { kind: "global", at, sigil: "$", symbol: { name: "main::_", index: -1 } };
  }

  /** The current line, with how warnings should name the operation and its operands. */
  site(operation?: string, operands: (ast.Expr | undefined)[] = [], more?: Partial<Site>): ir.Expr {
    const names = operands.map((operand) => (operand ? operandName(operand) : null));
    const { hints, line } = this;
    return {
      kind: "site",
      site: { hints, line, operation, operands: names.some(Boolean) ? names : undefined, ...more },
    };
  }

  /** The site of something that runs other Perl code. */
  callSite(more?: Partial<Site>, operands: ast.Expr[] = []): ir.Expr {
    this.note("calls");
    const loops = this.routine.loops.filter((loop) => loop.catches).flatMap((loop) => [...loop.names, ""]);
    const labels = [...this.routine.switchExits, ...this.routine.regions.flatMap((region) => region.caught)];
    return this.site(undefined, operands, {
      ...(loops.length > 0 && { loops }),
      ...(labels.length > 0 && { labels }),
      ...more,
    });
  }

  /** The context as the runtime knows it. */
  wantOf(want: Want): ir.Expr {
    return want === "caller" ? this.routine.want : ir.literal(WANT_CODES[want]);
  }

  /** Adapts the `Result` of a helper that was given `wantOf(want)`. */
  result(result: ir.Expr, want: Want): ir.Expr {
    return want === "list" ? ir.spread(ir.helper("toList", [result])) : result;
  }

  /** Chooses at run time, if it must, between an array and a scalar. */
  byWant(want: Want, list: () => ir.Expr, scalar: () => ir.Expr): ir.Expr {
    if (want !== "caller") return want === "list" ? ir.spread(list()) : scalar();
    return ir.conditional(ir.operator(this.routine.want, "===", ir.literal(LIST)), list(), scalar());
  }

  /** `byWant` may lower an operand twice. A sub or a `return` in it asks its caller afresh, so nesting them multiplies. */
  countCopy(node: ast.Sub | ast.Return): void {
    const copies = (this.step.copies.get(node) ?? 0) + 1;
    if (copies > MAX_COPIES) this.fail("Code is nested too deeply in values that depend on the caller's context");
    this.step.copies.set(node, copies);
  }

  /** A variable that lasts until the end of the current statement. */
  temp(): ir.Temp {
    return this.routine.temp();
  }

  /** Makes a value safe to use twice or later, adding to `setup` what must run first. */
  stable(value: ir.Expr, setup: ir.Expr[]): ir.Expr {
    if (ir.isStable(value)) return value;
    const temp = this.temp();
    setup.push(ir.set(temp, value));
    return temp;
  }

  /** Evaluates `value` once, for `use` to mention as often as it likes. */
  once(value: ir.Expr, use: (value: ir.Expr) => ir.Expr): ir.Expr {
    const setup: ir.Expr[] = [];
    const result = use(this.stable(value, setup));
    return ir.sequence(setup, result);
  }

  note(effect: Effect): void {
    this.routine.note(effect);
  }

  /** A compile-time error at the current line. */
  fail(message: string): never {
    throw new LoweringError(message, this.hints, this.line);
  }
}

/** Code that parses but has no meaning, such as an assignment to a constant. */
export class LoweringError {
  constructor(
    readonly message: string,
    readonly hints: Hints,
    readonly line: number,
  ) {}
}
