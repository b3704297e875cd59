// The C half of XML::Parser::Expat.
import { arrayOf, hashOf } from "../../core/dereference";
import type { Site } from "../../core/site";
import { bytesOf } from "../../io/names";
import { owned, release } from "../../lifetimes/counts";
import { isTrue, stringify, toChars, toInteger } from "../../values/convert";
import { listOrLast, type Result, type Value, type Want } from "../../values/value";
import { OpaqueClass } from "../extension/opaque";
import { PackageBuilder } from "../module";
import { qualifiedName } from "./elements";
import { ERRORS } from "./errors";
import { readPieces } from "./external";
import { flagged, HANDLERS, Handlers } from "./handlers";
import { Parser } from "./parser";
import type { Position } from "./source";

const parsers = new OpaqueClass<Parser>("XML::Parser::Expat::State");
/** The parsers that still keep their Perl object alive, as they do until `release`. */
const holding = new WeakSet<Parser>();

const optionalText = (value: Value): string | undefined => (value === undefined ? undefined : toChars(value));
const position = ({ source, handlers }: Parser): Position => source.positionOf(handlers.from);

function parseStream(parser: Parser, [handle, delimiter]: Value[], site: Site): Value {
  for (const piece of readPieces(handle, optionalText(delimiter), site)) if (!parser.feed(piece, false)) return 0;
  return +parser.feed("", true);
}

const METHODS: Record<string, (parser: Parser, args: Value[], site: Site, want: Want) => Result | void> = {
  ParserRelease: (parser) => void (holding.delete(parser) && release(parser.handlers.self)),
  ParserFree: ({ handlers }) => handlers.subs.assign([]),
  ParseString: (parser, [text]) => +parser.feed(bytesOf(text), true),
  ParsePartial: (parser, [text]) => +parser.feed(bytesOf(text), false),
  ParseDone: (parser) => +parser.feed("", true),
  ParseStream: parseStream,
  SetBase: ({ handlers }, [base]) => void handlers.self.store("_Base", base),
  GetBase: ({ handlers }) => handlers.self.fetch("_Base"),
  DefaultCurrent: ({ handlers }) => handlers.passOn(),
  RecognizedString: ({ handlers }) => flagged(handlers.token),
  OriginalString: ({ source, handlers }) => source.bytes(handlers.from, handlers.to),
  PositionContext: ({ source, handlers }, [lines], _site, want) =>
    listOrLast(want, source.context(handlers.from, toInteger(lines))),
  GetCurrentLineNumber: (parser) => position(parser).line,
  GetCurrentColumnNumber: (parser) => position(parser).column,
  GetCurrentByteIndex: (parser) => position(parser).byte,
  GetErrorCode: ({ failure }) => Object.keys(ERRORS).indexOf(failure?.kind ?? "") + 1,
  GetSpecifiedAttributeCount: ({ elements }) => elements.specified,
  ElementIndex: ({ elements }) => elements.index,
  SkipUntil: ({ elements, handlers }, [index]) => void (handlers.muted = elements.skipTo(toInteger(index))),
  UnsetAllHandlers: ({ elements, handlers }) => void (handlers.muted = elements.skipTo(Infinity)),
};

export default function install(): void {
  const expat = new PackageBuilder("XML::Parser::Expat");
  const method = (name: string, body: (typeof METHODS)[string]): void =>
    void expat.sub(
      name,
      (site, want, [object, ...args]) => body(parsers.stateOf(object, site), args, site, want) as Result,
    );
  for (const [name, body] of Object.entries(METHODS)) method(name, body);
  for (const [kind, word] of Object.entries(HANDLERS)) {
    method(`Set${word}Handler`, ({ handlers: { subs } }, [handler]) => {
      const previous = subs.delete(kind);
      subs.store(kind, handler);
      return previous;
    });
  }
  expat.sub("ParserCreate", (site, _want, [self, encoding, namespaces]) => {
    const parser = new Parser(
      new Handlers(owned(hashOf(self, site)), site),
      optionalText(encoding) || undefined,
      isTrue(namespaces),
    );
    holding.add(parser);
    return parsers.create(parser);
  });
  expat.sub("GenerateNSName", (site, _want, [name, namespace, table, list]) =>
    qualifiedName(stringify(name), namespace, hashOf(table, site), arrayOf(list, site)),
  );
  expat.sub("ErrorString", (_site, _want, [code]) => Object.values(ERRORS)[toInteger(code) - 1]);
}
