// The tree that both engines compile. Modifiers are already applied to its leaves.
import type { CharSet } from "../sets/char-set";

/** The character set modifier in force. */
export type Rules = "d" | "u" | "a" | "aa" | "l";

export interface Modifiers {
  readonly caseless: boolean;
  readonly multiline: boolean;
  readonly dotAll: boolean;
  /** 1 for `/x`, 2 for `/xx`. */
  readonly extended: number;
  readonly noCapture: boolean;
  readonly rules: Rules;
}

/** `start` is `\A`, `end` is `\z`, `finalEnd` is `\Z` and `position` is `\G`. */
export type AnchorType = "start" | "end" | "finalEnd" | "lineStart" | "lineEnd" | "position";
export type SegmentType = "grapheme" | "word" | "sentence" | "line";
export type VerbName = "ACCEPT" | "COMMIT" | "FAIL" | "MARK" | "PRUNE" | "SKIP" | "THEN";

export interface Repeat {
  kind: "repeat";
  body: Node;
  min: number;
  max: number;
  lazy: boolean;
}

export interface Look {
  kind: "look";
  body: Node;
  behind: boolean;
  negated: boolean;
}

/** `use` says what becomes of the value: `$^R`, a pattern to match here, or a condition. */
export interface Code {
  kind: "code";
  index: number;
  use: "result" | "pattern" | "condition";
}

export type Condition =
  | Look
  | Code
  | { kind: "captured"; groups: number[] }
  /** No `group` means any recursion. */
  | { kind: "recursing"; group: number | undefined }
  | { kind: "define" };

export interface Conditional {
  kind: "conditional";
  condition: Condition;
  yes: Node;
  no: Node;
}

export type Node =
  /** `folding` is set under `/i`; specialising the tree for a subject removes it. */
  | { kind: "text"; codes: number[]; folding?: Rules }
  | { kind: "set"; set: CharSet }
  | { kind: "sequence"; items: Node[] }
  | { kind: "alternation"; items: Node[] }
  | { kind: "capture"; group: number; body: Node }
  | { kind: "atomic" | "scriptRun"; body: Node }
  | { kind: "anchor"; type: AnchorType }
  | { kind: "wordBoundary"; word: CharSet; negated: boolean }
  | { kind: "segmentBoundary"; type: SegmentType; negated: boolean }
  /** A name may stand for several groups, of which the first that is set counts. */
  | { kind: "backreference"; groups: number[]; folding?: Rules; neverEmpty?: boolean }
  | { kind: "recursion"; group: number }
  | { kind: "verb"; name: VerbName; argument: string | undefined }
  | { kind: "keep" | "grapheme" }
  | Repeat
  | Look
  | Code
  | Conditional;

export interface CodeBlock {
  /** Where the whole `(?{...})` starts in the source. */
  readonly offset: number;
  readonly text: string;
  /** The modifiers in force there, which a pattern that it returns inherits. */
  readonly flags: string;
}

export interface PatternWarning {
  readonly category: string;
  readonly message: string;
  /** Given even without `use warnings`. */
  readonly byDefault: boolean;
}

export interface Syntax {
  readonly root: Node;
  readonly groupCount: number;
  readonly names: ReadonlyMap<string, number[]>;
  readonly codeBlocks: readonly CodeBlock[];
  readonly warnings: readonly PatternWarning[];
  /** The rules that the pattern shows: wide characters turn `d` into `u`, and so does a `\p` after a `\w`. */
  readonly rules: Rules;
  readonly hasWideLiteral: boolean;
  /** A `#` comment runs to the end, so interpolating the pattern must add a newline. */
  readonly endsInComment: boolean;
  readonly usesPosition: boolean;
  readonly usesLocale: boolean;
  /** It holds `(?p)`. */
  readonly preserves: boolean;
}

export const sequence = (items: Node[]): Node => (items.length === 1 ? items[0] : { kind: "sequence", items });
export const alternation = (items: Node[]): Node => (items.length === 1 ? items[0] : { kind: "alternation", items });
export const setNode = (set: CharSet): Node => ({ kind: "set", set });
export const failure = (): Node => ({ kind: "set", set: [] });

export function children(node: Node): Node[] {
  if ("items" in node) return node.items;
  if ("body" in node) return [node.body];
  if (node.kind !== "conditional") return [];
  const { condition, yes, no } = node;
  return condition.kind === "look" || condition.kind === "code" ? [condition, yes, no] : [yes, no];
}

export function someNode(node: Node, test: (node: Node) => boolean): boolean {
  if (test(node)) return true;
  if (node.kind === "text" || node.kind === "set") return false;
  for (const child of children(node)) if (someNode(child, test)) return true;
  return false;
}

export function forEachNode(root: Node, visit: (node: Node) => void): void {
  someNode(root, (node) => (visit(node), false));
}

/** The node of each group; with branch reset, the leftmost. Group 0 is the whole pattern. */
export function groupNodes(root: Node): Node[] {
  const groups = [root];
  forEachNode(root, (node) => node.kind === "capture" && (groups[node.group] ??= node));
  return groups;
}
