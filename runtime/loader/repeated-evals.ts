// String `eval`s that can run again as they stand. Programs that keep Perl expressions in tables evaluate the same few
// at the same place all the time, and starting each afresh would also throw away its inline caches.
import { top } from "../core/frames";
import { perInterpreter } from "../core/interpreter";
import { methodEpoch } from "../core/methods";
import { hasExpired, type Variable } from "../core/pad";
import type { Result } from "../values/value";
import type { Body, InheritedName } from "./steps";
import type { Unit } from "./unit";

const MAX_PER_PLACE = 4000;

/** Something for each text evaluated at each place. An `eval` has its own list of names, which so stands for the place. */
export class EvalTable<T> {
  private readonly places = new WeakMap<InheritedName[], Map<string, T>>();

  get(place: InheritedName[], text: string, wide = false): T | undefined {
    return this.places.get(place)?.get(wide ? `${text}\u0100` : text);
  }

  set(place: InheritedName[], text: string, wide: boolean | undefined, value: T): void {
    let texts = this.places.get(place);
    if (!texts || texts.size >= MAX_PER_PLACE) this.places.set(place, (texts = new Map()));
    texts.set(wide ? `${text}\u0100` : text, value);
  }
}

export class RepeatedEval {
  private readonly body: Body;
  /** While no sub or glob has changed, neither has anything that its parse relied on. */
  private readonly epoch = methodEpoch;
  private running = false;
  /** The variables that it names and that may no longer be available. */
  private expiring: number[] | undefined = undefined;

  constructor(private readonly unit: Unit) {
    this.body = unit.body!.make(unit);
  }

  suits(variables: (Variable | undefined)[], expiring: number[]): boolean {
    if (this.epoch !== methodEpoch || this.running) return false;
    this.expiring ??= this.unit.usedVariables.filter((index) => expiring.includes(index));
    return !this.expiring.some((index) => hasExpired(variables[index]!));
  }

  /** Runs in the innermost frame. */
  run(file: string, variables: (Variable | undefined)[]): Result {
    this.unit.reuse(file, variables);
    this.running = true;
    try {
      return this.body(top);
    } finally {
      this.running = false;
    }
  }
}

export const repeatedEvals = perInterpreter(() => new EvalTable<RepeatedEval>());
