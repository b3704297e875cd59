import { callList } from "../../core/calls";
import { Code } from "../../core/code";
import { die } from "../../core/errors";
import { perl } from "../../core/interpreter";
import { findMethod } from "../../core/methods";
import type { Site } from "../../core/site";
import { isWarningOn, warnIf } from "../../core/warnings";
import { toChars } from "../../values/convert";
import { Referent } from "../../values/referent";
import { fromChars } from "../../values/text";
import { listOrLast, nothing, type Value } from "../../values/value";
import { carp, croak } from "../carp/messages";
import { PackageBuilder } from "../module";
import { reftype } from "../util/references";

const plural = (list: unknown[]): string => (list.length === 1 ? "" : "s");

/** Applies one of perl's own attributes. Returns false if it is some other. */
function applyOwn(target: Referent, attribute: string, site: Site): boolean {
  if (attribute === "-shared" && !(target instanceof Code)) die(site, "A variable may not be unshared");
  if (!(target instanceof Code)) return attribute === "shared";
  if (/^prototype\(.*(?<!\))$/s.test(attribute)) die(site, "Unterminated attribute parameter in attribute list");
  const on = !attribute.startsWith("-");
  const name = on ? attribute : attribute.slice(1);
  const prototype = /^prototype\((.*)\)$/s.exec(attribute)?.[1];
  if (prototype !== undefined) target.info = { ...target.info, prototype };
  else if (name === "method") target.info = { ...target.info, method: on };
  else if (name === "const" && on) warnIf(site, "misc", 'Useless use of attribute "const"');
  else if (name !== "lvalue") return name === "const";
  else if (on !== Boolean(target.info.lvalue)) {
    if (target.defined)
      warnIf(site, "misc", `lvalue attribute ${on ? "applied to" : "removed from"} already-defined subroutine`);
    target.info = { ...target.info, lvalue: on };
  }
  return true;
}

function handler(home: string, action: string, target: Referent): Code | undefined {
  const type = target.type === "REF" ? "SCALAR" : target.type;
  return home === "" ? undefined : findMethod(perl.stash(home), `${action}_${type}_ATTRIBUTES`);
}

function apply(home: Value, target: Referent, attributes: Value[], site: Site): void {
  const custom = attributes.filter((attribute) => !applyOwn(target, toChars(attribute), site));
  const modify = handler(toChars(home), "MODIFY", target);
  const refused = (modify ? callList(modify, site, [home, target, ...custom]) : custom).map((name) => toChars(name));
  if (refused.length > 0) croak(site, `Invalid ${target.type} attribute${plural(refused)}: ${refused.join(" : ")}`);
  const risky = custom.flatMap((attribute) => /^\p{Ll}+(?=$|\()/u.exec(toChars(attribute)) ?? []);
  if (risky.length === 0 || !isWarningOn(site.hints, "reserved")) return;
  const s = plural(risky);
  carp(site, `${target.type} package attribute${s} may clash with future reserved word${s}: ${risky.join(" : ")}`);
}

function attributesOf(target: Referent, site: Site): Value[] {
  const info = target instanceof Code ? target.info : undefined;
  const own: Value[] = (["lvalue", "method"] as const).filter((name) => info?.[name]);
  const home = target.blessed?.name ?? info?.package ?? site.hints.package;
  const fetch = handler(home, "FETCH", target);
  return fetch ? own.concat(callList(fetch, site, [fromChars(home), target])) : own;
}

export default function install(loadedAt: Site): void {
  const attributes = new PackageBuilder("attributes", "0.34");
  const onRequest = ["get", "reftype"];
  attributes.exports(loadedAt, { onRequest, tags: { ALL: onRequest } });
  attributes.unarySub("reftype", reftype, "$reference");
  attributes.sub(
    "get",
    (site, want, args) =>
      args.length === 1 && args[0] instanceof Referent
        ? listOrLast(want, attributesOf(args[0], site))
        : croak(site, "Usage: attributes::get $ref"),
    "$",
  );
  // Handlers find the declaration with `caller(1)`.
  attributes.framedSub("import", (site, want, args) => {
    const [, home, target, ...names] = args;
    if (!(target instanceof Referent)) return callList(perl.glob("Exporter::import").callee, site, args)[0];
    apply(home, target, names, site);
    return nothing(want);
  });
}
