// What a loaded module offers to JavaScript, read from its package, its syntax trees and its POD.
import type { Code } from "../../runtime/core/code";
import { ancestryOf } from "../../runtime/core/inheritance";
import { perl } from "../../runtime/core/interpreter";
import type { Stash } from "../../runtime/core/stash";
import { toNative } from "../../runtime/host/bytes";
import { toChars } from "../../runtime/values/convert";
import type { Sub } from "../ast";
import { Pod } from "./pod";
import { ANY_ARGUMENTS, type Parameter, parametersOf, returnsObject } from "./signatures";

export interface SubInterface {
  name: string;
  /** It is the package's own, not inherited, and so is a named export too. */
  exported: boolean;
  parameters: Parameter[];
  /** It returns an object of the package. */
  returnsObject: boolean;
  description?: string;
}

export interface ModuleInterface {
  package: string;
  description?: string;
  subs: SubInterface[];
  /** It has an `AUTOLOAD`, so any method may exist. */
  autoloads: boolean;
}

const IDENTIFIER = /^[\p{ID_Start}_]\p{ID_Continue}*$/u;
/** Perl calls these itself. And `await` would call a `then`, even that of a module. */
const NOT_OFFERED = /^(?:AUTOLOAD|DESTROY|CLONE|CLONE_SKIP|import|unimport|then)$/;

/** Its own subs: not those that it imported, such as `croak`, unless it exports them in turn. */
function ownSubs(stash: Stash): [string, Code][] {
  const lists = ["EXPORT", "EXPORT_OK"].flatMap((name) => stash.find(name)?.slots.array?.values() ?? []);
  const exported = new Set(lists.map((name) => toChars(name).replace(/^&/, "")));
  const isImported = (code: Code): boolean =>
    code.info.package !== stash.name && perl.findStash(code.info.package)?.find(code.info.name)?.code === code;
  return [...stash.symbols].flatMap(([name, { code }]): [string, Code][] =>
    code && IDENTIFIER.test(name) && (exported.has(name) || !isImported(code)) ? [[name, code]] : [],
  );
}

/** `trees` are those of every sub that has been compiled. */
export function describeModule(name: string, text: string, trees: Sub[]): ModuleInterface {
  const pod = new Pod(toNative(text));
  const treeOf = new Map(trees.map((tree) => [tree.name, tree]));
  const home = perl.stash(name);
  const subs = new Map<string, SubInterface>();
  for (const ancestor of ancestryOf(home).filter((each) => each !== "Exporter")) {
    for (const [subName, { info }] of ownSubs(perl.stash(ancestor))) {
      const tree = treeOf.get(`${info.package}::${info.name}`);
      if (subs.has(subName)) continue;
      subs.set(subName, {
        name: subName,
        exported: ancestor === name && subName !== "default",
        parameters: tree ? parametersOf(tree) : info.constant ? [] : ANY_ARGUMENTS,
        returnsObject: subName === "new" || (tree !== undefined && returnsObject(tree)),
        description: pod.about(subName),
      });
    }
  }
  return {
    package: name,
    description: pod.summary,
    subs: [...subs.values()].filter((sub) => !NOT_OFFERED.test(sub.name)).sort((a, b) => (a.name < b.name ? -1 : 1)),
    autoloads: subs.has("AUTOLOAD"),
  };
}
