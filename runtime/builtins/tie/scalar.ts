import type { Site } from "../../core/site";
import { Magic } from "../../values/magic";
import type { Scalar } from "../../values/scalar";
import type { Value } from "../../values/value";
import type { Tie } from "./tie";

/** The cell keeps the last value that passed through, which is what it holds after `untie`. */
export class TiedScalar extends Magic {
  /** Inside its own `FETCH` or `STORE` the variable is an ordinary one. */
  busy = false;

  constructor(readonly tie: Tie) {
    super();
  }

  override get(cell: Scalar): Value {
    if (!this.busy) cell.store(this.ask("FETCH", undefined));
    return cell.value;
  }

  override set(cell: Scalar, value: Value, site?: Site): void {
    super.set(cell, value, site);
    if (!this.busy) this.ask("STORE", site, value);
  }

  override release(cell: Scalar): void {
    super.release(cell);
    this.tie.release();
  }

  override get survivesLocal(): boolean {
    return true;
  }

  private ask(method: string, site: Site | undefined, ...args: Value[]): Value {
    this.busy = true;
    try {
      return this.tie.ask(method, site, ...args);
    } finally {
      this.busy = false;
    }
  }
}
