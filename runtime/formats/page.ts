// What `write` remembers of a handle, and the variables that show it.
import type { Glob } from "../core/glob";
import { perl } from "../core/interpreter";
import { ioState } from "../io/state";
import { toChars, toInteger } from "../values/convert";
import { Accessor } from "../values/magic";
import { fromChars } from "../values/text";

export class Page {
  /** `$~` and `$^`, once set, with the globs that they named then. */
  body: { name: string; glob: Glob } | undefined = undefined;
  top: { name: string; glob: Glob } | undefined = undefined;
  /** `$=`, `$-` and `$%`. */
  length = 60;
  linesLeft = 0;
  number = 0;
}

export const pageOf = (glob: Glob): Page => (glob.io.page ??= new Page()) as Page;

const selectedPage = (): Page => pageOf(ioState().selected);

function counter(field: "length" | "linesLeft" | "number", least: number): Accessor {
  return new Accessor(
    () => selectedPage()[field],
    (value, site) => void (selectedPage()[field] = Math.max(toInteger(value, site), least)),
  );
}

function formatName(field: "body" | "top", suffix: string): Accessor {
  return new Accessor(
    () => fromChars(selectedPage()[field]?.name ?? ioState().selected.name + suffix),
    (value, site) => {
      const name = toChars(value, site);
      selectedPage()[field] = { name, glob: perl.glob(name, site?.hints.package) };
    },
  );
}

export function addFormatMagic({ name, scalar }: Glob): void {
  switch (name) {
    case "~":
      return scalar.addMagic(formatName("body", ""));
    case "^":
      return scalar.addMagic(formatName("top", "_TOP"));
    case "=":
      return scalar.addMagic(counter("length", -Infinity));
    case "-":
      return scalar.addMagic(counter("linesLeft", 0));
    case "%":
      return scalar.addMagic(counter("number", 0));
    case ":":
      return scalar.store(" \n-");
    case "\x01": // $^A
      return scalar.store("");
    case "\f": // $^L
      return scalar.store("\f");
  }
}
