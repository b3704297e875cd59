// The save stack: what a block must undo when it ends. An `eval` that catches unwinds it for the blocks in between.
import { freeTemporaries, mortal, release, retain, retainAll, releaseAll, counting } from "../lifetimes/counts";
import { Counted } from "../values/referent";
import type { Slot } from "../values/value";

/** A `Counted` on the stack is released; anything else is told to undo itself. */
export type Save = Counted | { undo(): void };

let saves: Save[] = [];

export function useSaveStack(stack: Save[]): void {
  saves = stack;
}

export const scopeMark = (): number => saves.length;

export function onScopeExit(save: Save): void {
  saves.push(save);
}

/** Makes the enclosing block an owner of a variable. Only for use while counting. */
export function hold<T extends Counted>(item: T): T {
  retain(item);
  saves.push(item);
  return item;
}

export function unwind(mark: number): void {
  while (saves.length > mark) {
    const save = saves.pop()!;
    if (save instanceof Counted) release(save);
    else save.undo();
  }
}

/** Leaves a block whose result must outlive its variables. `floor` marks temporaries that end with it too. */
export function unwindKeeping<T extends Slot | Slot[]>(mark: number, result: T, floor?: number): T {
  if (!counting) {
    unwind(mark);
    return result;
  }
  const kept: Slot[] = Array.isArray(result) ? result : [result];
  retainAll(kept);
  if (floor !== undefined) freeTemporaries(floor);
  unwind(mark);
  for (const slot of kept) mortal(slot);
  releaseAll(kept, 0);
  return result;
}

/** `defer`, and the `finally` of `try`. */
export function defer(undo: () => void): void {
  saves.push({ undo });
}
