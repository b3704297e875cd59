// What a built-in module is, and the means to write one.
import { aliasingSub, type Code, constantSub, type Native, nativeSub } from "../core/code";
import { perl } from "../core/interpreter";
import type { Site } from "../core/site";
import type { Stash } from "../core/stash";
import { loadModule } from "../loader/require";
import type { Slot, Value } from "../values/value";

/** Runs when the module is required, once in each interpreter. Each is the default export of its file. */
export type BuiltinModule = (site: Site) => void;

/** Fills in a package. */
export class PackageBuilder {
  readonly stash: Stash;

  constructor(
    readonly name: string,
    version?: string,
  ) {
    this.stash = perl.stash(name);
    if (version !== undefined) this.scalar("VERSION", version);
  }

  sub(name: string, body: Native, prototype?: string): Code {
    return this.install(name, nativeSub({ package: this.name, name, prototype }, body));
  }

  /** A sub that gets aliases to its arguments. */
  aliasingSub(name: string, body: Native<Slot>, prototype?: string): Code {
    return this.install(name, aliasingSub({ package: this.name, name, prototype }, body));
  }

  constant(name: string, value: Value): Code {
    return this.install(name, constantSub({ package: this.name, name }, value));
  }

  install(name: string, code: Code): Code {
    return this.stash.glob(name).put("code", code);
  }

  scalar(name: string, value: Value): void {
    this.stash.glob(name).scalar.set(value);
  }

  array(name: string, values: Value[]): void {
    this.stash.glob(name).array.assign(values);
  }

  /** Inherits from Exporter, with these `@EXPORT`, `@EXPORT_OK` and `%EXPORT_TAGS`. */
  exports(site: Site, lists: { byDefault?: string[]; onRequest?: string[]; tags?: Record<string, string[]> }): void {
    loadModule("Exporter", site);
    this.stash.glob("ISA").array.push("Exporter");
    this.array("EXPORT", [...(lists.byDefault ?? [])]);
    this.array("EXPORT_OK", [...(lists.onRequest ?? [])]);
    const tags = this.stash.glob("EXPORT_TAGS").hash;
    for (const [tag, names] of Object.entries(lists.tags ?? {})) tags.arrayAt(tag, site).assign([...names]);
  }
}
