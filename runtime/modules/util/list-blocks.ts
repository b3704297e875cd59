// The functions of List::Util that run a block on each item.
import { callShared } from "../../core/calls";
import { amended, Code } from "../../core/code";
import { namedCode } from "../../core/dereference";
import { die } from "../../core/errors";
import { argumentsFrame } from "../../core/frames";
import type { Glob } from "../../core/glob";
import { perl } from "../../core/interpreter";
import { saveScalar, scopeMark, unwindKeeping } from "../../core/scope";
import type { Site } from "../../core/site";
import { mortal } from "../../lifetimes/counts";
import { isTrue } from "../../values/convert";
import { Referent } from "../../values/referent";
import { cellOf, isCell, newScalar, Scalar, valueOf } from "../../values/scalar";
import { listOrLast, type Result, SCALAR, type Slot, type Value, type Want } from "../../values/value";
import type { PackageBuilder } from "../module";

/** The list starts at `args[1]`. Globals that the body saves are restored when it returns. */
type BlockFunction = (block: Code, args: Slot[], site: Site, want: Want) => Result;

/** As in perl, the block has no `@_` of its own: it works on that of the sub around it. */
export function runBlock(block: Code, site: Site, want: Want): Result {
  const { code, args } = argumentsFrame();
  if (code?.copiesArguments || args.length === 0) return block.call(site, want, 0);
  if (!block.copiesArguments || block.info.shifts) return callShared(block, site, want, args);
  return block.call(site, want, args.length, args.peek(0), args.peek(1), args.peek(2), args.peek(3), args);
}

export function blockSub(util: PackageBuilder, name: string, body: BlockFunction): Code {
  return util.aliasingSub(
    name,
    (site, want, args) => {
      if (args.length === 0) util.usage(site, name, "block, ...");
      const given = valueOf(args[0]);
      const block = namedCode(given, site);
      if (!block && (given === undefined || given instanceof Referent)) die(site, "Not a subroutine reference");
      if (!block?.defined) die(site, block ? `Undefined subroutine in ${name}` : "Not a subroutine reference");
      const mark = scopeMark();
      return unwindKeeping(mark, body(block, args, site, want));
    },
    "&@",
  );
}

/** The caller's `*a` and `*b`, saved. */
export function savedPair(site: Site): [Glob, Glob] {
  const stash = perl.stash(site.hints.package);
  const [a, b] = [stash.glob("a"), stash.glob("b")];
  saveScalar(a);
  saveScalar(b);
  return [a, b];
}

/** Where the block first has the `wanted` truth, or zero. */
function search(block: Code, args: Slot[], wanted: boolean, site: Site): number {
  const { topic } = perl;
  saveScalar(topic);
  for (let i = 1; i < args.length; i++) {
    const item = args[i];
    topic.bindScalar(isCell(item) ? item : new Scalar(item));
    const cell = topic.scalar;
    if (isTrue(runBlock(block, site, SCALAR) as Value, site) !== wanted) continue;
    args[i] = mortal(cell);
    return i;
  }
  return 0;
}

function reduce(block: Code, args: Slot[], site: Site, steps?: Value[]): Value {
  if (args.length < 2) return undefined;
  const [a, b] = savedPair(site);
  const total = newScalar(valueOf(args[1]));
  a.bindScalar(total);
  steps?.push(total.value);
  for (let i = 2; i < args.length; i++) {
    b.bindScalar(cellOf(args[i]));
    total.set(runBlock(block, site, SCALAR) as Value, site);
    steps?.push(mortal(total.value));
  }
  return total.get();
}

/** One that gives back no alias, and so needs none unless its block does. */
function searchingSub(util: PackageBuilder, name: string, body: BlockFunction): void {
  const code = blockSub(util, name, body);
  code.info = amended(code.info, { forReadingBlock: new Code(code.call, amended(code.info, { positional: true })) });
}

export function installBlockFunctions(util: PackageBuilder): void {
  searchingSub(util, "any", (block, args, site) => search(block, args, true, site) > 0);
  searchingSub(util, "none", (block, args, site) => search(block, args, true, site) === 0);
  searchingSub(util, "all", (block, args, site) => search(block, args, false, site) === 0);
  searchingSub(util, "notall", (block, args, site) => search(block, args, false, site) > 0);
  searchingSub(util, "first", (block, args, site) => {
    const at = search(block, args, true, site);
    return at === 0 ? undefined : valueOf(args[at]);
  });
  blockSub(util, "reduce", (block, args, site) => reduce(block, args, site));
  blockSub(util, "reductions", (block, args, site, want) => {
    const steps: Value[] = [];
    reduce(block, args, site, steps);
    return listOrLast(want, steps);
  });
}
