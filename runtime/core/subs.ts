// What compiled subs need to describe themselves, check their arguments and ask about their call.
import { mortal } from "../lifetimes/counts";
import { isOverloaded } from "../operators/overload";
import { toChars } from "../values/convert";
import { plainValueOf, valueOf } from "../values/scalar";
import type { Field } from "../values/shape";
import { LIST, type Slot, type Value, VOID, type Want } from "../values/value";
import { callScalar } from "./calls";
import { amended, Code, constantSub, declaredSub, type SubInfo } from "./code";
import { isHash } from "./dereference";
import { die } from "./errors";
import { type Frame, top } from "./frames";
import type { Site } from "./site";
import { warnIf } from "./warnings";

export const subInfo = (site: Site, source: SubInfo["source"], info: SubInfo): SubInfo =>
  amended(info, { site, source });
export const isCode = (value: Value): boolean => value instanceof Code;
export const hasBody = (code: Value): boolean => code instanceof Code && code.defined;
export const wantarray = (want: Want): Value => (want === VOID ? undefined : want === LIST);

/** What an accessor returns. Undefined if it has to run in the usual way to find out. */
export function plainField(invocant: Slot, field: Field): Value {
  const object = isHash(invocant) ? invocant : plainValueOf(invocant);
  if (!isHash(object) || (object.blessed !== undefined && isOverloaded(object.blessed))) return undefined;
  return mortal(object.plainField(field));
}

const isName = (key: Slot, name: string): boolean => typeof key === "string" && key === name;

/** The last value for a name in what `Frame.namedArguments` gave. */
export function namedArgument(list: Slot[], start: number, name: string): Value {
  for (let at = list.length - 2; at >= start; at -= 2) if (isName(list[at], name)) return valueOf(list[at + 1]);
  return undefined;
}

/** `my sub name;` */
export const lexicalStub = (name: Value, prototype: string | undefined, site: Site): Code =>
  mortal(declaredSub({ package: site.hints.package, name: toChars(name), prototype, lexical: true }));

/** Gives a lexical sub its body in place if it exists, so that references taken earlier, as by a `use`, see it. */
export function defineLexicalSub(declared: Value, made: Code, site: Site): Code {
  if (!(declared instanceof Code)) return made;
  if (declared.defined && !made.defined) return declared;
  const { call, info, captures } = made;
  if (declared.defined && declared.info.site?.line !== info.site?.line)
    warnIf(site, "redefine", `Subroutine ${info.name} redefined`);
  declared.define(call, info, captures);
  return declared;
}

/** `sub :const`, which is called once, where it is made. */
export const frozenSub = (code: Code, site: Site): Code => mortal(constantSub(code.info, callScalar(code, site, [])));

/** `__SUB__`. */
export function currentSub(): Code | undefined {
  let frame = top;
  while (!frame.code && frame.depth > 0 && !frame.evalInfo?.isRequire) frame = frame.parent;
  return frame.code;
}

/** `slurpy` is the sigil of the parameter that takes the rest, if there is one. */
export function checkArity({ code, site }: Frame, count: number, least: number, most: number, slurpy: string): void {
  const isFew = count < least;
  if (isFew || (count > most && !slurpy)) {
    const bound = isFew ? (slurpy || most > least ? "at least " : "") : most > least ? "at most " : "";
    die(
      site,
      `Too ${isFew ? "few" : "many"} arguments for subroutine '${code!.fullName}' (got ${count}; expected ${bound}${isFew ? least : most})`,
    );
  }
  if (slurpy === "%" && count > most && (count - most) % 2 === 1)
    die(site, `Odd name/value argument for subroutine '${code!.fullName}'`);
}
