// The instructions of the backtracking engine: a graph in which each names its successor.
import type { Folder } from "../sets/folding";
import type { Ranges, SubjectKind } from "../sets/char-set";
import type { Node } from "../syntax/tree";

export const enum Op {
  /** Matches `text`. */
  Text,
  /** Matches one member of `set`. */
  Set,
  /** Match `min` to `max` members of `set`. A possessive run never gives any back. */
  Run,
  PossessiveRun,
  LazyRun,
  /** Goes on to `next`, and on failure to `other`. */
  Split,
  Jump,
  /** Passes if the subject has not failed from here before. */
  Remember,
  /** Sets the count in `register` and the start of the last turn in the one after it. */
  EnterLoop,
  /** Goes to `next` for another turn or to `other` to leave, in the order that the laziness asks. */
  Loop,
  LazyLoop,
  Turn,
  Open,
  Close,
  Unset,
  /** Saves the height of the stack in `register` and the offset in the one after it. */
  Save,
  /** Drop the choices made since a `Save`; the second also returns to its offset. */
  Cut,
  CutAndRewind,
  /** Steps back `max` characters, then fewer down to `min`. */
  Behind,
  /** Requires the offset of a `Save`. */
  Arrive,
  Start,
  End,
  FinalEnd,
  LineStart,
  LineEnd,
  Position,
  Boundary,
  NonBoundary,
  Keep,
  /** Matches `node`, which needs no choices: a backreference, a grapheme and the like. */
  Leaf,
  ScriptRun,
  /** Go to `next` if the condition holds and to `other` if not. */
  IfCaptured,
  IfRecursing,
  IfCode,
  Code,
  /** Run a group, or the pattern that code returns. */
  Call,
  CallCode,
  Mark,
  Commit,
  Prune,
  Skip,
  Then,
  Fail,
  /** The end of the pattern. */
  Done,
}

const NO_TABLE = new Uint8Array(0);

/** One class for every operation, so that the machine's loads stay monomorphic. */
export class Instruction {
  next: Instruction = this;
  other: Instruction = this;
  /** A register, or the number of a group or code block. */
  register = 0;
  min = 0;
  max = 0;
  text = "";
  set: Ranges | undefined = undefined;
  /** The members of `set` among the bytes. */
  members: Uint8Array = NO_TABLE;
  /** The characters with which `next` and `other` can begin. */
  nextFirst: Uint8Array = NO_TABLE;
  otherFirst: Uint8Array = NO_TABLE;
  groups: readonly number[] | undefined = undefined;
  node: Node | undefined = undefined;
  folder: Folder | undefined = undefined;

  constructor(
    readonly op: Op,
    readonly id: number,
  ) {}
}

/** Stands for no limit, and keeps `max` a small integer. */
export const UNLIMITED = 0x3fffffff;

// The registers of a pattern begin with these. Each group then has three: start, end, and the start while it is open.
export const KEEP = 0;
export const LAST_CLOSED = 1;
/** Indices of the name of the last mark and of `$^R` in the machine's list of values. */
export const MARK = 2;
export const RESULT = 3;
export const groupRegister = (group: number): number => 1 + 3 * group;

export interface Program {
  readonly instructions: readonly Instruction[];
  readonly entry: Instruction;
  /** Where a call to each group begins. */
  readonly groupEntries: readonly Instruction[];
  readonly groupCount: number;
  readonly registerCount: number;
  readonly rememberingLoops: number;
  readonly subject: SubjectKind;
  readonly hasVerbs: boolean;
  readonly hasCode: boolean;
  readonly first: Uint8Array;
  readonly required: string;
  readonly minLength: number;
  readonly anchor: "start" | "position" | undefined;
  /** How many characters before `\G` a match may begin. */
  readonly reach: number;
}
