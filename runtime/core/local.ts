// `local`: each function saves a variable on the save stack and returns what takes its place.
import { TiedHash } from "../builtins/tie/hash";
import { owned, release } from "../lifetimes/counts";
import { PerlArray } from "../values/array";
import { stringify, toChars } from "../values/convert";
import { PerlHash } from "../values/hash";
import { Referent } from "../values/referent";
import { Scalar, valueOf } from "../values/scalar";
import type { Field } from "../values/shape";
import type { Slot, Value } from "../values/value";
import { argumentsFrame, type Frame } from "./frames";
import { type Glob, GlobSlots, type SlotName } from "./glob";
import { assignGlob } from "./glob-assignment";
import { invalidateInheritance } from "./inheritance";
import { perl } from "./interpreter";
import { onScopeExit, saveScalar } from "./scope";
import { isHook, SignalTable } from "./signal-table";
import type { Site } from "./site";
import { addSpecialMagic } from "./special-variables";
import { StashMagic } from "./stash";

/** `assigned` says that a value follows at once, so a magical variable need not see undef first. */
export function localScalar(glob: Glob, site: Site, assigned = false): Scalar {
  const old = glob.slots.cell;
  if (old.magic !== undefined && localizeMagic(glob, site, assigned)) return old;
  const cell = new Scalar();
  saveScalar(glob);
  glob.bindScalar(cell);
  return cell;
}

/** `local $name = VALUE` as a statement, which hands no cell out. */
export function localValue(value: Value, glob: Glob, site: Site): void {
  if (glob.slots.cell.magic !== undefined) return void localScalar(glob, site, true).set(value, site);
  saveScalar(glob);
  glob.bindValue(value);
}

/** `local $name` as a statement. */
export function localUndefined(glob: Glob, site: Site): void {
  if (glob.slots.cell.magic === undefined) localValue(undefined, glob, site);
  else localScalar(glob, site);
}

/** False if the variable gets a new cell like any other. */
function localizeMagic(glob: Glob, site: Site, assigned: boolean): boolean {
  const cell = glob.scalar;
  if (cell.magic!.localize) onScopeExit({ undo: cell.magic!.localize(cell) });
  else if (cell.magic!.survivesLocal && glob !== perl.topic) localInPlace(cell, site, assigned);
  else return false;
  return true;
}

function localInPlace(cell: Scalar, site: Site, assigned: boolean): void {
  const value = owned(cell.get());
  if (!assigned) cell.set(undefined, site);
  onScopeExit({ undo: () => release(cell.set(value, site)) });
}

function localSlot<Name extends "array" | "hash">(
  glob: Glob,
  name: Name,
  fresh: NonNullable<GlobSlots[Name]>,
): typeof fresh {
  const old = owned<PerlArray | PerlHash>(glob[name]) as typeof fresh;
  onScopeExit({ undo: () => release(glob.put(name, old)) });
  return glob.put(name, fresh);
}

export const localArray = (glob: Glob): PerlArray =>
  glob.namesArguments ? localArguments(argumentsFrame()) : localSlot(glob, "array", new PerlArray());

export function localHash(glob: Glob, site: Site): PerlHash {
  const undo = glob.hash.magic?.localize(site);
  if (!undo) return localSlot(glob, "hash", new PerlHash());
  onScopeExit({ undo });
  return glob.hash;
}

/** `local @_`. */
export function localArguments(frame: Frame, array = new PerlArray()): PerlArray {
  const old = frame.args;
  const fresh = (frame.args = owned(array));
  onScopeExit({
    undo() {
      frame.args = old;
      release(fresh);
    },
  });
  return fresh;
}

export function localGlob(glob: Glob): Glob {
  const old = owned(glob.slots);
  onScopeExit({
    undo() {
      glob.share(old);
      release(old);
    },
  });
  glob.share(new GlobSlots());
  if (glob.stash === perl.main && !/^\w/.test(glob.name)) addSpecialMagic(glob);
  return glob;
}

/** `local *name = \&other` hides only the slot that the reference is for. */
export function assignLocalGlob(glob: Glob, value: Value, site: Site): Glob {
  const name = slotFilledBy(value);
  if (!name) return assignGlob(localGlob(glob), value, site);
  if (value instanceof PerlArray && glob.namesArguments) return localArguments(argumentsFrame(), value) && glob;
  const old = owned(glob.slots[name]);
  onScopeExit({ undo: () => release(glob.put(name, old)) });
  return assignGlob(glob, value, site);
}

function slotFilledBy(value: Value): SlotName | undefined {
  if (!(value instanceof Referent)) return undefined;
  const slots: Record<string, SlotName | undefined> = {
    ARRAY: "array",
    HASH: "hash",
    CODE: "code",
    IO: "io",
    FORMAT: "format",
    GLOB: undefined,
  };
  return value.type in slots ? slots[value.type] : "scalar";
}

/** What arrays and hashes have in common for `local` on an element. */
interface Container<Key> {
  readonly magic: unknown;
  exists(key: Key, site?: Site): boolean;
  fetch(key: Key, site?: Site): Value;
  store(key: Key, value: Value, site?: Site): Value;
  delete(key: Key, site?: Site): Value;
  cell(key: Key, site?: Site): Scalar;
  bind(key: Key, cell: Scalar, site?: Site): void;
}

class SavedElement<Key> {
  /** The cell itself, a copy of the value under magic, or undefined if there was no element. */
  private readonly cell: Scalar | undefined;

  constructor(
    private readonly container: Container<Key> & (PerlArray | PerlHash),
    private readonly key: Key,
    private readonly site: Site,
  ) {
    const from: Container<Key> = owned(container);
    if (from.exists(key, site))
      this.cell = owned(from.magic ? new Scalar(from.fetch(key, site)) : from.cell(key, site));
  }

  undo(): void {
    const into: Container<Key> = this.container;
    if (this.cell) into.bind(this.key, this.cell, this.site);
    else into.delete(this.key, this.site);
    release(this.cell);
    release(this.container);
  }
}

function replaceElement<Key>(container: Container<Key>, key: Key, site: Site, assigned: boolean): Scalar {
  if (container.magic) {
    if (!assigned && !(container.magic instanceof TiedHash)) container.store(key, undefined, site);
    return container.cell(key, site);
  }
  const cell = new Scalar();
  container.bind(key, cell, site);
  return cell;
}

export function localElement(array: PerlArray, index: number, site: Site, assigned = false): Scalar {
  const from = index < 0 && index + array.length >= 0 ? index + array.length : index;
  onScopeExit(new SavedElement(array, from, site));
  return replaceElement(array, from, site, assigned);
}

/** A stash gets the very same glob back, since compiled code is bound to it. */
function hideEntry({ magic }: PerlHash, key: Value): boolean {
  if (!(magic instanceof StashMagic)) return false;
  const name = toChars(key);
  const glob = owned(magic.stash.remove(name));
  onScopeExit({
    undo() {
      magic.stash.remove(name);
      if (!glob) return;
      magic.stash.symbols.set(name, glob);
      perl.forgetStashes();
      invalidateInheritance();
    },
  });
  return true;
}

export function localEntry(hash: PerlHash, key: Value, site: Site, assigned = false): Scalar {
  if (hash.magic === undefined) {
    const cell = owned(new Scalar());
    onScopeExit(new SavedEntry(owned(hash), stringify(key, site), undefined, cell));
    return cell;
  }
  if (hideEntry(hash, key)) return hash.cell(key, site);
  onScopeExit(new SavedElement<Value>(hash, key, site));
  return replaceElement<Value>(hash, key, site, assigned);
}

/** `local $hash{key} = VALUE` as a statement, which needs no cell. */
export function localEntryValue(value: Value, hash: PerlHash, key: Value, site: Site, field?: Field): void {
  if (hash.magic === undefined) onScopeExit(new SavedEntry(owned(hash), stringify(key, site), field, owned(value)));
  else if (hash.magic instanceof SignalTable && isHook(key)) onScopeExit(hash.magic.replaceHook(key, value));
  else localEntry(hash, key, site, true).set(value, site);
}

/** `SavedElement` for an ordinary hash, with one look-up each way and no cell for the old value. */
class SavedEntry {
  private readonly old: Slot;
  private readonly existed: boolean;

  constructor(
    private readonly hash: PerlHash,
    private readonly key: Value,
    private readonly field: Field | undefined,
    replacement: Slot,
  ) {
    const { size } = hash;
    this.old = hash.exchange(key, replacement, field);
    this.existed = hash.size === size;
  }

  undo(): void {
    const { hash, key, old } = this;
    if (this.existed === false) hash.delete(key);
    else if (hash.magic === undefined) release(hash.exchange(key, old, this.field));
    else {
      hash.store(key, valueOf(old));
      release(old);
    }
    release(hash);
  }
}

export function deleteLocalElement(array: PerlArray, index: number, site: Site): Value {
  onScopeExit(new SavedElement(array, index < 0 ? index + array.length : index, site));
  return array.delete(index, site);
}

export function deleteLocalEntry(hash: PerlHash, key: Value, site: Site): Value {
  const value = hash.magic instanceof StashMagic ? hash.fetch(key, site) : undefined;
  if (hideEntry(hash, key)) return value;
  onScopeExit(new SavedElement<Value>(hash, key, site));
  return hash.delete(key, site);
}
