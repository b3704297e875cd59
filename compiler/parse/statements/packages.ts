// `package`, `use` and `no`.
import type { Expr, Statement, StatementBase } from "../../ast";
import { parseOptionalExpression } from "../expressions/operators";
import { requireModule } from "../expressions/require";
import { parseNumber, parseVersionString } from "../literals/numbers";
import { block, expressionStatement, itemsOf, methodCall, nameString } from "../nodes";
import type { Parser } from "../parser";
import { parseLoopBody } from "./loops";
import { endStatement } from "./statements";
import { handOverPhaseBlock, withinSub } from "./subs";

export function parsePackage(p: Parser, base: StatementBase): Statement | undefined {
  const name = (p.readName() || p.syntaxError()).replace(/^(?:main)?::(?=.)/, "");
  const version = readPackageVersion(p);
  const enter = (): void => p.host.setPackage(name, version);
  if (p.peek() === "{") return { kind: "bareBlock", ...base, body: parseLoopBody(p, enter), continuation: undefined };
  endStatement(p);
  enter();
  return undefined;
}

/** What the strict form of a version forbids, in the order that perl looks for it. */
const VERSION_FAULTS: readonly [RegExp, string][] = [
  [/^v?0\d/, "no leading zeros"],
  [/^\d+\.(?!\d)/, "fractional part required"],
  [/\d_/, "no underscores"],
  [/^v.*\.\d{4}/, "maximum 3 digits between decimals"],
  [/^v(?:\.|\d*(?:\.\d*)?\.?$)/, "dotted-decimal versions require at least three parts"],
  [/^\./, "0 before decimal required"],
  [/^\d+\.\d+\./, "dotted-decimal versions must begin with 'v'"],
  [/\.$/, "trailing decimal"],
  [/^-/, "negative version number"],
  [/^(?!v?\d+(?:\.\d+)*$)/, "non-numeric data"],
];

function readPackageVersion(p: Parser): string | undefined {
  p.peek();
  const version = p.match(/[-\w.]+/y)?.[0];
  if (version === undefined) return undefined;
  const fault = VERSION_FAULTS.find(([pattern]) => pattern.test(version));
  if (fault) {
    p.errorNear("version", `Invalid version format (${fault[1]})`);
    p.syntaxError();
  }
  p.pos += version.length;
  return version;
}

/** A version that is not merely the first of the arguments. */
function acceptVersion(p: Parser): Expr | undefined {
  p.peek();
  const written = p.match(/v?\d[\d_.]*(?=[\s;}#]|$)/y)?.[0];
  if (written === undefined || p.match(/,|=>/y, p.spaceEnd(p.pos + written.length))) return undefined;
  return written[0] === "v" ? parseVersionString(p) : parseNumber(p);
}

/** Builds and runs the `BEGIN` block that the statement stands for. */
export function parseUse(p: Parser, { at, line, hints }: StatementBase, isUse: boolean): void {
  let endLine = line;
  const sub = withinSub(p, "phase", `${hints.package}::BEGIN`, (sub) => {
    const version = acceptVersion(p);
    const steps: Expr[] = version
      ? [{ kind: "intrinsic", at, name: isUse ? "useVersion" : "noVersion", args: [version] }]
      : parseModuleUse(p, at, isUse);
    endStatement(p);
    endLine = p.line;
    sub.body = block(
      at,
      steps.map((step) => expressionStatement(step, step.kind === "require" ? endLine : line, hints)),
    );
  });
  handOverPhaseBlock(p, "BEGIN", sub, endLine);
}

function parseModuleUse(p: Parser, at: number, isUse: boolean): Expr[] {
  const name = p.readName() || p.syntaxError();
  const steps = [requireModule(p, at, name)];
  const version = acceptVersion(p);
  if (version) steps.push(methodCall(at, nameString(at, name), "VERSION", [version]));
  const args = parseOptionalExpression(p);
  const importsNothing = args?.kind === "list" && args.items.length === 0;
  if (!importsNothing) steps.push(methodCall(at, nameString(at, name), isUse ? "import" : "unimport", itemsOf(args)));
  return steps;
}
