// The slow paths of a scalar. Like `referent.ts`, this imports no code, because many files extend it.
import type { Site } from "../core/site";
import type { Scalar } from "./scalar";
import type { Value } from "./value";

/** Intercepts the reads and writes of a cell. A cell may have a chain of them; each passes on what it leaves alone. */
export class Magic {
  next: Magic | undefined = undefined;

  get(cell: Scalar): Value {
    return this.next ? this.next.get(cell) : cell.value;
  }

  set(cell: Scalar, value: Value, site?: Site): void {
    if (this.next) this.next.set(cell, value, site);
    else cell.store(value);
  }

  /** The cell is being freed. */
  release(cell: Scalar): void {
    if (this.next) this.next.release(cell);
    else cell.store(undefined);
  }

  /** Whether `local` saves and restores through this magic, as for `$|`, rather than swapping in a new cell. */
  get survivesLocal(): boolean {
    return this.next?.survivesLocal ?? false;
  }

  /** For a variable that `local` treats in a way of its own: saves it, and returns how to restore it. */
  localize?(cell: Scalar): () => void;

  /** The cell that `\` should point to, where this one only stands in for it. */
  resolve(cell: Scalar): Scalar {
    return cell;
  }
}

/** A cell whose value lives elsewhere: a special variable, or an lvalue such as `substr`. */
export class Accessor extends Magic {
  constructor(
    private readonly read: () => Value,
    private readonly write: (value: Value, site?: Site) => void,
  ) {
    super();
  }

  override get(): Value {
    return this.read();
  }

  override set(_cell: Scalar, value: Value, site?: Site): void {
    this.write(value, site);
  }

  override get survivesLocal(): boolean {
    return true;
  }
}
