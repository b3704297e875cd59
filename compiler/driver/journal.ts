// Every step and question of one parse passes through here, on its way to the interpreter and into the recording.
import { answer, type Answer, type Answers, areAlike, type Question } from "../../runtime/loader/facts";
import type { Step } from "../../runtime/loader/steps";
import type { Unit } from "../../runtime/loader/unit";

/** The steps without the questions at their end, which can simply be asked again. */
export const performedPart = (steps: readonly Step[]): readonly Step[] =>
  steps.slice(0, steps.findLastIndex((step) => step[0] !== "expect") + 1);

export class Journal {
  readonly steps: Step[] = [];
  /** What has been recorded for each question since a step that could change it. */
  private readonly answers = new Map<string, Answer>();
  private caughtUp = 0;
  /** The parse is catching up for as long as one of these steps lies ahead. */
  private readonly past: readonly Step[];

  /**
   * `done` is what a replay performed before it met a changed fact. The parse starts from the top all the same,
   * but up to there it is told what the first parse was told, and its steps are not performed again.
   */
  constructor(
    private readonly unit: Unit,
    done: readonly Step[] = [],
  ) {
    this.past = performedPart(done);
    this.recallAnswers();
  }

  /** While catching up, the step that the first parse took next. */
  get upcoming(): Step | undefined {
    return this.caughtUp < this.past.length ? this.past[this.caughtUp] : undefined;
  }

  perform(step: Step): void {
    this.steps.push(step);
    const repeated = this.upcoming !== undefined;
    if (step[0] === "phase" || step[0] === "leave") this.answers.clear();
    if (!repeated) return this.unit.perform(step);
    this.caughtUp++;
    this.recallAnswers();
  }

  ask<Q extends Question>(question: Q, subject = ""): Answers[Q] {
    const key = `${question} ${subject}`;
    const recorded = this.answers.get(key) as Answers[Q] | undefined;
    if (this.upcoming && recorded !== undefined) return recorded;
    const actual = answer(question, subject, this.unit);
    if (!areAlike(actual, recorded)) {
      this.answers.set(key, actual);
      this.steps.push(["expect", question, subject, actual]);
    }
    return actual;
  }

  /** Records an answer that is too costly to check, for the sake of a parse that catches up. */
  remember(subject: string, find: (subject: string) => string | null): string | null {
    const { upcoming } = this;
    const found = upcoming?.[0] === "note" ? upcoming[1] : find(subject);
    this.perform(["note", found]);
    return found;
  }

  private recallAnswers(): void {
    for (let step = this.upcoming; step?.[0] === "expect"; step = this.upcoming) {
      this.answers.set(`${step[1]} ${step[2]}`, step[3]);
      this.steps.push(step);
      this.caughtUp++;
    }
  }
}
