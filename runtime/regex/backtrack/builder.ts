// Making instructions and allotting registers.
import { type Mask, tableOf } from "../analysis/first-characters";
import { Instruction, Op, groupRegister } from "./program";

/** An instruction, and the characters with which a match from there can begin. */
export interface Label {
  readonly instruction: Instruction;
  readonly first: Mask;
}

/** What a node needs to know of those around it. */
export interface Surroundings {
  /** The groups that `(*ACCEPT)` closes, outermost first, and where it then goes. */
  readonly open: readonly number[];
  readonly accept: Label;
  /** The register that `(*THEN)` backtracks to. */
  readonly branch?: number;
  /** Failure from here depends on nothing but the offset, so a loop may remember it. */
  readonly remembers: boolean;
}

export class Builder {
  readonly instructions: Instruction[] = [];
  registerCount: number;
  rememberingLoops = 0;

  constructor(groupCount: number) {
    this.registerCount = groupRegister(groupCount + 1);
  }

  /** Allots a pair of registers. */
  newRegisters(): number {
    return (this.registerCount += 2) - 2;
  }

  add(op: Op, next: Label | undefined, fields: Partial<Instruction> = {}, first = next?.first ?? 0n): Label {
    const instruction = Object.assign(new Instruction(op, this.instructions.length), fields);
    if (next) instruction.next = next.instruction;
    this.instructions.push(instruction);
    return { instruction, first };
  }

  failure(): Label {
    return this.add(Op.Fail, undefined);
  }

  split(preferred: Label, other: Label): Label {
    const fields = { other: other.instruction, nextFirst: tableOf(preferred.first), otherFirst: tableOf(other.first) };
    return this.add(Op.Split, preferred, fields, preferred.first | other.first);
  }
}
