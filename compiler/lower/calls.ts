// Calls of subs and methods. Arguments are aliases, unless the callee turns out to want only their values.
import type * as ast from "../ast";
import * as ir from "../ir";
import { isConstant } from "./constants";
import { lowerArray, lowerCode, lowerHash, sigilOf } from "./containers";
import type { Context, Want } from "./context";
import { lowerAccess, settle } from "./elements";
import { mayHandBack, receiveFailure } from "./failures";
import { aliases, isReadOnly, isScalarVariable } from "./lvalues";
import { onlyReads } from "./purity";
import { FRAME } from "./state";
import { declareAll, variableOf } from "./variables";

type CallNode = ast.Call | ast.MethodCall;

/** How many arguments an `Entry` takes without a list. */
const DIRECT_ARGUMENTS = 4;

/** An argument that has been evaluated as far as it can be before the callee is known. */
interface Argument {
  /** For an invocant: its value. */
  value?: ir.Expr;
  passTo(callee: ir.Expr): ir.Expr;
}

const flatten = (nodes: ast.Expr[]): ast.Expr[] =>
  nodes.flatMap((node) => (node.kind === "list" ? flatten(node.items) : node));

function lowerArgument(cx: Context, node: ast.Expr, setup: ir.Expr[], want: "scalar" | "list"): Argument {
  const variable = variableOf(cx, node);
  if (variable) {
    variable.passed = true;
    return { value: ir.read(variable), passTo: (callee) => ({ kind: "argument", variable, callee }) };
  }
  if (node.kind === "global" && node.sigil === "$") {
    const glob = cx.step.glob(node.symbol);
    return { value: ir.method(glob, "get"), passTo: (callee) => ir.method(glob, "slotFor", [callee]) };
  }
  if (node.kind === "builtin" && node.name === "scalar" && node.args.length === 1)
    return lowerArgument(cx, node.args[0], setup, "scalar");
  if (node.kind === "declaration" && sigilOf(node) === "$") {
    const declared = declareAll(cx, node);
    setup.push(...declared.setup);
    return lowerArgument(cx, declared.items[0], setup, want);
  }
  if (node.kind === "element") {
    const { container, key, field, site } = settle(cx, lowerAccess(cx, node, "read"), setup);
    return { passTo: (callee) => ir.method(container, field ? "fieldFor" : "slotFor", [callee, field ?? key, site]) };
  }
  if (isReadOnly(node)) {
    const value = cx.scalar(node);
    return { value, passTo: (callee) => ir.helper("literalFor", [callee, value]) };
  }
  const sigil = sigilOf(node);
  if (want === "list" && node.kind !== "conditional" && (sigil === "@" || sigil === "%")) {
    const container = cx.stable((sigil === "@" ? lowerArray : lowerHash)(cx, node, "read"), setup);
    return { passTo: (callee) => ir.spread(ir.method(container, "slotsFor", [callee])) };
  }
  if (node.kind === "conditional") return conditionalArgument(cx, node, setup, want);
  if (node.kind === "builtin" && isPartOfVariable(node)) return partArgument(cx, node, setup);
  // An lvalue sub passes on its variables, and any other sub pays nothing for being asked.
  if (node.kind === "methodCall" || (node.kind === "call" && !isConstant(node))) {
    const result = cx.stable(call(cx, node, want, "passed"), setup);
    return { passTo: () => cx.result(result, want) };
  }
  const isAliased = want === "list" ? ALIASED.has(node.kind) || isValues(node) : isScalarVariable(node);
  const lowered = (isAliased ? aliases(cx, node, true) : undefined) ?? cx.lower(node, want);
  if (lowered.kind === "spread") {
    const list = cx.stable(lowered.list, setup);
    return { passTo: () => ir.spread(list) };
  }
  const value = cx.stable(lowered, setup);
  return { value: isAliased ? undefined : value, passTo: () => value };
}

const ALIASED = new Set(["global", "dereference", "assignment", "step", "local", "declaration", "slice", "lastIndex"]);
const isValues = (node: ast.Expr): boolean => node.kind === "builtin" && node.name === "values";

const isPartOfVariable = ({ name, args }: ast.Builtin): boolean =>
  (name === "substr" || name === "vec") && args.length < 4 && isScalarVariable(args[0]);

/** A sub can write to a `substr` or `vec` that it is given, as in `$file->read(substr($buffer, $at), $size)`. */
function partArgument(cx: Context, { name, args }: ast.Builtin, setup: ir.Expr[]): Argument {
  const subject = lowerArgument(cx, args[0], setup, "scalar");
  const variable = variableOf(cx, args[0]);
  if (variable) variable.indexed = true;
  const position = [args[1], args[2]].map((arg) => (arg ? cx.stable(cx.scalar(arg), setup) : ir.literal(Infinity)));
  const site = cx.site(name, args);
  const [read, cell] = name === "vec" ? (["vec", "vecCell"] as const) : (["substr", "substrCell"] as const);
  return {
    passTo(callee) {
      const part = (helper: typeof read | typeof cell): ir.Expr =>
        ir.helper(helper, [site, subject.passTo(callee), ...position]);
      return ir.conditional(ir.property(callee, "copiesArguments"), part(read), part(cell));
    },
  };
}

/** Each branch prepares its own arguments, and the same test chooses again between them once the callee is known. */
function conditionalArgument(cx: Context, node: ast.Conditional, setup: ir.Expr[], want: "scalar" | "list"): Argument {
  const test = cx.stable(cx.test(node.test), setup);
  const [then, otherwise] = [node.then, node.otherwise].map((branch) => {
    const own: ir.Expr[] = [];
    const items = (want === "list" ? flatten([branch]) : [branch]).map((item) => lowerArgument(cx, item, own, want));
    return {
      setup: ir.sequence(own, ir.undef()),
      pass: (callee: ir.Expr) => ir.list(items.map((item) => item.passTo(callee))),
    };
  });
  setup.push(ir.conditional(test, then.setup, otherwise.setup));
  return {
    passTo(callee) {
      const lists = [then.pass(callee), otherwise.pass(callee)];
      const [first, second] = lists.map(ir.itemsOf);
      if (first?.length === 1 && second?.length === 1) return ir.conditional(test, first[0], second[0]);
      return ir.spread(ir.conditional(test, lists[0], lists[1]));
    },
  };
}

export function lowerCall(cx: Context, node: CallNode, want: Want): ir.Expr {
  if (node.kind === "call" && isConstant(node))
    return cx.result(
      ir.method(lowerCode(cx, node.callee, "callee"), "call", [cx.site(), cx.wantOf(want), ir.literal(0)]),
      want,
    );
  if (!mayHandBack(cx, node)) return cx.result(call(cx, node, want, "value"), want);
  return cx.result(receiveFailure(cx, call(cx, node, want, "guarded")), want);
}

/** A call whose results are cells, if the sub is an lvalue sub. `required` makes any other an error. */
export function lowerLvalueCall(cx: Context, node: CallNode, want: Want, required = false): ir.Expr {
  return cx.result(call(cx, node, want, required ? "assigned" : "aliased"), want);
}

/** A call in scalar context that gives a cell if the sub is an lvalue sub, and otherwise a value. */
export const lowerPassedCall = (cx: Context, node: CallNode): ir.Expr => call(cx, node, "scalar", "passed");

function call(
  cx: Context,
  node: CallNode,
  want: Want,
  use: "value" | "guarded" | "passed" | "aliased" | "assigned",
): ir.Expr {
  const setup: ir.Expr[] = [];
  const site = cx.callSite(
    use === "value"
      ? undefined
      : use === "guarded"
        ? { catches: true }
        : { lvalue: true, assigns: use === "assigned" || undefined },
  );
  if (node.kind === "methodCall" && node.listInvocant) {
    const operands = [
      ir.literal(node.method as string),
      site,
      cx.wantOf(want),
      cx.cells([node.invocant, ...node.args]),
    ];
    return ir.helper("callOnFirst", operands);
  }
  const args: Argument[] = [];
  let found: () => ir.Expr;
  if (node.kind === "call") {
    const code = (): ir.Expr => lowerCode(cx, node.callee, "callee");
    const [first] = flatten(node.args ?? []);
    if (use === "aliased" && node.args?.length === 0) found = () => ir.helper("aliasedCallee", [code()]);
    else if (first?.kind === "anonSub" && onlyReads(first.sub.body)) found = () => ir.helper("readingCallee", [code()]);
    else found = code;
  } else {
    const invocant = lowerInvocant(cx, node.invocant, setup);
    args.push(invocant);
    found = () =>
      typeof node.method === "string"
        ? ir.method(ir.constant(`method_${node.method}`, ir.helper("methodCache", [ir.literal(node.method)])), "find", [
            invocant.value,
            site,
          ])
        : ir.helper("resolveMethod", [invocant.value, cx.scalar(node.method), site]);
  }
  for (const item of flatten(node.args ?? [])) args.push(lowerArgument(cx, item, setup, "list"));
  const callee = cx.stable(
    use === "assigned"
      ? ir.helper("lvalueCallee", [found(), site])
      : use === "guarded"
        ? ir.helper("awaitFailure", [found()])
        : found(),
    setup,
  );
  const wanted = cx.wantOf(want);
  const list = ir.list(args.map((argument) => argument.passTo(callee)));
  const result = node.args
    ? invoke(callee, site, wanted, list)
    : ir.helper("callShared", [callee, site, wanted, ir.property(FRAME, "args")]);
  result.at = node.at;
  return ir.sequence(setup, result);
}

/** No list is built for a few arguments, even if some are calls, provided that those give one value each. */
function invoke(callee: ir.Expr, site: ir.Expr, want: ir.Expr, list: ir.Expr): ir.Expr {
  const general = ir.helper("callCode", [callee, site, want, list]);
  const items = list.kind === "list" ? list.items : [ir.spread(list)];
  const results = items.flatMap((item) => ir.resultOf(item) ?? []);
  const singles = items.map((item) => ir.resultOf(item) ?? item);
  if (singles.length > DIRECT_ARGUMENTS || singles.some(({ kind }) => kind === "spread")) return general;
  const direct = ir.method(callee, "call", [site, want, ir.literal(singles.length), ...singles]);
  if (results.length === 0) return direct;
  const someList = results
    .map((result) => ir.helper("isList", [result], "boolean"))
    .reduce((a, b) => ir.logical(a, "||", b));
  return ir.conditional(someList, general, direct);
}

/** The invocant is read to find the method, and then passed like any other argument. */
function lowerInvocant(cx: Context, node: ast.Expr, setup: ir.Expr[]): Required<Argument> {
  if (variableOf(cx, node) || (node.kind === "global" && node.sigil === "$"))
    return lowerArgument(cx, node, setup, "scalar") as Required<Argument>;
  if (node.kind !== "element" || cx.routine.plan?.offsets.has(node)) {
    const value = cx.stable(cx.scalar(node), setup);
    return { value, passTo: () => value };
  }
  const access = settle(cx, lowerAccess(cx, node, "read"), setup);
  const { container, key, field, site } = access;
  const value = cx.stable(ir.method(container, field ? "get" : "fetch", [field ?? key, site]), setup);
  return {
    value,
    passTo: (callee) =>
      ir.conditional(ir.property(callee, "copiesArguments"), value, ir.method(container, "alias", [key, site])),
  };
}
