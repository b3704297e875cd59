// Where `each` has got to in an ordinary hash.
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import type { Shape } from "./shape";
import type { Value } from "./value";

const INSERTED = "Use of each() on hash after insertion without resetting hash iterator results in undefined behavior";

export class Cursor {
  private at = 0;
  /** It stops where the entries ended when it began, so that a loop which adds some still ends. */
  private end: number;
  private seen: number;

  constructor({ keys }: Shape) {
    this.end = this.seen = keys.length;
  }

  /** The next key, or undefined at the end. */
  next({ keys }: Shape, site?: Site): Value {
    if (keys.length > this.seen) warnIf(site, "internal", INSERTED, true);
    this.seen = keys.length;
    while (this.at < this.end && keys[this.at] === undefined) this.at++;
    const key = this.at < this.end ? keys[this.at++] : undefined;
    return typeof key === "number" ? `${key}` : key;
  }

  /** The shape's gaps are about to be closed. */
  closeGaps({ keys }: Shape): void {
    for (const edge of ["at", "end", "seen"] as const)
      this[edge] = keys.slice(0, this[edge]).filter((key) => key !== undefined).length;
  }
}
