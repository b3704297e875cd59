// The options of a Data::Dumper object.
import type { Site } from "../../core/site";
import { isTrue, toChars, toInteger } from "../../values/convert";
import type { PerlHash } from "../../values/hash";
import type { Value } from "../../values/value";
import { NativeQuoting, PerlQuoting, type Quoting } from "./quoting";

/** Each is a package variable and a method, with its default. */
export const OPTIONS: Readonly<Record<string, Value>> = {
  Indent: 2,
  Trailingcomma: 0,
  Purity: 0,
  Pad: "",
  Varname: "VAR",
  Useqq: 0,
  Terse: 0,
  Freezer: "",
  Toaster: "",
  Deepcopy: 0,
  Quotekeys: 1,
  Bless: "bless",
  Maxdepth: 0,
  Pair: " => ",
  Useperl: 0,
  Sortkeys: 0,
  Deparse: 0,
  Sparseseen: 0,
  Maxrecurse: 1000,
};

/** The option's key in the object. */
export const fieldOf = (option: string): string => (option === "Sparseseen" ? "noseen" : option.toLowerCase());

export interface Style {
  readonly pure: boolean;
  readonly quoting: Quoting;
  readonly indent: number;
  /** What starts each line, and what is added for each level. */
  readonly pad: string;
  readonly step: string;
  readonly separator: string;
  readonly pair: string;
  readonly varname: string;
  readonly bless: string;
  readonly freezer: string;
  readonly toaster: string;
  readonly sortKeys: Value;
  readonly maxDepth: number;
  readonly maxRecurse: number;
  readonly trailingComma: boolean;
  readonly purity: boolean;
  readonly terse: boolean;
  readonly deepCopy: boolean;
  readonly deparse: boolean;
}

/** `pure` asks for the output of perl's dumper in Perl rather than the one in C. */
export function styleOf(self: PerlHash, pure: boolean, site: Site): Style {
  const text = (field: string): string => toChars(self.fetch(field, site));
  const flag = (field: string): boolean => isTrue(self.fetch(field, site));
  const number = (field: string): number => toInteger(self.fetch(field, site));
  return {
    pure,
    quoting: pure
      ? new PerlQuoting(flag("useqq") ? text("useqq") : undefined, flag("quotekeys"))
      : new NativeQuoting(flag("useqq"), flag("quotekeys")),
    indent: number("indent"),
    pad: text("pad"),
    step: text("xpad"),
    separator: text("sep"),
    pair: text("pair"),
    varname: text("varname"),
    bless: text("bless"),
    freezer: text("freezer"),
    toaster: text("toaster"),
    sortKeys: self.fetch("sortkeys", site),
    maxDepth: number("maxdepth"),
    maxRecurse: number("maxrecurse"),
    trailingComma: flag("trailingcomma") && number("indent") >= 1,
    purity: flag("purity"),
    terse: flag("terse"),
    deepCopy: flag("deepcopy"),
    deparse: flag("deparse"),
  };
}
