// Printing, file tests, and the functions on handles that their declarations do not wholly describe.
import type * as ast from "../ast";
import * as ir from "../ir";
import type { BuiltinLowerings, Context, Want } from "./context";
import { lowerHandle } from "./generic-builtins";

/** The handle of `print`, where a name in a variable breaks `strict refs` but a literal one does not. */
function outputHandle(cx: Context, handle: ast.Expr | undefined): ir.Expr {
  if (!handle) return ir.undef();
  const value = lowerHandle(cx, handle, false);
  if (handle.kind === "global" && handle.sigil === "*") return value;
  const isName = handle.kind === "string" || handle.kind === "bareword";
  return ir.helper(isName ? "handleGlob" : "globOf", [value, cx.site()]);
}

export function lowerPrint(cx: Context, node: ast.Print, _want: Want): ir.Expr {
  const { name, handle } = node;
  if (name === "system" || name === "exec") {
    const program = ir.list(handle ? [cx.scalar(handle)] : []);
    return ir.helper(name, [cx.site(name, node.args), program, cx.list(node.args)]);
  }
  const args = node.args.length > 0 ? node.args : [cx.topic(node.at)];
  return ir.helper(name, [cx.site(name, args), outputHandle(cx, handle), cx.list(args)]);
}

export function lowerFileTest(cx: Context, node: ast.FileTest): ir.Expr {
  let letters = node.test.slice(-1);
  let { operand } = node;
  for (; operand?.kind === "fileTest"; operand = operand.operand) letters = operand.test.slice(-1) + letters;
  const subject = operand ?? (letters[0] === "t" ? undefined : cx.topic(node.at));
  const target = subject ? lowerHandle(cx, subject, false) : cx.globNamed("main::STDIN");
  return ir.helper("fileTest", [cx.site(`-${letters[0]}`, [subject]), ir.literal(letters), target]);
}

export function lowerSafeDiamond(cx: Context, _node: ast.Intrinsic, want: Want): ir.Expr {
  const args = [cx.site("<HANDLE>"), cx.wantOf(want), cx.globNamed("main::ARGV"), ir.literal(true)];
  return cx.result(ir.helper("readline", args), want);
}

function lowerReadline(cx: Context, { args }: ast.Builtin, want: Want): ir.Expr {
  const site = cx.site("<HANDLE>", args);
  const handle = args.length > 0 ? lowerHandle(cx, args[0], false) : cx.globNamed("main::ARGV");
  if (want === "scalar" || want === "void") return ir.helper("readLine", [site, handle]);
  return cx.result(ir.helper("readline", [site, cx.wantOf(want), handle]), want);
}

/** Without counts, nothing but the end of its scope can close the handle of `open my $fh`. */
function newHandle(cx: Context, node: ast.Expr): ir.Expr {
  const handle = lowerHandle(cx, node, true);
  const binding = node.kind === "declaration" ? node.bindings[0] : undefined;
  if (cx.counting || binding?.declarator !== "my" || binding.captured) return handle;
  cx.note("saves");
  return ir.helper("closeOnScopeExit", [handle]);
}

function lowerOpen(cx: Context, { args }: ast.Builtin): ir.Expr {
  const [handle, mode, ...targets] = args;
  const start = [cx.site("open", args), newHandle(cx, handle)];
  if (!mode) return ir.helper("openByOwnName", start);
  const [first] = targets;
  const anonymous =
    targets.length === 1 && first.kind === "builtin" && first.name === "undef" && first.args.length === 0;
  return ir.helper("openFile", [...start, cx.scalar(mode), cx.list(targets), ...(anonymous ? [ir.literal(true)] : [])]);
}

function lowerSysopen(cx: Context, { args }: ast.Builtin): ir.Expr {
  const [handle, ...rest] = args;
  return ir.helper("sysopen", [cx.site("sysopen", args), newHandle(cx, handle), ...rest.map((arg) => cx.scalar(arg))]);
}

function lowerSelect(cx: Context, { args }: ast.Builtin, want: Want): ir.Expr {
  if (args.length <= 1)
    return ir.helper("selectHandle", [cx.site("select"), ...args.map((arg) => lowerHandle(cx, arg, true))]);
  if (args.length < 4) cx.fail("Not enough arguments for select system call");
  const site = cx.site("select system call", args);
  return cx.result(
    ir.helper("selectReady", [site, cx.wantOf(want), cx.cells(args.slice(0, 3)), cx.scalar(args[3])]),
    want,
  );
}

function lowerStat(cx: Context, { name, args, at }: ast.Builtin, want: Want): ir.Expr {
  const target = args[0] ?? cx.topic(at);
  const operands = [cx.site(name, [target]), cx.wantOf(want), lowerHandle(cx, target, false)];
  return cx.result(ir.helper(name === "stat" ? "stat" : "lstat", operands), want);
}

function lowerGlobbing(cx: Context, { args, at }: ast.Builtin, want: Want): ir.Expr {
  const pattern = args[0] ?? cx.topic(at);
  const iterator = ir.constant("names", ir.helper("globIterator"));
  return cx.result(
    ir.helper("expandGlob", [cx.site("glob", [pattern]), cx.wantOf(want), iterator, cx.scalar(pattern)]),
    want,
  );
}

function lowerEof(cx: Context, { args, parenthesized }: ast.Builtin): ir.Expr | undefined {
  return args.length === 0 && parenthesized ? ir.helper("eofOfArguments", [cx.site("eof")]) : undefined;
}

function lowerUnlink(cx: Context, { args, at }: ast.Builtin): ir.Expr | undefined {
  return args.length > 0 ? undefined : ir.helper("unlink", [cx.site("unlink"), cx.list([cx.topic(at)])], "number");
}

export const ioBuiltins: BuiltinLowerings = {
  eof: { value: lowerEof },
  glob: { value: lowerGlobbing },
  lstat: { value: lowerStat },
  open: { value: lowerOpen },
  readline: { value: lowerReadline },
  select: { value: lowerSelect },
  stat: { value: lowerStat },
  sysopen: { value: lowerSysopen },
  unlink: { value: lowerUnlink },
};
