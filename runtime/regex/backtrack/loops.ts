// Compiles quantifiers, each to the cheapest instructions that can run it.
import { firstCharacters, maskOf, tableOf } from "../analysis/first-characters";
import { canBeEmpty, widthOf } from "../analysis/width";
import { type CharSet, single } from "../sets/char-set";
import { type Node, type Repeat, someNode } from "../syntax/tree";
import type { Label, Surroundings } from "./builder";
import { type Compiler, setFields } from "./compile";
import { Op, UNLIMITED } from "./program";

function singleCharacter(node: Node): CharSet | undefined {
  if (node.kind === "set") return node.set;
  return node.kind === "text" && node.codes.length === 1 ? single(node.codes[0]) : undefined;
}

/** Perl unsets a simple group of fixed length when it is repeated no times: `"aba" =~ /^(?:a(b)?)+$/` leaves no `$1`. */
function groupUnsetBySkipping({ body, min }: Repeat): number | undefined {
  if (min > 0 || body.kind !== "capture" || someNode(body.body, (node) => node.kind === "capture")) return undefined;
  const width = widthOf(body);
  return width.min === width.max && width.min > 0 ? body.group : undefined;
}

export function compileRepeat(compiler: Compiler, node: Repeat, next: Label, within: Surroundings): Label {
  const { body, min, max, lazy } = node;
  const set = singleCharacter(body);
  if (set) return run(compiler, node, set, next);
  const choose = (turn: Label, leave: Label): Label =>
    lazy ? compiler.split(leave, turn) : compiler.split(turn, leave);
  if (max === 1 && min === 1) return compiler.compile(body, next, within);
  const unset = groupUnsetBySkipping(node);
  const entered = (label: Label): Label =>
    unset === undefined ? label : compiler.add(Op.Unset, label, { register: unset });
  if (max === 1) return choose(compiler.compile(body, next, within), entered(next));

  const open = max === Infinity && min <= 1;
  const inside = { ...within, remembers: within.remembers && open };
  const again = compiler.add(Op.Jump, undefined, {}, firstCharacters(body, next.first) | next.first);
  const turn = compiler.compile(body, again, inside);
  const remembering = (label: Label): Label =>
    inside.remembers ? compiler.add(Op.Remember, label, { register: compiler.rememberingLoops++ }) : label;
  if (open && !canBeEmpty(body)) {
    again.instruction.next = remembering(choose(turn, next)).instruction;
    return min === 1 ? turn : choose(turn, entered(next));
  }
  const register = compiler.newRegisters();
  const fields = { register, min, max: Math.min(max, UNLIMITED), other: next.instruction };
  const counted = remembering(compiler.add(Op.Turn, turn, { register }));
  const loop = compiler.add(lazy ? Op.LazyLoop : Op.Loop, counted, fields, again.first);
  again.instruction.next = loop.instruction;
  return entered(compiler.add(Op.EnterLoop, loop, { register }, min > 0 ? turn.first : loop.first));
}

function run(compiler: Compiler, { min, max, lazy }: Repeat, set: CharSet, next: Label): Label {
  const mask = maskOf(set);
  // Giving a character back is no use if what follows cannot begin with it.
  const op = min === max || (mask & next.first) === 0n ? Op.PossessiveRun : lazy ? Op.LazyRun : Op.Run;
  const fields = { ...setFields(set), min, max: Math.min(max, UNLIMITED), nextFirst: tableOf(next.first) };
  return compiler.add(op, next, fields, min > 0 ? mask : mask | next.first);
}
