// From an import list, with its tags, patterns and negations, to the symbols that it asks for.
import { arrayOf } from "../../core/dereference";
import { die } from "../../core/errors";
import { callMethod } from "../../core/methods";
import type { Site } from "../../core/site";
import type { Stash } from "../../core/stash";
import { warn } from "../../core/warnings";
import { toChars } from "../../values/convert";
import { fromChars } from "../../values/text";
import { LIST, toList, type Value, VOID } from "../../values/value";
import { cluck } from "../carp/messages";
import { search } from "../patterns/matching";

const GIVING_UP = "Can't continue after import errors";

const plainName = (symbol: Value): string => toChars(symbol).replace(/^&/, "");

const listed = (stash: Stash, variable: string): string[] =>
  stash.find(variable)?.slots.array?.values().map(plainName) ?? [];

export function symbolsOfTag(stash: Stash, tag: Value, site: Site): Value[] | undefined {
  const symbols = stash.find("EXPORT_TAGS")?.slots.hash?.fetch(tag);
  return symbols === undefined ? undefined : arrayOf(symbols, site).values();
}

class Selection {
  private readonly defaults: string[];
  private readonly offered: Set<string>;
  private failed = false;

  constructor(
    private readonly stash: Stash,
    private readonly site: Site,
  ) {
    this.defaults = listed(stash, "EXPORT");
    this.offered = new Set(this.defaults.concat(listed(stash, "EXPORT_OK")));
  }

  choose(specs: string[]): string[] {
    const symbols = specs.some((spec) => /^[/!:]/.test(spec)) ? this.expandAll(specs) : specs.map(plainName);
    const versions = symbols.filter((symbol) => /^\d/.test(symbol) && !this.offered.has(symbol));
    for (const version of versions) callMethod(fromChars(this.stash.name), "VERSION", this.site, VOID, [version]);
    if (versions.length === 1 && symbols.length === 1) return this.defaults;
    if (versions.length === 1 && symbols.length === 2 && symbols[1] === "") return [];
    const wanted = symbols.filter((symbol) => !versions.includes(symbol));
    const complaints = wanted
      .filter((symbol) => !this.offered.has(symbol))
      .map((symbol) => `"${symbol}" is not exported by the ${this.stash.name} module\n`);
    if (this.failed || complaints.length > 0) die(this.site, complaints.join("") + GIVING_UP);
    return wanted;
  }

  private expandAll(specs: string[]): string[] {
    const chosen = new Set(specs[0].startsWith("!") ? this.defaults : []);
    for (const spec of specs) {
      if (spec.startsWith("!")) for (const symbol of this.expand(spec.slice(1))) chosen.delete(symbol);
      else for (const symbol of this.expand(spec)) chosen.add(symbol);
    }
    return [...chosen];
  }

  private expand(spec: string): string[] {
    const { stash, site } = this;
    if (spec === ":DEFAULT") return this.defaults;
    if (/^\/.*\/$/.test(spec)) return [...this.offered].filter((name) => search(spec.slice(1, -1), name, site));
    if (!spec.startsWith(":")) return [plainName(spec)];
    const symbols = symbolsOfTag(stash, fromChars(spec.slice(1)), site);
    if (symbols) return symbols.map(plainName);
    cluck(site, `"${spec.slice(1)}" is not defined in %${stash.name}::EXPORT_TAGS`);
    this.failed = true;
    return [];
  }
}

/** Gives the module's `export_fail` its say on the symbols in `@EXPORT_FAIL`. */
function checkFailures(stash: Stash, symbols: string[], site: Site): void {
  const doubtful = listed(stash, "EXPORT_FAIL").filter((symbol) => symbols.includes(symbol));
  if (doubtful.length === 0) return;
  const failed = toList(callMethod(fromChars(stash.name), "export_fail", site, LIST, doubtful.map(fromChars)));
  for (const symbol of failed)
    warn(site, `"${toChars(symbol)}" is not implemented by the ${stash.name} module on this architecture`);
  if (failed.length > 0) die(site, GIVING_UP);
}

/** Subs come without their sigil. */
export function selectSymbols(stash: Stash, specs: Value[], site: Site): string[] {
  const written = specs.map((spec) => toChars(spec));
  const symbols = written.length === 0 ? listed(stash, "EXPORT") : new Selection(stash, site).choose(written);
  checkFailures(stash, symbols, site);
  return symbols;
}
