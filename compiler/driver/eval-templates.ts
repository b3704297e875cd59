// String `eval`s that differ only in the integers they compute with, as `eval "$a + $b"` does, share one compilation.
import { EvalTable } from "../../runtime/loader/repeated-evals";
import type { Recording, Source, Step } from "../../runtime/loader/steps";
import type { Unit } from "../../runtime/loader/unit";
import type { Binary } from "../ast";
import { type AnyNode, forEachChild } from "../ast/walk";
import type { GeneratedCode } from "./generated-code";

const DIGITS = /\d+/g;
const PLAIN_INTEGER = /^(?:0|[1-9]\d{0,14})$/;
/** Steps that neither run code nor hold any. */
const INERT_STEPS: ReadonlySet<string> = new Set(["expect", "bind", "mention", "within", "inherit", "note", "body"]);

/** The latest text of one shape. With `steps`, its code reads the runs at the `varying` places from its unit. */
interface Template {
  runs: string[];
  varying: ReadonlySet<number>;
  steps?: readonly Step[];
}

type Operand = [operation: Binary, side: "left" | "right"];

/**
 * The literal operands of operators, by offset. Anywhere else it can matter that a number is a constant, as in `1 .. 5`
 * or `f(1)`, and inside quotes the offsets are not exact.
 */
function findOperands(node: AnyNode, found: Map<number, Operand>): Map<number, Operand> {
  if (node.kind === "interpolation" || "pattern" in node) return found;
  if (node.kind === "anonSub") return findOperands(node.sub.body, found);
  if (node.kind === "binary" && node.operator !== "x" && node.operator !== "~~") {
    for (const side of ["left", "right"] as const)
      if (node[side].kind === "number") found.set(node[side].at, [node, side]);
  }
  forEachChild(node, (child) => findOperands(child, found));
  return found;
}

/** Makes the code read the varying runs from its unit, unless one of them is more than a plain operand. */
function parameterize({ sub }: GeneratedCode<unknown>, text: string, varying: ReadonlySet<number>): boolean {
  const operands = findOperands(sub.body, new Map());
  const runs = [...text.matchAll(DIGITS)];
  const chosen = [...varying].map((place) => {
    const { 0: digits, index } = runs[place];
    const isWhole = PLAIN_INTEGER.test(digits) && !/[\w.]/.test(text.charAt(index + digits.length));
    return { place, at: index, operand: isWhole ? operands.get(index) : undefined };
  });
  if (chosen.some(({ operand }) => !operand)) return false;
  for (const { place, at, operand } of chosen) {
    const [operation, side] = operand!;
    operation[side] = { kind: "intrinsic", at, name: "evalNumber", args: [{ kind: "number", at, value: place }] };
  }
  return true;
}

const shapeOf = (text: string): string => text.replace(DIGITS, "0");

export class EvalTemplates {
  private readonly templates = new EvalTable<Template>();

  /** Steps to replay, for which it gives the unit its numbers. */
  find({ inherited, text, wide }: Source, unit: Unit): readonly Step[] | undefined {
    const runs = inherited && text.match(DIGITS);
    const template = runs && this.templates.get(inherited, shapeOf(text), wide);
    if (!runs || !template?.steps) return undefined;
    const fits = (run: string, place: number): boolean =>
      template.varying.has(place) ? PLAIN_INTEGER.test(run) : run === template.runs[place];
    if (!runs.every(fits)) return undefined;
    unit.numbers = runs.map(Number);
    return template.steps;
  }

  /** Call it before the body is generated. Returns whether the recording has become a template. */
  offer({ source: { inherited, text, wide }, steps }: Recording, unit: Unit): boolean {
    const runs = text.match(DIGITS);
    if (!inherited || !runs || !steps.every(([kind]) => INERT_STEPS.has(kind))) return false;
    const shape = shapeOf(text);
    const earlier = this.templates.get(inherited, shape, wide);
    const differs = (place: number): boolean =>
      earlier !== undefined && (earlier.varying.has(place) || earlier.runs[place] !== runs[place]);
    const varying = new Set([...runs.keys()].filter(differs));
    const isTemplate = varying.size > 0 && parameterize(steps.at(-1)![1] as GeneratedCode<unknown>, text, varying);
    this.templates.set(inherited, shape, wide, isTemplate ? { runs, varying, steps } : { runs, varying: new Set() });
    if (isTemplate) unit.numbers = runs.map(Number);
    return isTemplate;
  }
}
