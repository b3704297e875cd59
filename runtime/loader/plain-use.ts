// A `use` whose arguments are all literals. Most `BEGIN` blocks are such, and as data they need no JavaScript.
import { callCode } from "../core/calls";
import type { Entry } from "../core/code";
import { resolveMethod } from "../core/methods";
import { literalFor } from "../values/scalar";
import { VOID } from "../values/value";
import { blockEntry } from "./phases";
import { requireFile } from "./require";
import type { Unit } from "./unit";

export interface PlainUse {
  file: string;
  line: number;
  /** Of `VERSION`, `import` or `unimport`. */
  calls: [line: number, module: string, method: string, args: (string | number)[]][];
}

export function useEntry(unit: Unit, { file, line, calls }: PlainUse): Entry {
  const { hints } = unit;
  return blockEntry(() => {
    requireFile({ hints, line }, file, true);
    for (const call of calls) {
      const site = { hints, line: call[0] };
      const method = resolveMethod(call[1], call[2], site);
      callCode(method, site, VOID, [call[1], ...call[3].map((value) => literalFor(method, value))]);
    }
  });
}
