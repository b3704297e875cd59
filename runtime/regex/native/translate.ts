// Writes a specialised tree in JavaScript's pattern syntax.
import { canBeEmpty } from "../analysis/width";
import {
  type CharSet,
  MAX_ASCII,
  MAX_BYTE,
  MAX_UNICODE,
  type Ranges,
  clip,
  contains,
  rangesOf,
} from "../sets/char-set";
import type { AnchorType, Node, Repeat } from "../syntax/tree";

export interface Translation {
  readonly source: string;
  readonly groupCount: number;
  /** JavaScript's number for each group, where groups of our own have shifted them. */
  readonly groupNumbers: readonly number[] | undefined;
  /** Group 1 holds what `\K` drops. */
  readonly keeps: boolean;
}

const ASCII_WORD = "[0-9A-Z\\x5fa-z]";
const ANCHORS: Readonly<Record<AnchorType, string>> = {
  start: "^",
  end: "$",
  finalEnd: "(?=\\n?$)",
  lineStart: "(?:^|(?<=\\n)(?!$))",
  lineEnd: "(?![^\\n])",
  // The sticky flag does its work.
  position: "",
};

function character(code: number): string {
  const letter = code | 0x20;
  if ((letter >= 0x61 && letter <= 0x7a) || (code >= 0x30 && code <= 0x39)) return String.fromCharCode(code);
  return code <= MAX_BYTE ? `\\x${code.toString(16).padStart(2, "0")}` : `\\u{${code.toString(16)}}`;
}

/** Above this many ranges, V8 leaves its compiled code to test each character. */
const FEW_RANGES = 16;

const setSources = new WeakMap<Ranges, string>();

function bracketed(ranges: Ranges): string {
  let list = "";
  for (let i = 0; i < ranges.length; i += 2) {
    list += ranges[i] === ranges[i + 1] ? character(ranges[i]) : `${character(ranges[i])}-${character(ranges[i + 1])}`;
  }
  return `[${list}]`;
}

export function setSource(set: CharSet): string {
  const ranges = rangesOf(set);
  if (ranges.length <= 2 * FEW_RANGES) return bracketed(clip(ranges, MAX_UNICODE));
  if (!setSources.has(ranges)) {
    const [common, all] = [MAX_ASCII, MAX_UNICODE].map((limit) => bracketed(clip(ranges, limit)));
    setSources.set(ranges, `(?:${common}|(?![\\0-\\x7f])${all})`);
  }
  return setSources.get(ranges)!;
}

/** Whether the character at one edge of every match of `node` is in `word`. */
function hasWordAt(edge: 0 | -1, node: Node | undefined, word: CharSet): boolean {
  if (node?.kind === "text") return contains(rangesOf(word), node.codes.at(edge) ?? -1);
  if (node?.kind === "set") return node.set === word;
  if (node?.kind === "capture" || (node?.kind === "repeat" && node.min > 0)) return hasWordAt(edge, node.body, word);
  return node?.kind === "sequence" && hasWordAt(edge, node.items.at(edge), word);
}

function boundarySource(set: CharSet, negated: boolean): string {
  const word = setSource(set);
  if (word === ASCII_WORD) return negated ? "\\B" : "\\b";
  const [afterWord, afterOther] = negated ? "=!" : "!=";
  return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
}

class Translator {
  readonly groupNumbers = [0];
  opened = 0;

  source(node: Node): string {
    switch (node.kind) {
      case "text":
        return node.codes.map(character).join("");
      case "set":
        return setSource(node.set);
      case "sequence":
        return this.sequence(node.items);
      case "alternation":
        return `(?:${node.items.map((item) => this.source(item)).join("|")})`;
      case "capture":
        this.groupNumbers[node.group] = ++this.opened;
        return `(${this.source(node.body)})`;
      case "atomic": {
        // A lookahead is never re-entered, and the reference then consumes what it matched.
        const group = ++this.opened;
        return `(?:(?=(${this.source(node.body)}))\\${group})`;
      }
      case "anchor":
        return ANCHORS[node.type];
      case "wordBoundary":
        return boundarySource(node.word, node.negated);
      case "look":
        return `(?${node.behind ? "<" : ""}${node.negated ? "!" : "="}${this.source(node.body)})`;
      case "backreference":
        return `(?:\\${this.groupNumbers[node.groups[0]]})`;
      case "repeat":
        return this.repeat(node);
      default:
        throw new Error(`${node.kind} has no native form`);
    }
  }

  sequence(items: readonly Node[]): string {
    let source = "";
    items.forEach((item, index) => {
      // Beside a word character, `\b` need look only the other way.
      const word = item.kind === "wordBoundary" && !item.negated && setSource(item.word) !== ASCII_WORD && item.word;
      if (word && hasWordAt(0, items[index + 1], word)) source += `(?<!${setSource(word)})`;
      else if (word && hasWordAt(-1, items[index - 1], word)) source += `(?!${setSource(word)})`;
      else source += this.source(item);
    });
    return source;
  }

  private repeat({ body, min, max, lazy }: Repeat): string {
    const inner = this.source(body);
    // Unlike `?`, an alternation lets its body match nothing.
    if (min === 0 && max === 1 && canBeEmpty(body)) return lazy ? `(?:|${inner})` : `(?:${inner}|)`;
    const count = max < Infinity ? `{${min},${max}}` : min > 1 ? `{${min},}` : "*+"[min];
    return `${body.kind === "set" ? inner : `(?:${inner})`}${count}${lazy ? "?" : ""}`;
  }
}

/** The tree must be one that `runsNatively`. */
export function translate(root: Node): Translation {
  const translator = new Translator();
  const items = root.kind === "sequence" ? root.items : [root];
  const keep = items.findIndex((item) => item.kind === "keep");
  const keeps = keep >= 0;
  if (keeps) translator.opened++;
  const dropped = keeps ? `(${translator.sequence(items.slice(0, keep))})` : "";
  const source = dropped + translator.sequence(items.slice(keep + 1));
  const { groupNumbers, opened } = translator;
  return {
    source,
    groupCount: opened,
    groupNumbers: opened === groupNumbers.length - 1 ? undefined : groupNumbers,
    keeps,
  };
}
