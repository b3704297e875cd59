// Turns tokens into calls of a program's handlers, in the pieces that Expat makes.
import { callMethod } from "../../core/methods";
import { toChars } from "../../values/convert";
import { fromChars } from "../../values/text";
import { SCALAR, type Value } from "../../values/value";
import { DtdReader, instructionParts } from "./dtd";
import { Elements } from "./elements";
import { builtInCharacter, Declarations, normalizeLines } from "./entities";
import { ERRORS, XmlError } from "./errors";
import { fetchEntity } from "./external";
import type { Handlers } from "./handlers";
import { Source } from "./source";
import { ATTRIBUTE, type TokenKind, Tokenizer } from "./tokens";

/** Each line end and each reference is a piece of its own. */
const TEXT_PIECE = /[^&\r\n]+|\r\n?|\n|&[^\s&;<]*;?/g;
const CDATA_PIECE = /[^\r\n]+|\r\n?|\n/g;

export class Parser {
  readonly source: Source;
  readonly elements: Elements;
  failure: XmlError | undefined;
  private readonly declared = new Declarations();
  private readonly tokenizer: Tokenizer;

  constructor(
    readonly handlers: Handlers,
    encoding: string | undefined,
    namespaces: boolean,
  ) {
    this.source = new Source(encoding);
    this.elements = new Elements(handlers, this.declared, namespaces);
    this.tokenizer = this.tokenize(this.source, false);
  }

  /** Returns false, with the object's `ErrorMessage` set, if the document is not well-formed. */
  feed(bytes: string, final: boolean): boolean {
    if (this.failure) return false;
    try {
      this.declared.inputSize += bytes.length;
      this.source.append(bytes, final);
      this.tokenizer.advance(final);
      return true;
    } catch (thrown) {
      if (!(thrown instanceof XmlError)) throw thrown;
      this.describe((this.failure = thrown));
      return false;
    }
  }

  private describe({ kind, offset, cause }: XmlError): void {
    const { handlers, source } = this;
    handlers.from = offset ?? handlers.from;
    const { line, column, byte } = source.positionOf(handlers.from);
    const lines = handlers.self.fetch("ErrorContext");
    const context =
      lines === undefined
        ? ""
        : `:\n${toChars(callMethod(handlers.self, "position_in_context", handlers.site, SCALAR, [lines]) as Value)}`;
    const place = `at line ${line}, column ${column}, byte ${this.declared.inputSize ? byte : -1}${context}`;
    const messages = [...(cause ? [cause] : []), ERRORS[kind]].map((message) => `\n${message} ${place}`);
    handlers.self.store("ErrorMessage", fromChars(toChars(handlers.self.fetch("ErrorMessage")) + messages.join("")));
  }

  private tokenize(source: Source, fragment: boolean): Tokenizer {
    return new Tokenizer(source, fragment, (kind, text, offset) => this.token(kind, text, offset));
  }

  private token(kind: TokenKind, text: string, offset: number): void {
    const handlers = this.handlers.at(text, offset);
    switch (kind) {
      case "text":
        return this.elements.depth > 0 ? this.text(text, offset, TEXT_PIECE) : this.space(text, offset);
      case "start":
        return this.elements.start(text, offset);
      case "end":
        return this.elements.end();
      case "comment":
        return handlers.report("Comment", [normalizeLines(text.slice(4, -3))]);
      case "instruction":
        return handlers.report("Proc", instructionParts(text));
      case "cdata":
        handlers.at("<![CDATA[", offset).report("CdataStart");
        this.text(text.slice(9, -3), offset + 9, CDATA_PIECE);
        return handlers.at("]]>", offset + text.length - 3).report("CdataEnd");
      case "doctype":
        return new DtdReader(handlers, this.declared).doctype(text, offset);
      case "declaration":
        return this.declaration(text);
    }
  }

  private declaration(text: string): void {
    const fields = new Map(
      Array.from(text.matchAll(ATTRIBUTE), ([, name, double, single]) => [name, double ?? single]),
    );
    this.declared.standalone = fields.get("standalone") === "yes";
    const standalone = fields.has("standalone") ? this.declared.standalone : undefined;
    this.handlers.report("XMLDecl", [fields.get("version"), fields.get("encoding"), standalone]);
  }

  /** What lies outside the root element. */
  private space(text: string, offset: number): void {
    const space = text.replace(/^\ufeff/, "");
    if (space) this.handlers.at(space, offset + text.length - space.length).passOn();
  }

  private text(text: string, offset: number, pattern: RegExp): void {
    for (const piece of text.match(pattern) ?? []) {
      this.handlers.at(piece, offset);
      offset += piece.length;
      if (piece[0] !== "&" || pattern === CDATA_PIECE) this.handlers.report("Char", [piece[0] === "\r" ? "\n" : piece]);
      else if (piece.length > 2 && piece.endsWith(";")) this.reference(piece.slice(1, -1));
      else throw new XmlError("invalidToken", piece.endsWith(";") ? offset - 1 : offset);
    }
  }

  private reference(name: string): void {
    const { handlers, declared } = this;
    const character = builtInCharacter(name);
    if (character !== undefined) return handlers.report("Char", [character]);
    const entity = declared.find(name);
    if (!entity) return handlers.passOn();
    const read = (text: string): void =>
      declared.expand(entity, () => handlers.withinEntity(() => this.entityContent(text)));
    if (entity.value === undefined) fetchEntity(handlers, entity, read);
    else if (handlers.option("NoExpand") && handlers.find("Default")) handlers.passOn();
    else read(entity.value);
  }

  private entityContent(text: string): void {
    try {
      if (text.includes("<")) this.tokenize(Source.of(text), true).advance(true);
      else this.text(text, 0, TEXT_PIECE);
    } catch (thrown) {
      // The offset is the entity's own, and the document's is that of the reference.
      throw thrown instanceof XmlError ? new XmlError(thrown.kind, undefined, thrown.cause) : thrown;
    }
  }
}
