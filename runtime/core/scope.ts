// The save stack: what a block must undo when it ends. An `eval` that catches unwinds it for the blocks in between.
import { freeTemporaries, passToStatement, releaseObject, retain, retainAll, counting } from "../lifetimes/counts";
import { Counted } from "../values/referent";
import { type Slot, type Value, VOID } from "../values/value";
import type { Frame } from "./frames";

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
  item.count++;
  saves.push(item);
  return item;
}

/** The same for the value of a variable that never changes, and so needs no cell. */
export function holdValue(value: Value): Value {
  if (typeof value === "object" && value instanceof Counted) {
    retain(value);
    saves.push(value);
  }
  return value;
}

export function unwind(mark: number): void {
  while (saves.length > mark) {
    const save = saves.pop()!;
    if (save instanceof Counted) releaseObject(save);
    else save.undo();
  }
}

/** Leaves a block whose result must outlive its variables. `floor` marks temporaries that end with it too. */
export function unwindKeeping<T extends Slot | Slot[]>(mark: number, result: T, floor?: number): T {
  if (!counting) {
    unwind(mark);
    return result;
  }
  if (Array.isArray(result)) retainAll(result);
  else retain(result);
  if (floor !== undefined) freeTemporaries(floor);
  unwind(mark);
  if (Array.isArray(result)) result.forEach(passToStatement);
  else passToStatement(result);
  return result;
}

/** Leaves the body of a sub while counting. In void context perl leaves its temporaries to the caller's next statement. */
export function unwindSub({ want }: Frame, mark: number, result: Slot | Slot[], floor: number): void {
  if (want === VOID) unwind(mark);
  else unwindKeeping(mark, result, floor);
}

/** `defer`, and the `finally` of `try`. */
export function defer(undo: () => void): void {
  saves.push({ undo });
}
