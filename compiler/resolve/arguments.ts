// Decides whether a sub is positional: whether it only reads its arguments, before anything could change them.
import { builtins } from "../../runtime/builtins/catalogue";
import type * as ast from "../ast";
import { type AnyNode, forEachChild } from "../ast/walk";

export interface ArgumentPlan {
  /** For each `shift`, `@_` and `$_[N]`: how many arguments have been shifted before it. */
  readonly offsets: Map<ast.Expr, number>;
  readonly shifts: number;
}

export const isArguments = (node: AnyNode): boolean =>
  node.kind === "global" && node.sigil === "@" && node.symbol.name === "main::_";

const isShift = (node: ast.Builtin): boolean =>
  node.name === "shift" && (node.args.length === 0 || isArguments(node.args[0]));

/** Functions that only read their operands, beyond those that the catalogue describes. */
const READERS = new Set(["defined", "scalar", "ref", "length", "exists"]);

const VIEWS = new Set(["substr", "vec"]);

const plans = new WeakMap<ast.Sub, ArgumentPlan | undefined>();

export function planArguments(sub: ast.Sub): ArgumentPlan | undefined {
  if (!plans.has(sub)) plans.set(sub, plan(sub));
  return plans.get(sub);
}

function plan(sub: ast.Sub): ArgumentPlan | undefined {
  if (!["named", "anonymous", "lexical"].includes(sub.role) || sub.attributes.includes("lvalue")) return undefined;
  const planner = new Planner();
  for (const { fallback } of sub.signature ?? []) if (fallback) planner.visit(fallback, true);
  planner.visit(sub.body, true);
  return planner.failed ? undefined : planner;
}

/** List::Util runs a block on its caller's `@_`, so that `first { $_ eq $_[0] } @names` works. */
const BLOCK_RUNNERS = /::(?:first|any|all|none|notall|reduce|reductions|pair(?:map|grep|first))$/;

function lendsArguments({ callee, args = [] }: ast.Call): boolean {
  if (args[0]?.kind !== "anonSub" || callee.kind !== "global" || !BLOCK_RUNNERS.test(callee.symbol.name)) return false;
  return planArguments(args[0].sub)?.offsets.size !== 0;
}

/** `local $name` makes a new variable, which no argument is. The special variables keep their magic. */
const isFreshGlobal = (node: AnyNode): boolean =>
  node.kind === "local" &&
  node.target.kind === "global" &&
  node.target.sigil === "$" &&
  /::[A-Za-z_]\w*$/.test(node.target.symbol.name);

/** Walks a body in the order it runs. */
class Planner implements ArgumentPlan {
  readonly offsets = new Map<ast.Expr, number>();
  shifts = 0;
  failed = false;
  /** Whether the arguments, or how many are left, may have changed by now. */
  private stale = false;

  /** `reads` says that the parent takes only the node's value. */
  visit(node: AnyNode, reads: boolean): void {
    if (this.failed) return;
    switch (node.kind) {
      case "global":
        if (isArguments(node)) this.use(node, reads);
        // English makes `@ARG` another name for `@_`.
        else
          this.failed =
            node.sigil === "*"
              ? node.symbol.name === "main::_"
              : node.sigil === "@" && node.symbol.name.endsWith("::ARG");
        return;
      case "element":
        if (isArguments(node.container))
          return this.use(
            node,
            reads && node.index.kind === "number" && Number.isInteger(node.index.value) && node.index.value >= 0,
          );
        this.visit(node.container, reads);
        return this.visit(node.index, true);
      case "dereference":
      case "list":
        return this.children(node, reads);
      case "logical":
        this.visit(node.left, reads);
        return this.branches([node.right], reads);
      case "conditional":
        this.visit(node.test, true);
        return this.branches([node.then, node.otherwise], reads);
      case "if":
        this.visit(node.branches[0].test, true);
        return this.branches(
          [
            ...node.branches.flatMap(({ test, body }, i) => (i ? [test, body] : [body])),
            ...(node.otherwise ? [node.otherwise] : []),
          ],
          true,
        );
      case "assignment":
        this.visit(node.value, true);
        this.visit(node.target, false);
        this.stale ||= node.target.kind !== "declaration" && !isFreshGlobal(node.target);
        return;
      case "local":
        return isFreshGlobal(node) ? undefined : this.operation([node.target]);
      case "builtin":
        // As an lvalue, `substr($_[0], ...)` writes to its first operand.
        return !reads && VIEWS.has(node.name) ? this.operation(node.args) : this.builtin(node);
      case "call":
        this.failed = node.args === undefined || lendsArguments(node);
        this.visit(node.callee, true);
        return this.operation(node.args ?? []);
      case "reference":
        // `\shift` refers to the argument itself.
        this.failed = node.operand.kind === "builtin" && isShift(node.operand);
        return this.operation([node.operand]);
      case "evalString":
      case "patternCode":
      case "goto":
        this.failed = true;
        return;
      case "expression":
      case "block":
      case "return":
      case "binary":
      case "unary":
      case "comparisons":
      case "interpolation":
      case "anonArray":
      case "anonHash":
      case "do":
        return this.children(node, true);
      case "number":
      case "string":
      case "bareword":
      case "lexical":
      case "declaration":
      case "anonSub":
        return;
      case "while":
      case "for":
      case "foreach":
      case "bareBlock":
      case "iteration":
      case "sort":
      case "substitution":
      case "evalBlock":
      case "try":
      case "defer":
      case "given":
      case "when":
        this.stale = true;
        return this.children(node, false);
      default:
        this.children(node, false);
        this.stale = true;
    }
  }

  private children(node: AnyNode, reads: boolean): void {
    forEachChild(node, (child) => this.visit(child, reads));
  }

  private operation(operands: AnyNode[]): void {
    for (const operand of operands) this.visit(operand, false);
    this.stale = true;
  }

  private branches(nodes: AnyNode[], reads: boolean): void {
    for (const node of nodes) {
      const before = this.shifts;
      this.visit(node, reads);
      this.stale ||= this.shifts !== before;
    }
  }

  private builtin(node: ast.Builtin): void {
    if (isShift(node)) {
      this.use(node, true);
      this.shifts++;
    } else if (node.name === "pop" && node.args.length === 0) {
      this.failed = true;
    } else if (node.name === "exists" && node.args[0]?.kind === "element" && isArguments(node.args[0].container)) {
      this.failed = true;
    } else if (READERS.has(node.name) || takesOnlyValues(node)) {
      this.children(node, true);
    } else {
      this.operation(node.args);
    }
  }

  private use(node: ast.Expr, allowed: boolean): void {
    if (this.stale || !allowed) this.failed = true;
    else this.offsets.set(node, this.shifts);
  }
}

function takesOnlyValues({ name, args }: ast.Builtin): boolean {
  const declaration = builtins.get(name);
  if (!declaration?.result || declaration.reenters || declaration.args || args.length > 3) return false;
  return /^[$_;@]*$/.test(declaration.prototype ?? "\\");
}
