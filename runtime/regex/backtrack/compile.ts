// Compiles a specialised tree to instructions, from the end backwards so that each knows what can follow it.
import { charFromCode } from "../../values/text";
import { leadingAnchors, requiredText, widthBeforePosition } from "../analysis/anchoring";
import { ANYTHING, firstCharacters, maskOf, tableOf } from "../analysis/first-characters";
import { widthOf } from "../analysis/width";
import { Folder } from "../sets/folding";
import { type CharSet, type SubjectKind, rangesOf } from "../sets/char-set";
import {
  type AnchorType,
  type Conditional,
  type Look,
  type Node,
  forEachNode,
  groupNodes,
  someNode,
} from "../syntax/tree";
import { Builder, type Label, type Surroundings } from "./builder";
import { compileRepeat } from "./loops";
import { type Instruction, Op, type Program } from "./program";

const ANCHOR_OPS: Readonly<Record<AnchorType, Op>> = {
  start: Op.Start,
  end: Op.End,
  finalEnd: Op.FinalEnd,
  lineStart: Op.LineStart,
  lineEnd: Op.LineEnd,
  position: Op.Position,
};

type NodeOf<Kind> = Node & { kind: Kind };

const isVerb = (node: Node): boolean => node.kind === "verb";
const isThen = (node: Node): boolean => node.kind === "verb" && node.name === "THEN";
const isAccept = (node: Node): boolean => node.kind === "verb" && node.name === "ACCEPT";

/** Whether what happens from a point can depend on the way there. */
const dependsOnPath = (node: Node): boolean =>
  node.kind === "backreference" || node.kind === "conditional" || node.kind === "recursion" || node.kind === "code";

export class Compiler extends Builder {
  readonly groupEntries: Instruction[] = [];
  private readonly groups: Node[];
  private readonly called = new Set<number>();

  constructor(
    root: Node,
    groupCount: number,
    private readonly subject: SubjectKind,
  ) {
    super(groupCount);
    this.groups = groupNodes(root);
    forEachNode(root, (node) => node.kind === "recursion" && this.called.add(node.group));
  }

  isCalled(group: number): boolean {
    return this.called.has(group);
  }

  compile(node: Node, next: Label, within: Surroundings): Label {
    switch (node.kind) {
      case "text":
        return this.add(
          Op.Text,
          next,
          { text: node.codes.map(charFromCode).join("") },
          firstCharacters(node, next.first),
        );
      case "set":
        return this.add(Op.Set, next, setFields(node.set), maskOf(node.set));
      case "sequence":
        return node.items.reduceRight((after, item) => this.compile(item, after, within), next);
      case "alternation":
        return this.alternation(node, next, within);
      case "capture":
        return this.capture(node, next, within);
      case "repeat":
        return compileRepeat(this, node, next, within);
      case "atomic":
      case "scriptRun": {
        const register = this.newRegisters();
        const end = this.add(node.kind === "atomic" ? Op.Cut : Op.ScriptRun, next, { register }, ANYTHING);
        return this.add(Op.Save, this.compile(node.body, end, within), { register });
      }
      case "look":
        return this.look(node, next, this.failure(), within);
      case "conditional":
        return this.conditional(node, next, within);
      case "anchor":
        return this.add(ANCHOR_OPS[node.type], next);
      case "wordBoundary":
        return this.add(node.negated ? Op.NonBoundary : Op.Boundary, next, setFields(node.word));
      case "keep":
        return this.add(Op.Keep, next);
      case "backreference":
        return this.add(
          Op.Leaf,
          next,
          { node, folder: node.folding && new Folder(node.folding, this.subject) },
          ANYTHING,
        );
      case "segmentBoundary":
      case "grapheme":
        return this.add(Op.Leaf, next, { node }, ANYTHING);
      case "recursion":
        return this.add(Op.Call, next, { register: node.group }, ANYTHING);
      case "code":
        return this.add(node.use === "pattern" ? Op.CallCode : Op.Code, next, { register: node.index }, ANYTHING);
      case "verb":
        return this.verb(node, next, within);
    }
  }

  private alternation(node: NodeOf<"alternation">, next: Label, within: Surroundings): Label {
    const register = someNode(node, isThen) ? this.newRegisters() : undefined;
    const branches = node.items.map((item) => {
      if (register === undefined) return this.compile(item, next, within);
      return this.add(Op.Save, this.compile(item, next, { ...within, branch: register }), { register });
    });
    return branches.reduceRight((rest, branch) => this.split(branch, rest));
  }

  private capture(node: NodeOf<"capture">, next: Label, within: Surroundings): Label {
    const register = node.group;
    const called = this.isCalled(register);
    const close = this.add(Op.Close, next, { register }, called ? ANYTHING : next.first);
    const body = this.compile(node.body, close, { ...within, open: [...within.open, register] });
    const open = this.add(Op.Open, body, { register });
    if (this.groups[register] === node) this.groupEntries[register] = open.instruction;
    return open;
  }

  private look({ body, behind, negated }: Look, yes: Label, no: Label, within: Surroundings): Label {
    const register = this.newRegisters();
    const matched = this.add(Op.CutAndRewind, negated ? no : yes, { register }, ANYTHING);
    const end = behind ? this.add(Op.Arrive, matched, { register }) : matched;
    const inside = { open: [], accept: matched, branch: undefined, remembers: within.remembers && !behind };
    let start = this.compile(body, end, inside);
    if (behind) {
      const { min, max } = widthOf(body, this.groups);
      start = this.add(Op.Behind, start, { min: someNode(body, isAccept) ? 0 : min, max }, ANYTHING);
    }
    return this.add(Op.Save, this.split(start, negated ? yes : no), { register });
  }

  private conditional(node: Conditional, next: Label, within: Surroundings): Label {
    const { condition } = node;
    const yes = this.compile(node.yes, next, within);
    const no = this.compile(node.no, next, within);
    const other = no.instruction;
    switch (condition.kind) {
      case "define":
        return no;
      case "look":
        return this.look(condition, yes, no, within);
      case "code":
        return this.add(Op.IfCode, yes, { other, register: condition.index }, ANYTHING);
      case "captured":
        return this.add(Op.IfCaptured, yes, { other, groups: condition.groups }, yes.first | no.first);
      case "recursing":
        return this.add(Op.IfRecursing, yes, { other, register: condition.group ?? -1 }, yes.first | no.first);
    }
  }

  private verb(node: NodeOf<"verb">, next: Label, within: Surroundings): Label {
    const act = (op: Op, after: Label, register = -1): Label => this.add(op, after, { node, register }, ANYTHING);
    const named = (after: Label): Label => (node.argument === undefined ? after : act(Op.Mark, after));
    switch (node.name) {
      case "ACCEPT":
        return named(within.open.reduce((after, group) => act(Op.Close, after, group), within.accept));
      case "FAIL":
        return named(act(Op.Fail, next));
      case "MARK":
        return named(next);
      case "SKIP":
        return act(Op.Skip, next);
      case "THEN":
        return named(within.branch === undefined ? act(Op.Prune, next) : act(Op.Then, next, within.branch));
      default:
        return named(act(node.name === "COMMIT" ? Op.Commit : Op.Prune, next));
    }
  }
}

export const setFields = (set: CharSet): Partial<Instruction> => ({
  set: rangesOf(set),
  members: tableOf(maskOf(set)),
});

export function compileProgram(root: Node, groupCount: number, subject: SubjectKind): Program {
  const compiler = new Compiler(root, groupCount, subject);
  const hasVerbs = someNode(root, isVerb);
  const hasCode = someNode(root, (node) => node.kind === "code");
  const accepts = hasVerbs && someNode(root, isAccept);
  const done = compiler.add(Op.Done, undefined, {}, ANYTHING);
  const remembers = !hasVerbs && !someNode(root, dependsOnPath);
  const { instruction: entry, first } = compiler.compile(root, done, { open: [], accept: done, remembers });
  const { instructions, groupEntries, registerCount, rememberingLoops } = compiler;
  groupEntries[0] = entry;
  return {
    instructions,
    entry,
    groupEntries,
    groupCount,
    registerCount,
    rememberingLoops,
    subject,
    hasVerbs,
    hasCode,
    first: tableOf(first),
    required: accepts || (hasVerbs && hasCode) ? "" : requiredText(root),
    minLength: accepts ? 0 : widthOf(root).min,
    anchor: leadingAnchors(root, "start") ? "start" : leadingAnchors(root, "position") && "position",
    reach: widthBeforePosition(root).max,
  };
}
