// What `qr//` returns.
import { perl } from "../core/interpreter";
import { counting, mortal, releaseAll, retainAll } from "../lifetimes/counts";
import { Referent } from "../values/referent";
import type { PerlString } from "../values/value";
import type { Pattern } from "./pattern";

export class Regexp extends Referent {
  constructor(readonly pattern: Pattern) {
    super();
    this.blessed = perl.stash("Regexp");
    this.identity = undefined;
    this.count = 0;
    if (counting) retainAll(pattern.blocks);
  }

  get type(): string {
    return "REGEXP";
  }

  get text(): PerlString {
    return this.pattern.text;
  }

  releaseContents(): void {
    releaseAll(this.pattern.blocks, 0);
  }
}

export const quotePattern = (pattern: Pattern): Regexp => mortal(new Regexp(pattern));
