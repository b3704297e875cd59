import { callCode } from "../../core/calls";
import type { Code } from "../../core/code";
import { die } from "../../core/errors";
import { top } from "../../core/frames";
import { ancestryOf, inheritsFrom, invalidateInheritance, linearize } from "../../core/inheritance";
import { perl } from "../../core/interpreter";
import { invalidateMethods } from "../../core/methods";
import type { Site } from "../../core/site";
import { type Stash, StashMagic } from "../../core/stash";
import { warnIf } from "../../core/warnings";
import { newArray } from "../../values/array";
import { isTrue, toChars } from "../../values/convert";
import { valueOf } from "../../values/scalar";
import { fromChars } from "../../values/text";
import { nothing, type Value } from "../../values/value";
import { classStashOf, PackageBuilder } from "../module";
import { generationOf } from "./mro-core";

function orderNamed(value: Value, site: Site): Stash["order"] {
  const name = toChars(value);
  return name === "dfs" || name === "c3" ? name : die(site, `Invalid mro name: '${name}'`);
}

function setOrder(className: string, order: Value, site: Site): undefined {
  perl.stash(className).order = orderNamed(order, site);
  invalidateInheritance();
}

/** Every package, with a name under which it can be found. */
function allStashes(): Map<Stash, string> {
  const found = new Map([[perl.main, "main"]]);
  for (const [stash, outer] of found) {
    for (const [key, { slots }] of stash.symbols) {
      const inner = slots.hash?.magic instanceof StashMagic ? slots.hash.magic.stash : undefined;
      if (!inner || found.has(inner) || !key.endsWith("::")) continue;
      const path = (stash === perl.main ? "" : `${outer}::`) + key.slice(0, -2);
      found.set(inner, perl.findStash(inner.name) === inner ? inner.name : path);
    }
  }
  return found;
}

function heirsOf(name: string): Value[] {
  const heirs = [...allStashes()].filter(([stash]) => ancestryOf(stash).includes(name, 1));
  return heirs.map(([, heir]) => fromChars(heir));
}

/** The innermost named sub that is running. */
function enclosingMethod(site: Site): Code {
  for (let frame = top; frame.depth > 0; frame = frame.parent)
    if (frame.code && frame.code.info.name !== "__ANON__") return frame.code;
  die(site, "next::method/next::can/maybe::next::method must be used in method context");
}

function nextMethod(invocant: Value, required: boolean, site: Site): Code | undefined {
  const stash = classStashOf(invocant);
  const { package: home, name } = enclosingMethod(site).info;
  const line = stash.order === "c3" ? ancestryOf(stash, site) : linearize(stash, "c3", site);
  for (const ancestor of line.includes(home) ? line.slice(line.indexOf(home) + 1) : []) {
    const parent = perl.findStash(ancestor);
    if (!parent) warnIf(site, "syntax", `Can't locate package ${ancestor} for @${stash.name}::ISA`);
    const code = parent?.find(name)?.code;
    if (code) return code;
  }
  return required ? die(site, `No next::method '${name}' found for ${stash.name}`) : undefined;
}

function installNext(): void {
  for (const [home, required] of Object.entries({ next: true, "maybe::next": false })) {
    new PackageBuilder(home).aliasingSub("method", (site, want, args) => {
      const code = nextMethod(valueOf(args[0]), required, site);
      return code ? callCode(code, site, want, args) : nothing(want);
    });
  }
  new PackageBuilder("next").sub("can", (site, want, [invocant]) => nextMethod(invocant, false, site) ?? nothing(want));
}

export default function install(): void {
  const mro = new PackageBuilder("mro", "1.26");
  const query = (name: string, body: (className: string) => Value): Code =>
    mro.unarySub(name, (value) => body(toChars(value)), "classname");
  mro.sub("import", (site, _want, [, order]) =>
    isTrue(order) ? setOrder(site.hints.package, order, site) : undefined,
  );
  mro.sub(
    "set_mro",
    (site, _want, args) =>
      args.length === 2 ? setOrder(toChars(args[0]), args[1], site) : mro.usage(site, "set_mro", "classname, type"),
    "$$",
  );
  mro.sub(
    "get_linear_isa",
    (site, _want, args) => {
      if (args.length < 1 || args.length > 2) mro.usage(site, "get_linear_isa", "classname [, type ]");
      const stash = perl.findStash(toChars(args[0]));
      if (!stash) return newArray([args[0]]);
      const line = args.length > 1 ? linearize(stash, orderNamed(args[1], site), site) : ancestryOf(stash, site);
      return newArray(line.map(fromChars));
    },
    "$;$",
  );
  query("get_mro", (name) => perl.findStash(name)?.order ?? "dfs");
  query("get_isarev", (name) => newArray(heirsOf(name)));
  query("is_universal", (name) => inheritsFrom(perl.stash("UNIVERSAL"), name));
  query("get_pkg_gen", (name) => generationOf(perl.findStash(name)));
  mro.sub("invalidate_all_method_caches", () => void invalidateMethods(), "");
  installNext();
}
