// Which operators a class overloads. As in perl, each is a method with a name like `(+`.
import type { Code } from "../core/code";
import { die } from "../core/errors";
import type { Glob } from "../core/glob";
import { ancestryOf } from "../core/inheritance";
import { perl, splitName } from "../core/interpreter";
import { findMethod, methodEpoch } from "../core/methods";
import type { Site } from "../core/site";
import type { Stash } from "../core/stash";
import { isTrue, toChars } from "../values/convert";
import { Referent } from "../values/referent";
import type { Value } from "../values/value";

const OPERATORS =
  '() ${} @{} %{} &{} *{} ++ -- bool 0+ "" ! = abs neg <> int < <= > >= == != lt le gt ge eq ne nomethod ' +
  "+ += - -= * *= / /= % %= ** **= << <<= >> >>= & &= &. &.= | |= |. |.= ^ ^= ^. ^.= <=> cmp ~ ~. " +
  "atan2 cos sin exp log sqrt x x= . .= ~~ -X qr";

/** In the order of their bits in the mask that `no overloading` keeps in `%^H`. The first stands for `fallback`. */
export const overloadableOperators = (): string[] => OPERATORS.split(" ");

/** The bit of `$^H` that `no overloading` sets. */
export const NO_OVERLOADING = 0x1000000;

export class OverloadTable {
  /** Whether a missing operator may be made from others: `fallback` is true or undefined. */
  readonly derives: boolean;
  /** Whether, failing that, Perl's own operator applies: `fallback` is true. */
  readonly defaults: boolean;
  private readonly methods = new Map<string, Code | null>();
  private readonly mutators = new Map<string, Code | undefined>();

  constructor(readonly stash: Stash) {
    const fallback = findEntry(stash, "()")?.scalar.get();
    this.defaults = isTrue(fallback);
    this.derives = this.defaults || fallback === undefined;
  }

  method(operator: string): Code | undefined {
    let code = this.methods.get(operator);
    if (code === undefined) this.methods.set(operator, (code = this.resolve(operator) ?? null));
    return code ?? undefined;
  }

  /** The method for `operator=`. */
  mutator(operator: string): Code | undefined {
    if (!this.mutators.has(operator)) this.mutators.set(operator, this.method(`${operator}=`));
    return this.mutators.get(operator);
  }

  private resolve(operator: string): Code | undefined {
    const entry = findEntry(this.stash, `(${operator}`);
    if (!entry || !isPlaceholder(entry.code!)) return entry?.code;
    const name = entry.scalar.get();
    const [owner, method] = splitName(toChars(name), this.stash.name);
    const code =
      name === undefined ? undefined : findMethod(/::|'/.test(toChars(name)) ? perl.stash(owner) : this.stash, method);
    if (code) return code;
    const shown = name === undefined ? "???" : toChars(name);
    die(undefined, `Can't resolve method "${shown}" overloading "${operator}" in package "${this.stash.name}"`);
  }
}

/** `overload::nil` stands where the glob's scalar names the method. */
export const isPlaceholder = ({ info }: Code): boolean => info.package === "overload" && /^_?nil$/.test(info.name);

/** The glob that gives the class its method `name`. */
export function findEntry(stash: Stash, name: string): Glob | undefined {
  for (const ancestor of [...ancestryOf(stash), "UNIVERSAL"]) {
    const glob = (ancestor === stash.name ? stash : perl.findStash(ancestor))?.find(name);
    if (glob?.code) return glob;
  }
  return undefined;
}

export const isOverloaded = (stash: Stash): boolean =>
  stash.overloadsEpoch === methodEpoch ? stash.overloaded : refresh(stash);

function refresh(stash: Stash): boolean {
  stash.overloaded =
    findMethod(stash, "()") !== undefined ||
    (findMethod(stash, "((") !== undefined && overloadableOperators().some((name) => findMethod(stash, `(${name}`)));
  stash.overloadsEpoch = methodEpoch;
  stash.overloads = stash.overloaded ? new OverloadTable(stash) : undefined;
  return stash.overloaded;
}

export function tableOf(value: Value): OverloadTable | undefined {
  return value instanceof Referent && value.blessed && isOverloaded(value.blessed)
    ? value.blessed.overloads
    : undefined;
}

/** False under `no overloading`. */
export function overloadingApplies(operator: string, site: Site | undefined): boolean {
  if (site === undefined || (site.hints.bits & NO_OVERLOADING) === 0) return true;
  const mask = site.hints.hash?.overloading;
  if (typeof mask !== "string") return false;
  const bit = overloadableOperators().indexOf(operator);
  return (mask.charCodeAt(bit >> 3) & (1 << (bit & 7))) === 0;
}
