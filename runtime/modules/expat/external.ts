// Input that comes from Perl: handles, and the external entities that a program's handler supplies.
import { callScalar } from "../../core/calls";
import { Glob, GlobValue } from "../../core/glob";
import { callMethod } from "../../core/methods";
import type { Site } from "../../core/site";
import { bytesOf } from "../../io/names";
import { toChars } from "../../values/convert";
import { Referent } from "../../values/referent";
import { newScalar } from "../../values/scalar";
import { SCALAR, type Value } from "../../values/value";
import type { Entity } from "./entities";
import { XmlError } from "./errors";
import { flagged, type Handlers } from "./handlers";
import { Source } from "./source";

const READ_SIZE = 0x8000;
/** XML::Parser falls back on these, which would let any document read files and URLs. */
const IMPLICIT_HANDLER = /^XML::Parser::(?:initial|file)_ext_ent_handler$/;

/** Reads to the end, or as far as a line that holds only the delimiter. */
export function* readPieces(handle: Value, delimiter: string | undefined, site: Site): Generator<string> {
  const buffer = newScalar();
  for (;;) {
    if (delimiter === undefined) callMethod(handle, "read", site, SCALAR, [buffer, READ_SIZE]);
    else buffer.set(callMethod(handle, "getline", site, SCALAR) as Value);
    const piece = bytesOf(buffer.get());
    if (delimiter !== undefined && piece.endsWith(`\n${delimiter}\n`))
      return yield piece.slice(0, -delimiter.length - 2);
    if (piece === "") return;
    yield piece;
  }
}

export function baseOf({ self }: Handlers): string | undefined {
  const base = self.fetch("_Base");
  return base === undefined ? undefined : toChars(base);
}

function refuse(reason: string): never {
  throw new XmlError("externalEntity", undefined, reason);
}

/** Asks the `ExternEnt` handler for an entity's text. With no handler the reference is passed over. */
export function fetchEntity(handlers: Handlers, entity: Entity, read: (text: string) => void): void {
  const { self, site } = handlers;
  const handler = handlers.find("ExternEnt");
  if (!handler) return handlers.passOn();
  if (IMPLICIT_HANDLER.test(handler.fullName) && !handlers.option("ParseParamEnt"))
    refuse(`External entity "${entity.systemId}" is not read without an ExternEnt handler or ParseParamEnt`);
  const identifiers = [entity.base, entity.systemId, ...(entity.publicId === undefined ? [] : [entity.publicId])];
  const found = callScalar(handler, site, [self, ...identifiers.map(flagged)]);
  if (found === undefined) refuse("Handler couldn't resolve external entity");
  const isHandle = found instanceof GlobValue || found instanceof Glob || (found instanceof Referent && found.blessed);
  const source = new Source();
  source.append(isHandle ? [...readPieces(found, undefined, site)].join("") : bytesOf(found), true);
  read(source.slice(0).replace(/^\ufeff?(?:<\?xml\s.*?\?>)?/s, ""));
  handlers.call("ExternEntFin");
}
