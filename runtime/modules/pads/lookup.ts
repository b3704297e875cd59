// Finding the lexicals of a running frame or of a sub.
import { Code } from "../../core/code";
import { die } from "../../core/errors";
import { type Frame, top } from "../../core/frames";
import { type LiveVariable, liveVariables, padOfEntry, type Reach, type SubPad } from "../../core/open-pads";
import { newVariable, type Variable } from "../../core/pad";
import type { Site } from "../../core/site";
import { owned, release } from "../../lifetimes/counts";
import { instantiate } from "../../loader/definitions";
import { toInteger } from "../../values/convert";
import { Referent } from "../../values/referent";
import { referenceTo, Scalar, ScalarRef } from "../../values/scalar";
import type { Value } from "../../values/value";

export const referenceOf = (variable: Variable): Referent =>
  variable instanceof Scalar ? referenceTo(variable) : variable;

export const variableBehind = (reference: Referent): Variable =>
  reference instanceof ScalarRef ? reference.target : (reference as Variable);

function padOf(code: Code, site: Site): SubPad {
  instantiate(code);
  const pad = padOfEntry(code.call);
  if (pad) return pad;
  if (code.info.native || !code.defined) die(site, "PadWalker: cv has no padlist");
  die(site, "This sub was compiled without reachable lexicals: name PadWalker or Devel::LexAlias in the main program");
}

/** Rebinding one of these passes the sub's count on to the new variable. */
export function keptBy(code: Code, site: Site, capturesOnly = false): Reach[] {
  const { kept, captureCount } = padOf(code, site);
  return kept.slice(0, capturesOnly ? captureCount : kept.length).map(({ name, get, set }) => ({
    name,
    get,
    set(variable) {
      const at = code.captures?.indexOf(get()) ?? -1;
      set(owned(variable));
      if (at >= 0) release(code.captures!.splice(at, 1, variable)[0]);
    },
  }));
}

/** A later entry hides an earlier one of the same name. */
export function variablesOfSub(code: Code, site: Site): Reach[] {
  const { own, next } = padOf(code, site);
  const waiting = own.map((name, i): Reach => {
    const set = (variable: Variable): void => {
      const old = next[i];
      next[i] = owned(variable);
      release(old);
    };
    return { name, get: () => (next[i] ??= owned(newVariable(name[0]))), set };
  });
  let frame = top;
  while (frame.depth > 0 && frame.code !== code) frame = frame.parent;
  const running = frame.depth > 0 ? liveVariables().filter(({ depth, isOur }) => depth === frame.depth && !isOur) : [];
  return [...keptBy(code, site), ...waiting, ...running.map(rebinding)];
}

const rebinding = (live: LiveVariable): Reach => ({ ...live.reach, set: (variable) => live.rebind(variable) });

/** An `eval` is no level of its own. */
function enclosingSub(frame: Frame): Frame {
  while (frame.depth > 0 && !frame.code) frame = frame.parent;
  return frame;
}

export function variablesOfCaller(level: number, site: Site, isOur = false): Reach[] {
  let innermost = top;
  for (let skipped = 0; skipped < level; skipped++) {
    const frame = enclosingSub(innermost);
    if (frame.depth === 0) die(site, "Not nested deeply enough");
    innermost = frame.parent;
  }
  const { code, depth } = enclosingSub(innermost);
  const live = liveVariables().filter((variable) => variable.isOur === isOur);
  const own = live.filter((variable) => variable.depth >= depth && variable.depth <= innermost.depth);
  const definedAt = code?.info.site;
  const isAround = ({ site, depth }: LiveVariable): boolean =>
    depth === 0 && site.hints.file === definedAt?.hints.file && site.line <= definedAt.line;
  const kept = code && !isOur && padOfEntry(code.call) ? keptBy(code, site) : [];
  return [...live.filter(isAround).map(rebinding), ...kept, ...own.map(rebinding)];
}

/** `where` is a sub, or how many calls up to look. */
export const variablesAt = (where: Value, site: Site): Reach[] =>
  where instanceof Code ? variablesOfSub(where, site) : variablesOfCaller(toInteger(where, site), site);
