// Collects the parts of a string or pattern, wrapping those under `\U`, `\Q` and the like in calls.
import { Hint } from "../../../runtime/core/hints";
import type { Expr, PatternCode } from "../../ast";
import { builtin, string } from "../nodes";
import type { Parser } from "../parser";

export type Piece = Expr | PatternCode;

const CASE_FUNCTIONS: Readonly<Record<string, string>> = {
  U: "uc",
  L: "lc",
  F: "fc",
  Q: "quotemeta",
  u: "ucfirst",
  l: "lcfirst",
};

interface Span {
  letter: string;
  outer: Piece[];
}

const isLasting = (letter: string): boolean => letter <= "Z";
const changesAllCase = (letter: string): boolean => "ULF".includes(letter);

export class Pieces {
  private pieces: Piece[] = [];
  private readonly spans: Span[] = [];
  private text = "";
  private wide = false;
  private textStart = 0;

  constructor(
    private readonly p: Parser,
    private readonly context: "qq" | "s" | "pattern",
  ) {}

  /** Whether a `\Q` or the like is in force. */
  get isInSpan(): boolean {
    return this.spans.length > 0;
  }

  addText(chars: string, wide: boolean): void {
    this.text += chars;
    this.wide ||= wide;
  }

  /** Ends the text so far, before something else is read. */
  flush(): void {
    const { p, context, text } = this;
    if (text === "") return;
    let literal: Expr = string(p.buffer.offset + this.textStart, text, this.wide);
    if (p.hinted(context === "pattern" ? Hint.newPattern : Hint.newString)) {
      const source = p.decode(p.text.slice(this.textStart, p.pos));
      literal = p.host.overloadConstant(
        context === "pattern" ? "qr" : "q",
        literal,
        source,
        context === "s" ? "s" : "qq",
      );
    }
    this.pieces.push(literal);
    this.text = "";
    this.wide = false;
  }

  add(piece: Piece): void {
    this.pieces.push(piece);
    this.textStart = this.p.pos;
  }

  /** Reads one of `\U \L \F \Q \u \l \E`. */
  readCaseEscape(): void {
    const { p } = this;
    this.flush();
    const letter = p.char(1);
    p.pos += 2;
    if (letter === "E") this.endSpan();
    else if (p.startsWith("\\E")) p.pos += 2;
    else {
      // `\L\u` means `\u\L`.
      if ((letter === "L" && p.startsWith("\\u")) || (letter === "U" && p.startsWith("\\l"))) {
        this.open(p.char(1));
        p.pos += 2;
      }
      while (changesAllCase(letter) && this.spans.some((span) => changesAllCase(span.letter))) this.close();
      this.open(letter);
    }
    this.textStart = p.pos;
  }

  finish(): Piece[] {
    this.flush();
    while (this.spans.length > 0) this.close();
    return this.pieces;
  }

  private open(letter: string): void {
    this.p.descend();
    this.spans.push({ letter, outer: this.pieces });
    this.pieces = [];
  }

  private endSpan(): void {
    if (this.spans.length === 0) this.p.warn("misc", "Useless use of \\E");
    while (this.spans.length > 0 && !isLasting(this.close()));
  }

  /** Returns the letter of the span closed. */
  private close(): string {
    const { letter, outer } = this.spans.pop()!;
    const parts = this.pieces.map((piece) => (piece.kind === "patternCode" ? string(piece.at, piece.text) : piece));
    const at = parts[0]?.at ?? this.p.at;
    if (parts.length > 0)
      outer.push(
        builtin(at, CASE_FUNCTIONS[letter], [parts.length === 1 ? parts[0] : { kind: "interpolation", at, parts }]),
      );
    this.pieces = outer;
    this.p.ascend();
    return letter;
  }
}
