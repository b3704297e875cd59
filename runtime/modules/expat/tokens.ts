// Cuts a document into well-formed tokens. saxes does the checking; the tokens keep their exact text, as Expat's do.
import { SaxesParser } from "saxes";
import { XmlError } from "./errors";
import type { Source } from "./source";

export type TokenKind = "text" | "start" | "end" | "comment" | "instruction" | "cdata" | "doctype" | "declaration";

export type TokenSink = (kind: TokenKind, text: string, offset: number) => void;

export const ATTRIBUTE = /([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

export class Tokenizer {
  private readonly parser: SaxesParser;
  /** Where the last token ended, and how far saxes has been fed. */
  private mark = 0;
  private fed = 0;
  private depth = 0;
  private sawRoot = false;

  /** A `fragment` is the content of an entity, which needs no single root. */
  constructor(
    private readonly source: Source,
    private readonly fragment: boolean,
    private readonly sink: TokenSink,
  ) {
    const parser = (this.parser = new SaxesParser({ fragment, position: false }));
    // References are resolved later, where the DTD is known.
    parser.ENTITIES = new Proxy({}, { get: (): string => "" });
    parser.on("xmldecl", () => this.emit("declaration"));
    parser.on("doctype", () => this.emit("doctype"));
    parser.on("processinginstruction", () => this.emit("instruction"));
    parser.on("cdata", () => this.emit("cdata"));
    // A comment is reported before its `>` is read.
    parser.on("comment", () => source.slice(parser.position, parser.position + 1) === ">" && this.emit("comment", 1));
    parser.on("opentag", ({ isSelfClosing }) => {
      this.emit("start");
      this.sawRoot = true;
      if (!isSelfClosing) this.depth++;
    });
    parser.on("closetag", ({ name, isSelfClosing }) => isSelfClosing || this.close(name));
    parser.on("error", ({ message }) => this.fail(message));
  }

  /** Reports the tokens that the source now holds whole. */
  advance(final: boolean): void {
    const waiting = this.source.slice(this.fed);
    const piece = final ? waiting : waiting.slice(0, waiting.lastIndexOf(">") + 1);
    this.fed += piece.length;
    this.parser.write(piece);
    if (final) this.finish();
    else this.source.discardBefore(this.mark);
  }

  /** Reports the text before the next markup, and returns that markup as far as `end`. */
  private flush(end: number): string {
    const pending = this.source.slice(this.mark, end);
    const size = pending.includes("<") ? pending.indexOf("<") : pending.length;
    if (size > 0) this.sink("text", pending.slice(0, size), this.mark);
    this.mark += size;
    return pending.slice(size);
  }

  private emit(kind: TokenKind, unread = 0): void {
    const markup = this.flush(this.parser.position + unread);
    this.sink(kind, markup, this.mark);
    this.mark += markup.length;
  }

  private close(expected: string): void {
    if (this.flush(this.parser.position).slice(2, -1).trimEnd() !== expected)
      throw new XmlError("mismatchedTag", this.mark + 2);
    this.depth--;
    this.emit("end");
  }

  private finish(): void {
    const markup = this.flush(this.source.end);
    if (markup.startsWith("<![CDATA[")) throw new XmlError("unclosedCdata", this.source.end);
    if (markup) throw new XmlError("unclosedToken", this.mark);
    if (this.depth > 0 || !(this.sawRoot || this.fragment))
      throw new XmlError(this.fragment ? "asynchronousEntity" : "noElement", this.source.end);
  }

  private fail(message: string): never {
    const last = Math.min(this.parser.position, this.fed) - 1;
    const isOutside = this.depth === 0 && !this.fragment;
    const stray = isOutside ? this.source.slice(this.mark, last + 1).search(/[^\s\ufeff]/) : -1;
    if (
      stray >= 0 &&
      (this.sawRoot || message.includes("outside of root")) &&
      !/^<\/|^<\?/.test(this.source.slice(this.mark + stray, last + 1))
    )
      throw new XmlError(this.sawRoot ? "junk" : "syntax", this.mark + stray);
    const markup = this.flush(message.includes("entity") ? last + 1 : last);
    if (/XML declaration must/.test(message))
      throw new XmlError(this.sawRoot && isOutside ? "junk" : "misplacedDeclaration", this.mark);
    if (message.startsWith("unmatched closing"))
      throw new XmlError(isOutside ? "invalidToken" : "asynchronousEntity", this.mark + 1);
    const attributes = message.startsWith("duplicate") ? [...markup.matchAll(ATTRIBUTE)] : [];
    const repeated = attributes.find(([, name], index) => attributes.findIndex(([, other]) => other === name) < index);
    throw repeated
      ? new XmlError("duplicateAttribute", this.mark + repeated.index)
      : new XmlError("invalidToken", last);
  }
}
