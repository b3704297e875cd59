// What the backtracking machine has matched so far, and the stack that takes it back.
import { scopeMark, unwind } from "../../core/scope";
import type { Site } from "../../core/site";
import type { PerlString, Value } from "../../values/value";
import { type Groups, Match } from "../match";
import type { Pattern } from "../pattern";
import { type Instruction, KEEP, LAST_CLOSED, type Program, groupRegister } from "./program";

// The stack holds triples. The first number is the id of an instruction to resume, or one of these undo records.
const UNDO_REGISTER = -1;
const UNDO_CALL = -2;
const UNDO_RETURN = -3;
const UNDO_LOCALS = -4;
/** How many numbers make one entry of the stack. */
export const ENTRY = 3;

const INITIAL_SIZE = ENTRY * 256;
const LARGEST_KEPT = INITIAL_SIZE * 1024;

/** The pattern itself, or a call of a group or of another pattern. Each has a window of the registers. */
export interface Activation {
  readonly pattern: Pattern;
  readonly program: Program;
  readonly base: number;
  /** The group whose end returns, or -1. */
  readonly group: number;
  readonly offset: number;
  readonly caller: Activation | undefined;
  readonly resume: Instruction | undefined;
  readonly index: number;
  /** How many calls in a row have consumed nothing. */
  readonly idleCalls: number;
}

function doubled(array: Int32Array, least: number): Int32Array {
  const larger = new Int32Array(Math.max(2 * array.length, least));
  larger.set(array);
  return larger;
}

export class State {
  site: Site | undefined = undefined;
  subject: PerlString = "";
  chars = "";
  /** The last match from before this one began, kept while code blocks run. */
  outerMatch: Match | undefined = undefined;
  stack: Int32Array = new Int32Array(INITIAL_SIZE);
  height = 0;
  registers: Int32Array = new Int32Array(INITIAL_SIZE);
  current!: Activation;
  private readonly activations: Activation[] = [];
  /** Results of code and names of marks, which registers refer to by index. */
  readonly values: Value[] = [];

  begin(site: Site | undefined, pattern: Pattern, program: Program, subject: PerlString): void {
    this.site = site;
    this.subject = subject;
    this.chars = typeof subject === "string" ? subject : subject.chars;
    this.height = 0;

    this.current = {
      pattern,
      program,
      base: 0,
      group: -1,
      offset: -1,
      caller: undefined,
      resume: undefined,
      index: -1,
      idleCalls: 0,
    };
    this.clearWindow(0, program);
  }

  /** Lets go of what a finished match has made large. */
  release(): void {
    this.subject = this.chars = "";
    this.outerMatch = undefined;
    while (this.activations.length > 0) this.activations.pop();
    while (this.values.length > 0) this.values.pop();
    if (this.stack.length > LARGEST_KEPT) this.stack = new Int32Array(INITIAL_SIZE);
    if (this.registers.length > LARGEST_KEPT) this.registers = new Int32Array(INITIAL_SIZE);
  }

  private clearWindow(base: number, { registerCount }: Program): void {
    const end = base + registerCount;
    if (end > this.registers.length) this.registers = doubled(this.registers, end);
    for (let i = base; i < end; i++) this.registers[i] = -1;
  }

  push(kind: number, first: number, second: number): void {
    const { height } = this;
    if (height + ENTRY > this.stack.length) this.stack = doubled(this.stack, 0);
    const { stack } = this;
    stack[height] = kind;
    stack[height + 1] = first;
    stack[height + 2] = second;
    this.height = height + ENTRY;
  }

  /** Sets a register until backtracking passes this point. */
  write(register: number, value: number): void {
    const old = this.registers[register];
    if (old === value) return;
    this.push(UNDO_REGISTER, register, old);
    this.registers[register] = value;
  }

  /** Has backtracking undo whatever `local` does from now on. */
  protectLocals(): void {
    this.push(UNDO_LOCALS, scopeMark(), 0);
  }

  undo(kind: number, first: number, second: number): void {
    if (kind === UNDO_REGISTER) this.registers[first] = second;
    else if (kind === UNDO_CALL) this.current = this.activations.pop()!.caller!;
    else if (kind === UNDO_RETURN) this.current = this.activations[first];
    else unwind(first);
  }

  /** Backtracks to a height, taking none of the choices on the way. */
  unwindTo(height: number): void {
    const { stack } = this;
    while (this.height > height) {
      const top = (this.height -= ENTRY);
      if (stack[top] < 0) this.undo(stack[top], stack[top + 1], stack[top + 2]);
    }
  }

  /** Drops the choices above a height, and keeps the undo records. */
  cut(height: number): void {
    const { stack } = this;
    let kept = height;
    for (let at = height; at < this.height; at += ENTRY) {
      if (stack[at] >= 0) continue;
      stack[kept++] = stack[at];
      stack[kept++] = stack[at + 1];
      stack[kept++] = stack[at + 2];
    }
    this.height = kept;
  }

  /** A called group starts with a copy of its caller's groups, and what it captures is gone when it returns. */
  call(pattern: Pattern, program: Program, group: number, offset: number, resume: Instruction): void {
    const { activations, current: caller } = this;
    const last = activations.at(-1) ?? caller;
    const base = last.base + last.program.registerCount;
    const idleCalls = caller.offset === offset ? caller.idleCalls + 1 : 0;
    this.clearWindow(base, program);
    const copied = group < 0 ? 0 : groupRegister(program.groupCount + 1);
    for (let i = 0; i < copied; i++) this.registers[base + i] = this.registers[caller.base + i];
    this.current = { pattern, program, base, group, offset, caller, resume, index: activations.length, idleCalls };
    activations.push(this.current);
    this.push(UNDO_CALL, 0, 0);
  }

  /** Returns from a call, to the instruction given back. */
  leave(): Instruction {
    const { index, caller, resume } = this.current;
    this.push(UNDO_RETURN, index, 0);
    this.current = caller!;
    return resume!;
  }

  /** The first of these groups that is set, as the register of its start, or -1. */
  firstSet(groups: readonly number[]): number {
    const { base, program } = this.current;
    for (const group of groups) {
      const register = base + groupRegister(group);
      if (group <= program.groupCount && this.registers[register + 1] >= 0) return register;
    }
    return -1;
  }

  /** The match so far, from the innermost pattern's point of view. */
  snapshot(end: number, running?: Groups["running"]): Match {
    const { registers } = this;
    const { pattern, base } = this.current;
    const start = Math.min(registers[KEEP], end);
    const offsets = new Array<number>(2 * pattern.groupCount + 2);
    offsets[0] = start;
    offsets[1] = end;
    for (let group = 1; group <= pattern.groupCount; group++) {
      const register = base + groupRegister(group);
      offsets[2 * group] = registers[register];
      offsets[2 * group + 1] = registers[register + 1];
    }
    const match = new Match(pattern, this.subject, undefined, start, start, end);
    match.knownGroups = { offsets, lastClosed: registers[base + LAST_CLOSED], running };
    return match;
  }
}
