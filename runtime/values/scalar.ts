// A scalar variable with an identity, and the reference to one.
import type { Code } from "../core/code";
import { die } from "../core/errors";
import { GlobValue } from "../core/glob";
import type { Site } from "../core/site";
import type { Stash } from "../core/stash";
import { counted, counting, mortal, release, retain } from "../lifetimes/counts";
import { isFreed } from "../lifetimes/destroy";
import { Accessor, Magic } from "./magic";
import { Counted, inherit, Referent } from "./referent";
import { VersionString } from "./text";
import type { Slot, Value } from "./value";

export class Scalar implements Counted {
  count: number;
  value: Value;
  magic: Magic | undefined;
  /** Its one reference, made on demand, which carries the blessing and the address. */
  reference: ScalarRef | undefined;

  /** The new cell has no owner yet: see `newScalar` for a temporary. */
  constructor(value?: Value, magic?: Magic) {
    this.count = 0;
    this.value = value;
    this.magic = magic;
    this.reference = undefined;
    if (counting) retain(value);
  }

  get(): Value {
    return this.magic === undefined ? this.value : this.magic.get(this);
  }

  set(value: Value, site?: Site): Value {
    if (this.magic !== undefined) this.magic.set(this, value, site);
    else if (counting) this.store(value);
    else this.value = value;
    return value;
  }

  /** Writes beneath any magic. */
  store(value: Value): void {
    const old = this.value;
    this.value = value;
    if (counting) {
      retain(value);
      release(old);
    }
  }

  addMagic(magic: Magic): void {
    magic.next = this.magic;
    this.magic = magic;
  }

  findMagic<T extends Magic>(kind: abstract new (...args: never[]) => T): T | undefined {
    let magic = this.magic;
    while (magic !== undefined && !(magic instanceof kind)) magic = magic.next;
    return magic;
  }

  removeMagic(unwanted: Magic): void {
    if (this.magic === unwanted) this.magic = unwanted.next;
    for (let magic = this.magic; magic; magic = magic.next) {
      if (magic.next === unwanted) magic.next = unwanted.next;
    }
  }

  releaseContents(): void {
    if (this.magic) this.magic.release(this);
    else release(this.value);
  }
}

inherit(Scalar, Counted);

export class ScalarRef extends Referent {
  constructor(readonly target: Scalar) {
    super();
    this.blessed = undefined as Stash | undefined;
    this.identity = undefined;
  }

  get type(): string {
    const { magic, value } = this.target;
    if (magic instanceof Lvalue) return "LVALUE";
    if (value instanceof Referent) return magic && isFreed(counted(value)) ? "SCALAR" : "REF";
    if (value instanceof GlobValue) return "GLOB";
    return value instanceof VersionString ? "VSTRING" : "SCALAR";
  }

  releaseContents(): void {
    this.target.releaseContents();
  }

  override forgetContents(): void {
    this.target.value = undefined;
  }
}

/** What `substr`, `vec`, `pos` and `keys` give as lvalues; a reference to one is an `LVALUE`. */
export class Lvalue extends Accessor {}

export class ReadOnly extends Magic {
  override set(_cell: Scalar, _value: Value, site?: Site): void {
    dieReadOnly(site);
  }
}

export function dieReadOnly(site?: Site): never {
  die(site, "Modification of a read-only value attempted");
}

/** A temporary cell, freed with the statement unless something keeps it. */
export const newScalar = (value?: Value, magic?: Magic): Scalar => mortal(new Scalar(value, magic));

/** Perl has one undef, one true and one false, which references can tell. */
const immortals = /* @__PURE__ */ new Map<Value, Scalar>();

export function readOnlyCell(value: Value): Scalar {
  if (value !== undefined && typeof value !== "boolean") return newScalar(value, new ReadOnly());
  if (!immortals.has(value)) immortals.set(value, Object.assign(new Scalar(value, new ReadOnly()), { count: 1 }));
  return immortals.get(value)!;
}

export const isCell = (slot: Slot): slot is Scalar => slot instanceof Scalar;

export function valueOf(slot: Slot): Value {
  return slot instanceof Scalar ? slot.get() : slot;
}

/** Undefined for a cell with magic. */
export function plainValueOf(slot: Slot): Value {
  return slot instanceof Scalar ? (slot.magic === undefined ? slot.value : undefined) : slot;
}

/** Turns a list of slots into their values, in place. */
export function valuesOf(slots: Slot[]): Value[] {
  for (let i = 0; i < slots.length; i++) slots[i] = valueOf(slots[i]);
  return slots as Value[];
}

export const cellOf = (slot: Slot): Scalar => (isCell(slot) ? slot : newScalar(slot));

/** `\$x`. */
export function referenceTo(slot: Slot): ScalarRef {
  let cell = cellOf(slot);
  if (cell.magic) cell = cell.magic.resolve(cell);
  return (cell.reference ??= new ScalarRef(cell));
}

/** Assigns to a variable that is a plain value until it is aliased, and returns what the variable now holds. */
export function assignSlot(value: Value, slot: Slot, site?: Site): Slot {
  if (!isCell(slot)) return value;
  slot.set(value, site);
  return slot;
}

/** Such a variable as an argument: it gets its cell only if the callee could tell the difference. */
export function slotFor(callee: Code, slot: Slot): Slot {
  return callee.copiesArguments === true ? slot : cellOf(slot);
}

/** A literal as an argument, which the callee may not change. */
export function literalFor(callee: Code, value: Value): Slot {
  return callee.copiesArguments === true ? value : readOnlyCell(value);
}

/** An element passed to a sub before it exists. It springs into being when written or referenced. */
export class Deferred extends Magic {
  private target: Scalar | undefined;

  constructor(
    private readonly peek: () => Value,
    private readonly create: (site?: Site) => Scalar,
  ) {
    super();
  }

  override get(): Value {
    return this.target ? this.target.get() : this.peek();
  }

  override set(_cell: Scalar, value: Value, site?: Site): void {
    (this.target ??= this.create(site)).set(value, site);
  }

  override resolve(): Scalar {
    return (this.target ??= this.create());
  }
}
