// A parser's Perl side: its object, its handlers, and the token that they are being told about.
import { callCode } from "../../core/calls";
import { Code } from "../../core/code";
import type { Site } from "../../core/site";
import { freeTemporaries, temporariesMark } from "../../lifetimes/counts";
import { isTrue } from "../../values/convert";
import { PerlHash } from "../../values/hash";
import { Text } from "../../values/text";
import { type Value, VOID } from "../../values/value";

/** Each kind of handler, and the word for it in the name of the sub that sets it. */
export const HANDLERS = {
  Start: "StartElement",
  End: "EndElement",
  Char: "CharacterData",
  Proc: "ProcessingInstruction",
  Comment: "Comment",
  CdataStart: "StartCdata",
  CdataEnd: "EndCdata",
  Default: "Default",
  Unparsed: "UnparsedEntityDecl",
  Notation: "NotationDecl",
  ExternEnt: "ExternalEntityRef",
  ExternEntFin: "ExtEntFinish",
  Entity: "EntityDecl",
  Element: "ElementDecl",
  Attlist: "AttListDecl",
  Doctype: "Doctype",
  DoctypeFin: "EndDoctype",
  XMLDecl: "XMLDecl",
} as const;

export type HandlerName = keyof typeof HANDLERS;

/** Expat's strings all have the UTF-8 flag. */
export const flagged = (value: Value): Value => (typeof value === "string" ? new Text(value) : value);

export class Handlers {
  /** A Perl hash, so that it keeps the subs alive. */
  readonly subs = new PerlHash();
  /** The current token's text, and its extent in the document. Within an entity that is the reference's. */
  token = "";
  from = 0;
  to = 0;
  entityDepth = 0;
  /** Under `skip_until` or after `finish`. */
  muted = false;

  constructor(
    readonly self: PerlHash,
    public site: Site,
  ) {}

  option(name: string): boolean {
    return isTrue(this.self.fetch(name));
  }

  find(name: HandlerName): Code | undefined {
    const code = this.subs.fetch(name);
    return code instanceof Code && !this.muted ? code : undefined;
  }

  at(token: string, offset: number): this {
    this.token = token;
    if (this.entityDepth === 0) [this.from, this.to] = [offset, offset + token.length];
    return this;
  }

  /** Returns whether there was such a handler. */
  call(name: HandlerName, args: Value[] = []): boolean {
    const code = this.find(name);
    if (!code) return false;
    const mark = temporariesMark();
    callCode(code, this.site, VOID, [this.self, ...args.map(flagged)]);
    freeTemporaries(mark);
    return true;
  }

  /** Calls the handler, or else gives the token to the default one. */
  report(name: HandlerName, args?: Value[]): void {
    if (!this.call(name, args)) this.passOn();
  }

  passOn(): void {
    this.call("Default", [this.token]);
  }

  withinEntity(read: () => void): void {
    this.entityDepth++;
    try {
      read();
    } finally {
      this.entityDepth--;
    }
  }
}
