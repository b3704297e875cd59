// How much of one string `eval`'s compilation the next evaluation of the same text, at the same place, can use.
import { EvalTable } from "../../runtime/loader/repeated-evals";
import type { Recording, Source, Step } from "../../runtime/loader/steps";
import { type AnyNode, someNode } from "../ast/walk";
import type { GeneratedCode } from "./generated-code";

const MAX_LENGTH = 20_000;

/** It does nothing, or asks what only a change of subs could alter. */
const isPassive = ([kind, question]: Step): boolean =>
  kind === "expect"
    ? question !== "package" && question !== "handle"
    : ["bind", "within", "inherit", "note", "body"].includes(kind);

/** Code that outlives the evaluation, or a pattern that remembers having run. */
const isLasting = (node: AnyNode): boolean =>
  node.kind === "anonSub" ||
  node.kind === "lexicalSub" ||
  node.kind === "patternCode" ||
  node.kind === "evalString" ||
  ("pattern" in node && (node.pattern.flags.includes("o") || (node.kind === "match" && node.once)));

export class EvalCache {
  private readonly recordings = new EvalTable<readonly Step[]>();

  /** Steps to replay. */
  find({ inherited, text, wide }: Source): readonly Step[] | undefined {
    return inherited && this.recordings.get(inherited, text, wide);
  }

  keep({ source: { inherited, text, wide }, steps }: Recording, pads: boolean): void {
    // Each evaluation has its own file name, which `__FILE__` and a warning's text would carry over.
    if (!inherited || text.length > MAX_LENGTH || text.includes("__FILE__") || steps.some(([kind]) => kind === "warn"))
      return;
    this.recordings.set(inherited, text, wide, steps);
    const body = steps.at(-1)![1] as GeneratedCode<unknown>;
    body.repeatable = !pads && steps.every(isPassive) && !someNode(body.sub.body, isLasting);
  }
}
