// Typeglobs: one name's scalar, array, hash, sub, handle and format.
import { Handle } from "../io/handle";
import { adopt, counting, mortal, owned, release, releaseObject, retain } from "../lifetimes/counts";
import { PerlArray } from "../values/array";
import { PerlHash } from "../values/hash";
import { Counted, Referent } from "../values/referent";
import { Scalar } from "../values/scalar";
import type { Slot, Value } from "../values/value";
import { type Code, declaredSub } from "./code";
import { currentArguments } from "./frames";
import { watchInheritance } from "./inheritance";
import { invalidateMethods } from "./methods";
import type { Site } from "./site";
import type { Stash } from "./stash";

/** The contents of a glob, which `*a = *b` shares between two. */
export class GlobSlots extends Counted {
  /** For reading and writing only. Whatever might keep the cell or give it magic must ask for `scalar`. */
  cell: Scalar = owned(new Scalar());
  /** Nothing else has had the cell, so no program can tell it from a new one, and `local` and loops can reuse it. */
  isUnseen = true;
  array: PerlArray | undefined = undefined;
  hash: PerlHash | undefined = undefined;
  code: Code | undefined = undefined;
  io: Handle | undefined = undefined;
  /** A sub that returns the format's lines. */
  format: Code | undefined = undefined;
  /** The glob that had them first, whose name every glob that shares them shows as a string. */
  origin: Glob | undefined = undefined;

  constructor() {
    super();
    this.count = 0;
  }

  get scalar(): Scalar {
    this.isUnseen = false;
    return this.cell;
  }

  set scalar(cell: Scalar) {
    this.isUnseen = false;
    this.cell = cell;
  }

  /** Makes the scalar a new variable, which takes over a count of `value`. */
  renew(value: Value): void {
    const { cell } = this;
    const old = this.isUnseen === true ? cell.value : cell;
    if (this.isUnseen === true) cell.value = value;
    else this.cell = adopt(value);
    this.isUnseen = true;
    if (counting) release(old);
  }

  releaseContents(): void {
    for (const item of [this.cell, this.array, this.hash, this.io, this.code, this.format]) release(item);
  }
}

export type SlotName = "scalar" | "array" | "hash" | "code" | "io" | "format";

/** As a value, a `Glob` is the reference `\*name`. The bare `*name` is a `GlobValue`. */
export class Glob extends Referent {
  slots: GlobSlots;
  /** The sigils under which it was assigned from another package. */
  imported = "";
  /** Compiled code refers to it, and so keeps it alive when it leaves its stash. */
  isMentioned = false;

  /** `stash` names its package, whether or not it is entered there. */
  constructor(
    readonly stash: Stash,
    readonly name: string,
    slots = new GlobSlots(),
  ) {
    super();
    this.slots = owned(slots);
    slots.origin ??= this;
    this.blessed = undefined;
    this.identity = undefined;
    this.count = 0;
  }

  get type(): string {
    return "GLOB";
  }

  get fullName(): string {
    return `${this.stash.name}::${this.name}`;
  }

  get scalar(): Scalar {
    return this.slots.scalar;
  }

  /** The scalar's value. */
  get(): Value {
    return this.slots.cell.get();
  }

  /** The scalar's cell, for code that only reads it. */
  peek(): Scalar {
    return this.slots.cell;
  }

  set(value: Value, site?: Site): Value {
    return this.slots.cell.set(value, site);
  }

  /** The scalar as an argument. */
  slotFor(callee: Code): Slot {
    const { slots } = this;
    return slots.isUnseen === true && callee.copiesArguments === true ? slots.cell.value : slots.scalar;
  }

  get array(): PerlArray {
    return this.slots.array ?? (this.namesArguments ? currentArguments() : this.put("array", new PerlArray()));
  }

  /** Whether it is `*_` or an alias, whose array is not kept here but in the frame of the running sub. */
  get namesArguments(): boolean {
    return this.slots.origin === this.stash.interpreter.topic;
  }

  get hash(): PerlHash {
    return this.slots.hash ?? this.put("hash", new PerlHash());
  }

  get io(): Handle {
    return this.slots.io ?? this.put("io", new Handle());
  }

  get code(): Code | undefined {
    return this.slots.code;
  }

  /** What calling the name runs. If there is no such sub, it tries `AUTOLOAD` and then dies. */
  get callee(): Code {
    return this.slots.code ?? this.missingSub();
  }

  /** `\&name`, which declares the sub if there is none. */
  get codeReference(): Code {
    return this.slots.code ?? this.put("code", this.missingSub());
  }

  private missingSub(): Code {
    return declaredSub({ package: this.stash.name, name: this.name });
  }

  /** Replaces one slot. */
  put<Name extends SlotName, Item extends GlobSlots[Name]>(name: Name, item: Item): Item {
    const old = this.slots[name];
    this.slots[name] = item;
    if (name === "code") invalidateMethods();
    else if (name !== "scalar") this.changed();
    if (counting) {
      retain(item);
      release(old);
    }
    return item;
  }

  /** Makes the scalar another name for `cell`, as each turn of a loop does to `$_`. */
  bindScalar(cell: Scalar): void {
    const { slots } = this;
    const old = slots.cell;
    slots.scalar = cell;
    if (!counting) return;
    cell.count++;
    releaseObject(old);
  }

  /** The same for an item that is no variable. */
  bindValue(value: Value): void {
    this.slots.renew(owned(value));
  }

  /** Replaces every slot. */
  share(slots: GlobSlots): void {
    const old = this.slots;
    slots.origin ??= this;
    this.slots = owned(slots);
    if (old.code || slots.code) invalidateMethods();
    this.changed();
    release(old);
  }

  private changed(): void {
    if (this.name === "ISA") watchInheritance(this);
    else if (this.name.endsWith("::")) this.stash.interpreter.forgetStashes();
  }

  releaseContents(): void {
    release(this.slots);
  }
}

/** `*name` in a scalar. It keeps the slots it was copied with, so `do { local *FH }` is a new handle. */
export class GlobValue extends Counted {
  private readonly slots: GlobSlots;
  private source: Glob;

  constructor(glob: Glob) {
    super();
    this.source = owned(glob);
    this.slots = owned(glob.slots);
    this.count = 0;
  }

  get glob(): Glob {
    const { source, slots } = this;
    if (source.slots !== slots) {
      this.source = owned(new Glob(source.stash, source.name, slots));
      release(source);
    }
    return this.source;
  }

  releaseContents(): void {
    release(this.source);
    release(this.slots);
  }
}

export const globValue = (glob: Glob): GlobValue => mortal(new GlobValue(glob));

/** A temporary glob that is in no stash, as `open my $fh` makes. */
export const newGlob = (stash: Stash, name: string): Glob => mortal(new Glob(stash, name));
