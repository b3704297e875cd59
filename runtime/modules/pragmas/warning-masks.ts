// The strings in `${^WARNING_BITS}`, where each category has two bits: "on", then "fatal".
import { perInterpreter } from "../../core/interpreter";
import { warningCategories } from "../../core/warning-categories";

export const ON = 1;
export const FATAL = 2;

const MEMBERS: Readonly<Record<string, string | undefined>> = {
  io: "closed exec layer newline pipe unopened syscalls",
  severe: "debugging inplace internal malloc",
  syntax: "ambiguous bareword digit illegalproto parenthesis precedence printf prototype qw reserved semicolon",
  utf8: "non_unicode nonchar surrogate",
};
const ON_BY_DEFAULT = /^(?:deprecated|glob|debugging|inplace|malloc|locale|experimental::(?!regex_sets).*)$/;

/** Perl's own categories, then those that modules have registered. */
export const categories = perInterpreter((): string[] => [...warningCategories]);

export function registerCategory(name: string): void {
  if (!categories().includes(name)) categories().push(name);
}

export const maskLength = (): number => (categories().length + 3) >> 2;

function maskWhere(test: (name: string) => boolean, flags: number): string {
  const bytes = new Array<number>(maskLength()).fill(0);
  categories().forEach((name, index) => {
    if (test(name)) bytes[index >> 2] |= flags << (2 * (index & 3));
  });
  return String.fromCharCode(...bytes);
}

/** The mask in which a category and all those within it have `flags`. */
export function maskOf(category: string, flags: number): string {
  if (category === "all") return String.fromCharCode(flags * 0x55).repeat(maskLength());
  if (category === "experimental") return maskWhere((name) => name.startsWith(category), flags);
  const members = Object.hasOwn(MEMBERS, category) ? MEMBERS[category]!.split(" ") : [];
  return maskWhere((name) => name === category || members.includes(name), flags);
}

export const defaultMask = perInterpreter(() => maskWhere((name) => ON_BY_DEFAULT.test(name), ON));

/** A category registered after the mask was made follows `all`. */
export function flagsIn(mask: string, category: string): number {
  const index = categories().indexOf(category);
  return index >> 2 < mask.length ? (mask.charCodeAt(index >> 2) >> (2 * (index & 3))) & 3 : mask.charCodeAt(0) & 3;
}

/** Sets the flags of a category, or clears them. */
export function withFlags(mask: string, category: string, flags: number, set: boolean): string {
  const change = maskOf(category, flags);
  let result = "";
  for (let i = 0; i < change.length; i++) {
    const old = i < mask.length ? mask.charCodeAt(i) : (mask.charCodeAt(0) & 3) * 0x55;
    result += String.fromCharCode(set ? old | change.charCodeAt(i) : old & ~change.charCodeAt(i));
  }
  return result;
}
