// `$$reference` for a reference to a glob, which is the glob itself: assigning to it or tying it acts on the glob.
import { Magic } from "../values/magic";
import { newScalar, type Scalar } from "../values/scalar";
import type { Value } from "../values/value";
import { currentSite } from "./frames";
import { type Glob, GlobValue } from "./glob";
import { assignGlob } from "./glob-assignment";
import type { Site } from "./site";

export class WholeGlob extends Magic {
  constructor(readonly glob: Glob) {
    super();
  }

  override set(cell: Scalar, value: Value, site?: Site): void {
    super.set(cell, new GlobValue(assignGlob(this.glob, value, site ?? currentSite())));
  }
}

export const globAsScalar = (glob: Glob): Scalar => newScalar(new GlobValue(glob), new WholeGlob(glob));
