// The verbs that control backtracking. Each does its work when failure comes back to it.
import { perl } from "../../core/interpreter";
import { fromChars } from "../../values/text";
import type { Value } from "../../values/value";
import { type Instruction, MARK, Op, UNLIMITED } from "./program";
import type { State } from "./state";

const argumentOf = ({ node }: Instruction): string | undefined => (node?.kind === "verb" ? node.argument : undefined);

export class Verbs {
  /** No later attempt may start before this. */
  restartAt = 0;
  /** The name to blame for a failure. */
  private culprit: string | undefined = undefined;
  /** The marks passed and not yet backtracked over. */
  private marks: { name: string | undefined; at: number; height: number }[] = [];

  constructor(private readonly state: State) {}

  reset(): void {
    this.restartAt = 0;
    this.culprit = undefined;
    if (this.marks.length > 0) this.marks = [];
  }

  pass(step: Instruction, at: number): void {
    const { state } = this;
    const name = argumentOf(step);
    if (step.op === Op.Commit) this.restartAt = UNLIMITED;
    if (step.op === Op.Mark) {
      state.write(MARK, state.values.push(fromChars(name!)) - 1);
      this.marks.push({ name, at, height: state.height });
      this.culprit = name;
    }
    const skipsToMark = step.op === Op.Skip && name !== undefined;
    const target = skipsToMark ? this.marks.findLast((mark) => mark.name === name)?.at : at;
    if (target === undefined) return;
    state.push(step.id, target, step.op === Op.Then ? state.registers[state.current.base + step.register] : 0);
  }

  backtrackInto(step: Instruction, at: number, height: number): void {
    if (step.op === Op.Skip) {
      this.restartAt = Math.max(this.restartAt, at);
      this.culprit = argumentOf(step) ?? this.culprit;
    }
    if (step.op !== Op.Mark) this.state.unwindTo(height);
    while (this.marks.length > 0 && this.marks.at(-1)!.height >= this.state.height) this.marks.pop();
  }

  get lastMark(): Value {
    return this.state.values[this.state.registers[MARK]];
  }

  /** Sets `$REGMARK` and `$REGERROR`. */
  report(matched: boolean): void {
    const owner = this.state.site?.hints.package;
    const blamed = this.culprit === undefined ? true : fromChars(this.culprit);
    perl.glob("REGMARK", owner).scalar.set(matched && (this.lastMark ?? true));
    perl.glob("REGERROR", owner).scalar.set(!matched && blamed);
  }
}
