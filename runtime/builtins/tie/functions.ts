// `tie`, `tied` and `untie`.
import { callScalar } from "../../core/calls";
import { die } from "../../core/errors";
import { Glob, GlobValue } from "../../core/glob";
import { WholeGlob } from "../../core/glob-scalar";
import { perl } from "../../core/interpreter";
import { findMethod, resolveMethod } from "../../core/methods";
import type { Site } from "../../core/site";
import { warnIf } from "../../core/warnings";
import { counting } from "../../lifetimes/counts";
import { weaken } from "../../lifetimes/weak";
import { namedCaptureObject } from "../../modules/patterns/named-capture";
import { NamedCaptures } from "../../regex/variables";
import { PerlArray } from "../../values/array";
import { toChars } from "../../values/convert";
import { PerlHash } from "../../values/hash";
import { Referent } from "../../values/referent";
import { dieReadOnly, ReadOnly, Scalar, ScalarRef } from "../../values/scalar";
import type { Slot, Value } from "../../values/value";
import { TiedArray } from "./array";
import { TiedHash } from "./hash";
import { TiedScalar } from "./scalar";
import { Tie } from "./tie";

type Variable = Scalar | PerlArray | PerlHash | Glob;

function constructorName(variable: Variable): string {
  if (variable instanceof Scalar) return "TIESCALAR";
  return variable instanceof Glob ? "TIEHANDLE" : `TIE${variable.type}`;
}

function construct(method: string, invocant: Value, args: Slot[], site: Site): Value {
  if (!(invocant instanceof Referent && invocant.blessed)) {
    const name = invocant === undefined ? "main" : toChars(invocant).replace(/^\*(main::)?/, "") || "main";
    const isGlob = invocant instanceof GlobValue;
    if (isGlob && invocant.glob.slots.io)
      return callScalar(resolveMethod(invocant, method, site), site, [invocant, ...args]);
    if (invocant instanceof Referent || isGlob)
      die(site, `Can't locate object method "${method}" via package "${name}"`);
    // Unlike a method call, this never takes the name for a handle's.
    const stash = perl.findStash(name);
    if (!stash)
      die(site, `Can't locate object method "${method}" via package "${name}" (perhaps you forgot to load "${name}"?)`);
    return callScalar(findMethod(stash, method) ?? resolveMethod(name, method, site), site, [invocant, ...args]);
  }
  return callScalar(resolveMethod(invocant, method, site), site, [invocant, ...args]);
}

const tiedPart = (variable: Variable): Variable =>
  variable instanceof Scalar
    ? (variable.findMagic(WholeGlob)?.glob ?? variable)
    : (variable instanceof PerlHash && variable.magic?.backing) || variable;

export function tie(site: Site, target: Variable, className: Value, args: Slot[]): Value {
  const variable = tiedPart(target instanceof Scalar ? (target.magic?.resolve(target) ?? target) : target);
  const object = construct(constructorName(variable), className, args, site);
  if (variable instanceof Scalar && variable.findMagic(ReadOnly)) dieReadOnly(site);
  if (!(object instanceof Referent && object.blessed)) return object;
  const isSelf =
    (object instanceof ScalarRef ? object.target : object) === variable ||
    (variable instanceof Glob && object === variable.slots.io);
  if (isSelf && (variable instanceof PerlArray || variable instanceof PerlHash))
    die(site, "Self-ties of arrays and hashes are not supported");
  const link = new Tie(object, site);
  if (isSelf) weaken(link.cell);
  detach(variable);
  attach(variable, link);
  return object;
}

export function attach(variable: Variable, link: Tie): void {
  if (variable instanceof Scalar) variable.addMagic(new TiedScalar(link));
  else if (variable instanceof Glob) variable.io.tied = link;
  else if (variable instanceof PerlHash) variable.setMagic(new TiedHash(link, variable.magic));
  else {
    variable.magic = new TiedArray(link, variable.items.slice(variable.head));
    variable.items = [];
    variable.head = 0;
  }
}

function detach(variable: Variable): void {
  const link = tieOf(variable);
  if (!link) return;
  if (variable instanceof Scalar) variable.removeMagic(variable.findMagic(TiedScalar)!);
  else if (variable instanceof Glob) variable.io.tied = undefined;
  else if (variable instanceof PerlHash) variable.setMagic((variable.magic as TiedHash).hidden);
  else {
    variable.items = (variable.magic as TiedArray).hidden;
    variable.magic = undefined;
  }
  link.release();
}

export function tieOf(variable: Variable): Tie | undefined {
  if (variable instanceof Glob) return variable.slots.io?.tied;
  if (variable instanceof Scalar) return variable.findMagic(TiedScalar)?.tie;
  const { magic } = variable;
  return magic instanceof TiedArray || magic instanceof TiedHash ? magic.tie : undefined;
}

export function tied(_site: Site, variable: Variable): Value {
  const magic = variable instanceof PerlHash ? variable.magic : undefined;
  return magic instanceof NamedCaptures ? namedCaptureObject(magic.all) : tieOf(tiedPart(variable))?.object;
}

export function untie(site: Site, target: Variable): boolean {
  const variable = tiedPart(target);
  const link = tieOf(variable);
  const object = link?.object;
  const isBusy = variable instanceof Scalar && variable.findMagic(TiedScalar)?.busy;
  if (link && object instanceof Referent && !isBusy) {
    const others = counting ? (object instanceof ScalarRef ? object.target : object).count - 1 : 0;
    if (link.can("UNTIE")) link.ask("UNTIE", site, ...(others > 0 ? [others] : []));
    else if (others > 0) warnIf(site, "untie", `untie attempted while ${others} inner references still exist`);
  }
  detach(variable);
  return true;
}
