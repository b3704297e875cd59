// How much of one string `eval`'s compilation the next evaluation of the same text, at the same place, can use.
import { isDebugging } from "../../runtime/host/debugger";
import { EvalTable } from "../../runtime/loader/repeated-evals";
import type { Recording, Source, Step } from "../../runtime/loader/steps";
import type { Unit } from "../../runtime/loader/unit";
import { type AnyNode, someNode } from "../ast/walk";
import { EvalTemplates } from "./eval-templates";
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
  private readonly templates = new EvalTemplates();

  /** Steps to replay. */
  find(source: Source, unit: Unit): readonly Step[] | undefined {
    const { inherited, text, wide } = source;
    return inherited && (this.recordings.get(inherited, text, wide) ?? this.templates.find(source, unit));
  }

  /** Returns whether the recording would do for any evaluation of its text, in any run. */
  keep(recording: Recording, unit: Unit, pads: boolean): boolean {
    const { source, steps } = recording;
    const { inherited, text } = source;
    // Each evaluation has its own file name, which `__FILE__` and a warning's text would carry over.
    if (!inherited || text.length > MAX_LENGTH || text.includes("__FILE__") || steps.some(([kind]) => kind === "warn"))
      return false;
    if (!isDebugging() && this.templates.offer(recording, unit)) return false;
    this.remember(source, steps);
    const body = steps.at(-1)![1] as GeneratedCode<unknown>;
    body.repeatable = !pads && steps.every(isPassive) && !someNode(body.sub.body, isLasting);
    return true;
  }

  remember({ inherited, text, wide }: Source, steps: readonly Step[]): void {
    this.recordings.set(inherited!, text, wide, steps);
  }
}
