// Rewrites a tree for one kind of subject, leaving no deferred set and no case folding.
import { ANYTHING, firstCharacters } from "../analysis/first-characters";
import { MAX_ASCII, MAX_BYTE, SubjectKind, codePoints, fromCodes, rangesOf } from "../sets/char-set";
import { Folder } from "../sets/folding";
import { type Look, type Node, type Repeat, alternation, failure, sequence, setNode } from "./tree";

const CASE_BIT = 0x20;
const LONGEST_FOLD = 3;
/** Overlapping folds, as in "ssss", multiply the alternatives; this bounds them. */
const LONGEST_TANGLE = 12;

export function specialize(node: Node, subject: SubjectKind): Node {
  const inner = (child: Node): Node => specialize(child, subject);
  switch (node.kind) {
    case "text":
      if (node.folding) {
        return foldedAscii(node.codes, subject) ?? inner(foldedText(node.codes, new Folder(node.folding, subject)));
      }
      return subject === SubjectKind.wide || node.codes.every((code) => code <= MAX_BYTE) ? node : failure();
    case "set":
      return setNode(rangesOf(node.set, subject));
    case "wordBoundary":
      return { ...node, word: rangesOf(node.word, subject) };
    case "sequence":
      return sequence(node.items.map(inner).flatMap((item) => (item.kind === "sequence" ? item.items : [item])));
    case "alternation":
      return alternation(node.items.map(inner));
    case "repeat":
      return untangled({ ...node, body: inner(node.body) });
    case "conditional": {
      const condition = node.condition.kind === "look" ? (inner(node.condition) as Look) : node.condition;
      return { ...node, condition, yes: inner(node.yes), no: inner(node.no) };
    }
    default:
      return "body" in node ? { ...node, body: inner(node.body) } : node;
  }
}

/** The usual case, which needs no table: only "ss" folds to another byte, and no wider character is possible. */
function foldedAscii(codes: number[], subject: SubjectKind): Node | undefined {
  const isS = (code: number): boolean => (code | CASE_BIT) === 0x73;
  if (subject === SubjectKind.wide || codes.some((code, i) => code > MAX_ASCII || (isS(code) && isS(codes[i + 1])))) {
    return undefined;
  }
  return sequence(
    codes.map((code) => {
      const [upper, lower] = [code & ~CASE_BIT, code | CASE_BIT];
      return lower >= 0x61 && lower <= 0x7a ? setNode([upper, upper, lower, lower]) : { kind: "text", codes: [code] };
    }),
  );
}

const isRun = (node: Node): node is Repeat =>
  node.kind === "repeat" && node.body.kind === "set" && node.min === 1 && node.max === Infinity && !node.lazy;

/** `(?:[^"\\]+|\\.)*` finds the same matches in the same order without its `+`, and then in linear time. */
function untangled(loop: Repeat): Repeat {
  const { body, min, max, lazy } = loop;
  if (body.kind !== "alternation" || min > 1 || max < Infinity || lazy || !body.items.some(isRun)) return loop;
  let seen = 0n;
  for (const item of body.items) {
    const first = firstCharacters(item, ANYTHING);
    if ((seen & first) !== 0n) return loop;
    seen |= first;
  }
  return { ...loop, body: alternation(body.items.map((item) => (isRun(item) ? item.body : item))) };
}

function oneOf(codes: number[]): Node {
  return codes.length === 1 ? { kind: "text", codes } : setNode(fromCodes(codes));
}

/** Matches any run of characters whose folds, joined, equal the fold of `codes`: /ss/i becomes `[sS][sS]|ß`. */
function foldedText(codes: number[], folder: Folder): Node {
  const folded = codes.flatMap((code) => {
    const fold = folder.fold(code);
    return fold ? codePoints(fold) : [code];
  });
  const spanning = (start: number, length: number): number[] | undefined => {
    const span = folded.slice(start, start + length);
    if (span.length < length || span.some((code) => !folder.fold(code))) return undefined;
    return folder.charactersFoldingTo(String.fromCodePoint(...span));
  };
  const ways = (start: number, end: number): Node => {
    if (start === end) return sequence([]);
    const options: Node[] = [];
    for (let length = 1; length <= LONGEST_FOLD && start + length <= end; length++) {
      const characters = spanning(start, length) ?? (length === 1 ? [folded[start]] : undefined);
      if (characters) options.push(sequence([oneOf(characters), ways(start + length, end)]));
    }
    return alternation(options);
  };
  const pieces: Node[] = [];
  for (let start = 0, end = 1; start < folded.length; start = end++) {
    for (let at = start; at < end && end - start < LONGEST_TANGLE; at++) {
      for (let length = 2; length <= LONGEST_FOLD; length++) if (spanning(at, length)) end = Math.max(end, at + length);
    }
    pieces.push(ways(start, end));
  }
  return sequence(pieces);
}
