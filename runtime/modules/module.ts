// What a built-in module is, and the means to write one.
import { argumentList } from "../core/calls";
import { aliasingSub, Code, constantSub, type Entry, type Native, nativeSub } from "../core/code";
import { die } from "../core/errors";
import { enter, leave } from "../core/frames";
import { perl } from "../core/interpreter";
import type { Site } from "../core/site";
import type { Stash } from "../core/stash";
import { loadModule } from "../loader/require";
import { toChars } from "../values/convert";
import { Referent } from "../values/referent";
import { valueOf, valuesOf } from "../values/scalar";
import { LIST, type Result, type Slot, type Value, type Want } from "../values/value";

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

  /** A sub that takes its arguments as JavaScript does, for one so hot that a list would be most of its cost. */
  directSub(name: string, entry: Entry, prototype?: string): Code {
    return this.install(name, new Code(entry, { package: this.name, name, prototype, native: true, positional: true }));
  }

  /** A function of exactly one argument, which its usage message calls `parameter`. */
  unarySub(name: string, body: (value: Value, site: Site) => Value, parameter = "sv"): Code {
    const entry: Entry = (site, _want, count, a) =>
      count === 1 ? body(valueOf(a), site) : this.usage(site, name, parameter);
    return this.directSub(name, entry, "$");
  }

  /** The same for one that looks at the variable itself. */
  variableSub(name: string, body: (slot: Slot, site: Site) => Value, parameter = "sv"): Code {
    const entry: Entry = (site, _want, count, a, b, c, d, all) =>
      count === 1
        ? body(all === undefined ? a : argumentList(count, a, b, c, d, all)[0], site)
        : this.usage(site, name, parameter);
    return this.install(name, new Code(entry, { package: this.name, name, prototype: "$", native: true }));
  }

  /** A sub with a frame of its own, as one written in Perl has, for those that look at their callers. */
  framedSub(name: string, body: Native): Code {
    const entry: Entry = function (site, want, count, a, b, c, d, all) {
      const frame = enter(this, site, want, count, a, b, c, d, all);
      return leave(frame, body(site, want, valuesOf(argumentList(count, a, b, c, d, all).slice())));
    };
    return this.directSub(name, entry);
  }

  /** Dies as an XS sub does when it gets the wrong number of arguments. */
  usage(site: Site, name: string, parameters: string): never {
    die(site, `Usage: ${this.name}::${name}(${parameters})`);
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

  /** A setting, which the program may have made before it loaded the module. */
  defaultScalar(name: string, value: Value): void {
    this.scalar(name, this.stash.glob(name).scalar.get() ?? value);
  }

  array(name: string, values: Value[]): void {
    this.stash.glob(name).array.assign(values);
  }

  /** The names of the subs so far. */
  subNames(): string[] {
    return [...this.stash.symbols.values()].filter((glob) => glob.code).map((glob) => glob.name);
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

/** The caller's line, as seen from inside a module: its own package, and none of the caller's pragmas. */
export const inPackage = ({ hints, line }: Site, name: string): Site => ({
  hints: { file: hints.file, package: name, bits: 0 },
  line,
});

/** The site for warnings about an XS sub's arguments. */
export const subroutineEntry = ({ hints, line }: Site): Site => ({ hints, line, operation: "subroutine entry" });

/** A list as an array gives it: in scalar context, its length. */
export const listOrCount = (want: Want, values: Value[]): Result => (want === LIST ? values : values.length);

/** The class that a method was called on: that of an object, or the name itself. */
export const classNameOf = (invocant: Value): string =>
  invocant instanceof Referent && invocant.blessed ? invocant.blessed.name : toChars(invocant);

export const classStashOf = (invocant: Value): Stash =>
  (invocant instanceof Referent && invocant.blessed) || perl.stash(toChars(invocant));
