// Runs instructions against a subject. Choices go on the machine's own stack, so no subject is too long for it.
import { pollSignals } from "../../host/signals";
import { isTrue } from "../../values/convert";
import { admits } from "../analysis/first-characters";
import { NEWLINE } from "../sets/char-set";
import { nextOffset, previousOffset } from "../units";
import { callGroup, callPattern, runBlock, storeResult } from "./calls";
import { advance, endOfRun, isBoundary, stepBack } from "./characters";
import { matchLeaf } from "./leaves";
import { type Instruction, KEEP, LAST_CLOSED, Op, UNLIMITED, groupRegister } from "./program";
import { isScriptRun } from "../unicode/script-runs";
import { ENTRY, State } from "./state";
import { Verbs } from "./verbs";

export const FAILED = -1;
const POLL_INTERVAL = 10_000;

export class Machine extends State {
  /** Where `\G` matches. */
  position = 0;
  /** A match may not end before this. */
  leastEnd = 0;
  readonly verbs = new Verbs(this);
  /** Turns of loops left before it pays to note where they fail. */
  patience = 0;
  /** A bit for each remembering loop at each offset. */
  failures: Uint8Array | undefined = undefined;
  /** Where `resume` has taken the subject back to. */
  private resumedAt = 0;
  private untilPoll = POLL_INTERVAL;

  /** Tries for a match that starts at `at`, and returns its end. */
  attempt(at: number): number {
    const { chars } = this;
    const { length } = chars;
    let base = 0;
    let step = this.current.program.entry;
    this.registers[KEEP] = at;
    for (;;) {
      let next: Instruction | undefined = step.next;
      switch (step.op) {
        case Op.Text: {
          const { text } = step;
          if (
            text.length === 1 ? at < length && chars.charCodeAt(at) === text.charCodeAt(0) : chars.startsWith(text, at)
          )
            at += text.length;
          else next = undefined;
          break;
        }
        case Op.Set:
          if ((at = advance(step, chars, at)) < 0) next = undefined;
          break;
        case Op.Run:
        case Op.PossessiveRun:
        case Op.LazyRun: {
          const least = step.min === 0 ? at : endOfRun(step, chars, at, step.min, true);
          if (least < 0) next = undefined;
          else if (step.op === Op.LazyRun) {
            this.push(step.id, (at = least), step.max - step.min);
          } else {
            at = endOfRun(step, chars, least, step.max - step.min, false);
            if (step.op === Op.Run && at > least) this.push(step.id, at, least);
          }
          break;
        }
        case Op.Split:
          if (!admits(step.nextFirst, chars, at)) next = step.other;
          else if (admits(step.otherFirst, chars, at)) this.push(step.id, at, 0);
          break;
        case Op.Jump:
          break;
        case Op.Remember:
          if (--this.patience < 0 && this.hasFailed(step, at)) next = undefined;
          break;
        case Op.EnterLoop:
          this.write(base + step.register, 0);
          this.write(base + step.register + 1, -1);
          break;
        case Op.Loop:
        case Op.LazyLoop: {
          const count = this.registers[base + step.register];
          if (count < step.min) break;
          // A turn that matched nothing ends the loop.
          const finished = count >= step.max || this.registers[base + step.register + 1] === at;
          if (!finished) this.push(step.id, at, 0);
          if (finished || step.op === Op.LazyLoop) next = step.other;
          break;
        }
        case Op.Turn:
          this.write(base + step.register, this.registers[base + step.register] + 1);
          this.write(base + step.register + 1, at);
          break;
        case Op.Open:
          this.write(base + groupRegister(step.register) + 2, at);
          break;
        case Op.Close: {
          const register = base + groupRegister(step.register);
          this.write(register, this.registers[register + 2]);
          this.write(register + 1, at);
          this.write(base + LAST_CLOSED, step.register);
          if (this.current.group !== step.register) break;
          next = this.leave();
          base = this.current.base;
          break;
        }
        case Op.Unset:
          this.write(base + groupRegister(step.register) + 1, -1);
          break;
        case Op.Save:
          this.write(base + step.register + 1, at);
          // The height to save is the one after this write's own undo record.
          this.write(base + step.register, UNLIMITED);
          this.registers[base + step.register] = this.height;
          break;
        case Op.Cut:
        case Op.CutAndRewind:
          this.cut(this.registers[base + step.register]);
          if (step.op === Op.CutAndRewind) at = this.registers[base + step.register + 1];
          break;
        case Op.Behind: {
          const nearest = stepBack(chars, at, step.min);
          if (nearest < 0) next = undefined;
          else if ((at = Math.max(0, stepBack(chars, at, step.max))) < nearest) this.push(step.id, at, nearest);
          break;
        }
        case Op.Keep:
          this.write(KEEP, at);
          break;
        case Op.Leaf:
          if ((at = matchLeaf(this, step, at)) < 0) next = undefined;
          break;
        case Op.Fail:
          next = undefined;
          break;
        case Op.Done:
          if (this.current.caller === undefined) {
            if (at >= this.leastEnd) return at;
            next = undefined;
          } else {
            next = this.leave();
            base = this.current.base;
          }
          break;
        default:
          next = this.decide(step, at);
          base = this.current.base;
      }
      if (next === undefined) {
        if ((next = this.resume()) === undefined) return FAILED;
        at = this.resumedAt;
        base = this.current.base;
      }
      step = next;
    }
  }

  /** Runs an instruction that consumes nothing, and returns the next, if it does not fail. */
  private decide(step: Instruction, at: number): Instruction | undefined {
    switch (step.op) {
      case Op.IfCaptured:
        return this.firstSet(step.groups!) >= 0 ? step.next : step.other;
      case Op.IfRecursing: {
        const { group } = this.current;
        return (step.register < 0 ? group >= 0 : group === step.register) ? step.next : step.other;
      }
      case Op.IfCode:
        return isTrue(runBlock(this, step, at)) ? step.next : step.other;
      case Op.Code:
        storeResult(this, runBlock(this, step, at));
        return step.next;
      case Op.Call:
        return callGroup(this, step, at);
      case Op.CallCode:
        return callPattern(this, step, at);
      case Op.Mark:
      case Op.Commit:
      case Op.Prune:
      case Op.Skip:
      case Op.Then:
        this.verbs.pass(step, at);
        return step.next;
      default:
        return this.holds(step, at) ? step.next : undefined;
    }
  }

  private holds(step: Instruction, at: number): boolean {
    const { chars } = this;
    const { length } = chars;
    switch (step.op) {
      case Op.Start:
        return at === 0;
      case Op.End:
        return at === length;
      case Op.FinalEnd:
        return at === length || (at === length - 1 && chars.charCodeAt(at) === NEWLINE);
      case Op.LineStart:
        return at === 0 || (at < length && chars.charCodeAt(at - 1) === NEWLINE);
      case Op.LineEnd:
        return at === length || chars.charCodeAt(at) === NEWLINE;
      case Op.Position:
        return at === this.position;
      case Op.Arrive:
        return at === this.registers[this.current.base + step.register + 1];
      case Op.ScriptRun:
        return isScriptRun(chars.slice(this.registers[this.current.base + step.register + 1], at));
      default:
        return isBoundary(step, chars, at) === (step.op === Op.Boundary);
    }
  }

  /** Whether the loop is known to fail from here. If not, a failure will be noted. */
  private hasFailed(step: Instruction, at: number): boolean {
    if (this.current.caller !== undefined) return false;
    const stride = (this.chars.length >> 3) + 1;
    const failures = (this.failures ??= new Uint8Array(stride * this.current.program.rememberingLoops));
    const index = step.register * stride + (at >> 3);
    if ((failures[index] & (1 << (at & 7))) !== 0) return true;
    this.push(step.id, at, index);
    return false;
  }

  /** Backtracks to the latest choice that has another way to go, and returns that way. */
  private resume(): Instruction | undefined {
    const { chars } = this;
    if (--this.untilPoll === 0) {
      this.untilPoll = POLL_INTERVAL;
      pollSignals();
    }
    while (this.height > 0) {
      const { stack } = this;
      const top = (this.height -= ENTRY);
      const id = stack[top];
      let at = stack[top + 1];
      let extra = stack[top + 2];
      if (id < 0) {
        this.undo(id, at, extra);
        continue;
      }
      const step = this.current.program.instructions[id];
      switch (step.op) {
        case Op.Split:
        case Op.Loop:
          this.resumedAt = at;
          return step.other;
        case Op.LazyLoop:
          break;
        case Op.Run:
          do at = previousOffset(chars, at);
          while (at > extra && !admits(step.nextFirst, chars, at));
          if (at > extra) this.push(id, at, extra);
          break;
        case Op.LazyRun:
          do at = extra-- > 0 ? advance(step, chars, at) : -1;
          while (at >= 0 && !admits(step.nextFirst, chars, at));
          if (at < 0) continue;
          this.push(id, at, extra);
          break;
        case Op.Behind:
          if ((at = nextOffset(chars, at)) < extra) this.push(id, at, extra);
          break;
        case Op.Remember:
          this.failures![extra] |= 1 << (at & 7);
          continue;
        default:
          this.verbs.backtrackInto(step, at, extra);
          continue;
      }
      this.resumedAt = at;
      return step.next;
    }
    return undefined;
  }
}
