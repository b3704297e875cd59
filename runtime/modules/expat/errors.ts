// Expat's errors, in the order of its codes from 1.

// prettier-ignore
export const ERRORS = {
  memory: "out of memory",
  syntax: "syntax error",
  noElement: "no element found",
  invalidToken: "not well-formed (invalid token)",
  unclosedToken: "unclosed token",
  partialCharacter: "partial character",
  mismatchedTag: "mismatched tag",
  duplicateAttribute: "duplicate attribute",
  junk: "junk after document element",
  parameterEntity: "illegal parameter entity reference",
  undefinedEntity: "undefined entity",
  recursiveEntity: "recursive entity reference",
  asynchronousEntity: "asynchronous entity",
  badCharacter: "reference to invalid character number",
  binaryEntity: "reference to binary entity",
  externalInAttribute: "reference to external entity in attribute",
  misplacedDeclaration: "XML or text declaration not at start of entity",
  unknownEncoding: "unknown encoding",
  wrongEncoding: "encoding specified in XML declaration is incorrect",
  unclosedCdata: "unclosed CDATA section",
  externalEntity: "error in processing external entity reference",
  unboundPrefix: "unbound prefix",
  amplification: "limit on input amplification factor (from DTD and entities) breached",
} as const;

/** The document is not well-formed. With no `offset`, the fault lies at the token being handled. */
export class XmlError {
  constructor(
    readonly kind: keyof typeof ERRORS,
    readonly offset?: number,
    /** What lies behind it, which is reported first. */
    readonly cause?: string,
  ) {}
}
