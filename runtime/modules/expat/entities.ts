// What a DTD declares that changes the document: entities, and the defaults of attributes.
import { XmlError } from "./errors";

export interface Entity {
  readonly value?: string;
  readonly systemId?: string;
  readonly publicId?: string;
  readonly notation?: string;
  readonly base?: string;
}

export interface AttributeRule {
  readonly isText: boolean;
  readonly byDefault: string | undefined;
}

const PREDEFINED = new Map(Object.entries({ lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" }));
/** Expat's guard against entities that multiply: past this many characters, at most this factor. */
const EXPANSION_ALLOWANCE = 2 ** 23;
const EXPANSION_FACTOR = 100;

export const normalizeLines = (text: string): string => (text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text);

/** The character for a name such as `#10` or `amp`. */
export function builtInCharacter(name: string): string | undefined {
  if (name[0] !== "#") return PREDEFINED.get(name);
  const code = Number(`0${name.slice(1)}`);
  const isAllowed =
    code < 32
      ? [9, 10, 13].includes(code)
      : code < 0xd800 || (code >= 0xe000 && code < 0xfffe) || (code > 0xffff && code <= 0x10ffff);
  if (!isAllowed) throw new XmlError("badCharacter");
  return String.fromCodePoint(code);
}

export class Declarations {
  readonly general = new Map<string, Entity>();
  readonly parameters = new Map<string, Entity>();
  readonly attributes = new Map<string, Map<string, AttributeRule>>();
  /** Part of the DTD is outside the document, so an unknown entity is no error. */
  incomplete = false;
  standalone = false;
  /** How many bytes the document itself has supplied. */
  inputSize = 0;
  private expandedSize = 0;
  private readonly open = new Set<Entity>();

  find(name: string): Entity | undefined {
    const entity = this.general.get(name);
    if (!entity && (this.standalone || !this.incomplete)) throw new XmlError("undefinedEntity");
    if (entity?.notation !== undefined) throw new XmlError("binaryEntity");
    return entity;
  }

  /** Runs `read` on the entity, which may not come round to itself. */
  expand<T>(entity: Entity, read: () => T): T {
    if (this.open.has(entity)) throw new XmlError("recursiveEntity");
    this.expandedSize += entity.value?.length ?? 0;
    if (this.expandedSize > Math.max(EXPANSION_ALLOWANCE, EXPANSION_FACTOR * this.inputSize))
      throw new XmlError("amplification");
    this.open.add(entity);
    const result = read();
    this.open.delete(entity);
    return result;
  }

  /** Only an attribute of type CDATA keeps its runs of spaces. */
  attributeValue(written: string, isText = true): string {
    const value = written.replace(/\r\n|[\t\n\r]|&([^;]*);/g, (_all, name?: string) =>
      name === undefined ? " " : (builtInCharacter(name) ?? this.attributeEntity(name)),
    );
    return isText ? value : value.replace(/ +/g, " ").replace(/^ | $/g, "");
  }

  private attributeEntity(name: string): string {
    const entity = this.find(name);
    if (!entity) return "";
    const { value } = entity;
    if (value === undefined) throw new XmlError("externalInAttribute");
    if (value.includes("<")) throw new XmlError("invalidToken");
    return this.expand(entity, () => this.attributeValue(value));
  }
}
