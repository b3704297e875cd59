// The save stack: what a block must undo when it ends. An `eval` that catches unwinds it for the blocks in between.
import {
  counting,
  freeTemporaries,
  isOnlyTemporary,
  owned,
  passToStatement,
  releaseObject,
  retain,
  retainAll,
} from "../lifetimes/counts";
import type { Match } from "../regex/match";
import type { Counted } from "../values/referent";
import type { Scalar } from "../values/scalar";
import { type Slot, type Value, VOID } from "../values/value";
import { type Frame, leave } from "./frames";
import { restoreMatch } from "./interpreter";
import type { Glob, GlobSlots } from "./glob";

interface Undoable {
  undo(): void;
}

/** Above an `Undoable`. */
const UNDO = 0;
/** Above a glob's slots and the scalar to put back in them. */
const RESTORE_SCALAR = 1;
/** Above a glob's slots and the value for their scalar. */
const RESTORE_VALUE = 2;

/** An object that no tag claims is released. Undefined keeps the place of a variable that holds no reference. */
export type Save = object | Value;

export let saves: Save[] = [];

export function useSaveStack(stack: Save[]): void {
  saves = stack;
}

export const scopeMark = (): number => saves.length;

/** A mark above any stack, for a block that saves nothing. */
export const NOTHING_SAVED = 1e9;

export function onScopeExit(save: Undoable): void {
  saves.push(save, UNDO);
}

/** Saves a global scalar, before `local` or a loop binds it to something else. */
export function saveScalar({ slots }: Glob): void {
  const { cell } = slots;
  if (slots.isUnseen === true) {
    saves.push(slots, owned(cell.value), RESTORE_VALUE);
  } else {
    if (counting) cell.count++;
    saves.push(slots, cell, RESTORE_SCALAR);
  }
}

/** Makes the enclosing block an owner of a variable. Only for use while counting. */
export function hold<T extends Counted>(item: T): T {
  item.count++;
  saves.push(item);
  return item;
}

export function unwind(mark: number): void {
  if (saves.length > mark) undoSaves(mark);
}

function undoSaves(mark: number): void {
  do {
    const save = saves.pop();
    if (save === undefined) continue;
    if (typeof save !== "number") releaseObject(save as object);
    else if (save === RESTORE_VALUE) restoreValue(saves.pop() as Value, saves.pop() as GlobSlots);
    else if (save === UNDO) (saves.pop() as Undoable).undo();
    else restoreScalar(saves.pop() as Scalar, saves.pop() as GlobSlots);
  } while (saves.length > mark);
}

const restoreValue = (value: Value, slots: GlobSlots): void => slots.renew(value);

function restoreScalar(cell: Scalar, slots: GlobSlots): void {
  const replacement = slots.cell;
  slots.scalar = cell;
  if (counting) releaseObject(replacement);
}

/** Leaves a block whose result must outlive its variables. `floor` marks temporaries that end with it too. */
export function unwindKeeping<T extends Slot | Slot[]>(mark: number, result: T, floor?: number): T {
  const isList = Array.isArray(result);
  if (counting) {
    if (isList) retainAll(result);
    else retain(result);
    if (floor !== undefined) freeTemporaries(floor);
  }
  unwind(mark);
  if (!counting) return result;
  if (isList) for (let i = 0; i < result.length; i++) passToStatement(result[i]);
  else passToStatement(result);
  return result;
}

/** Leaves the body of a sub while counting. In void context perl leaves its temporaries to the caller's next statement. */
export function unwindSub({ want }: Frame, mark: number, result: Slot | Slot[], floor: number): void {
  if (want !== VOID) {
    if (typeof result !== "object") freeTemporaries(floor);
    else if (!isOnlyTemporary(result, floor)) return void unwindKeeping(mark, result, floor);
  }
  unwind(mark);
}

/** A `return` while counting. */
export function leaveSub<T extends Slot | Slot[]>(result: T, frame: Frame, mark: number, floor: number): T {
  unwindSub(frame, mark, result, floor);
  return leave(frame, result);
}

/** The same for a sub that changes the last match. */
export function leaveMatchingSub<T extends Slot | Slot[]>(
  result: T,
  frame: Frame,
  mark: number,
  floor: number,
  match: Match | undefined,
): T {
  unwindSub(frame, mark, result, floor);
  restoreMatch(match);
  return leave(frame, result);
}

/** `defer`, and the `finally` of `try`. */
export function defer(undo: () => void): void {
  onScopeExit({ undo });
}
