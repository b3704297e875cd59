// Freezes a data structure.
import { tieOf } from "../../builtins/tie/functions";
import type { Tie } from "../../builtins/tie/tie";
import { callList } from "../../core/calls";
import { Code } from "../../core/code";
import { die } from "../../core/errors";
import { GlobValue } from "../../core/glob";
import type { Site } from "../../core/site";
import type { Stash } from "../../core/stash";
import { warn } from "../../core/warnings";
import { bytesOf } from "../../io/names";
import { isWeak } from "../../lifetimes/weak";
import { tableOf } from "../../operators/overload-table";
import { Regexp } from "../../regex/regexp";
import { encodeUtf8, internalBytes } from "../../text/utf8";
import { PerlArray } from "../../values/array";
import { isTrue, stringify } from "../../values/convert";
import { PerlHash } from "../../values/hash";
import { IV_MAX } from "../../values/numbers";
import { addressOf, Referent } from "../../values/referent";
import { Scalar } from "../../values/scalar";
import { charsOf, fromChars, isBytes, Text, VersionString } from "../../values/text";
import type { Numeric, PerlString, Slot, Value } from "../../values/value";
import { setting } from "../extension/arguments";
import { deparse, elementSlot, entrySlot, sortedKeys } from "../extension/structure";
import { isReadOnly } from "../internals/read-only";
import { restrictionOf } from "../internals/restricted-hash";
import {
  BYTE_ORDER,
  CLONING,
  HOOK_KINDS,
  HOOK_TIED,
  HookFlag,
  KeyFlag,
  MAJOR,
  Mark,
  MINOR,
  TYPE_SIZES,
} from "./format";
import { LARGEST_BYTE, Output } from "./output";
import { classOf, hookOf, referenceFor, type Thing, thingAt } from "./things";

const tieOfThing = (thing: Thing): Tie | undefined =>
  (thing instanceof Scalar || thing instanceof PerlArray || thing instanceof PerlHash) && thing.magic
    ? tieOf(thing)
    : undefined;

export class Writer {
  /** Every item has a number, in the order written, by which it is mentioned again. */
  private readonly tags = new Map<Thing, number>();
  private count = 0;
  private readonly classes = new Map<Stash, number>();
  /** Classes whose hook has declined. */
  private readonly unhooked = new Set<Stash>();
  private readonly canonical = isTrue(setting("Storable::canonical"));

  constructor(
    private readonly site: Site,
    private readonly out: Output,
    private readonly cloning = false,
  ) {}

  freeze(root: Referent): string {
    this.out.byte(2 * MAJOR + +this.out.network);
    this.out.byte(MINOR);
    if (!this.out.network) {
      this.out.counted(BYTE_ORDER);
      for (const size of Object.values(TYPE_SIZES)) this.out.byte(size);
    }
    this.thing(thingAt(root));
    return this.out.finish();
  }

  private slot(slot: Slot): void {
    if (slot instanceof Scalar) return this.thing(slot);
    this.count++;
    this.value(slot, false);
  }

  private nothing(): void {
    this.count++;
    this.out.byte(Mark.theUndef);
  }

  private thing(thing: Thing): void {
    const tag = this.tags.get(thing);
    if (tag !== undefined) {
      this.out.byte(Mark.seen);
      return this.out.word(tag, true);
    }
    this.tags.set(thing, this.count++);
    const stash = classOf(thing);
    if (stash && this.hooked(thing, stash)) return;
    if (stash) this.blessing(stash);
    this.contents(thing);
  }

  /** The class's number, unless it is new and has only now been given one. */
  private classNumber(stash: Stash): number | undefined {
    const known = this.classes.get(stash);
    if (known === undefined) this.classes.set(stash, this.classes.size);
    return known;
  }

  private blessing(stash: Stash): void {
    const [known, name] = [this.classNumber(stash), bytesOf(fromChars(stash.name))];
    const size = known ?? name.length;
    this.out.byte(known === undefined ? Mark.bless : Mark.blessAgain);
    if (size > 0x7f) this.out.byte(0x80);
    this.out.size(size, size > 0x7f);
    if (known === undefined) this.out.bytes(name);
  }

  private contents(thing: Thing): void {
    const tie = tieOfThing(thing);
    if (tie) {
      this.out.byte(
        thing instanceof Scalar ? Mark.tiedScalar : thing instanceof PerlArray ? Mark.tiedArray : Mark.tiedHash,
      );
      this.thing(tie.cell);
    } else if (thing instanceof Scalar) {
      const value = thing.get();
      if (typeof value === "boolean" && isReadOnly(thing)) this.out.byte(value ? Mark.yes : Mark.no);
      else this.value(value, isWeak(thing));
    } else if (thing instanceof PerlArray) this.array(thing);
    else if (thing instanceof PerlHash) this.hash(thing);
    else if (thing instanceof Regexp) this.regexp(thing);
    else if (thing instanceof Code && isTrue(setting("Storable::Deparse"))) this.code(thing);
    else this.unstorable(thing);
  }

  private value(value: Value, weak: boolean): void {
    if (value === undefined) this.out.byte(Mark.undef);
    else if (typeof value === "number" || typeof value === "bigint") this.number(value);
    else if (value instanceof GlobValue) this.unstorable(value.glob);
    else if (value instanceof Referent) {
      if (tableOf(value)) this.out.byte(weak ? Mark.weakOverloaded : Mark.overloaded);
      else this.out.byte(weak ? Mark.weak : Mark.reference);
      this.thing(thingAt(value));
    } else {
      if (value instanceof VersionString) this.string(value.literal, Mark.version, Mark.longVersion);
      this.text(stringify(value));
    }
  }

  private string(bytes: string, short: number, long: number): void {
    this.out.byte(bytes.length > LARGEST_BYTE ? long : short);
    this.out.counted(bytes);
  }

  private text(string: PerlString): void {
    if (string instanceof Text) this.string(encodeUtf8(string.chars), Mark.text, Mark.longText);
    else this.string(string, Mark.string, Mark.longString);
  }

  private number(n: Numeric): void {
    const isWhole = typeof n === "bigint" ? n <= IV_MAX : Number.isSafeInteger(n);
    if (isWhole && n >= -128 && n <= 127) {
      this.out.byte(Mark.byte);
      this.out.byte(Number(n) + 128);
    } else if (isWhole && this.out.network && n >= -(2 ** 31) && n < 2 ** 31) {
      this.out.byte(Mark.networkInteger);
      this.out.word(Number(n));
    } else if (this.out.network || (typeof n === "bigint" && !isWhole)) this.text(isWhole ? `${n}` : stringify(n));
    else {
      this.out.byte(isWhole ? Mark.integer : Mark.double);
      if (isWhole) this.out.integer(n);
      else this.out.double(Number(n));
    }
  }

  private array(array: PerlArray): void {
    const size = array.length;
    this.out.byte(Mark.array);
    this.out.word(size);
    for (let i = 0; i < size; i++) {
      if (array.exists(i)) this.slot(elementSlot(array, i, this.site));
      else this.nothing();
    }
  }

  private hash(hash: PerlHash): void {
    const restriction = restrictionOf(hash);
    const entries = restriction?.entries ?? hash;
    const keys = this.canonical ? sortedKeys(entries, this.site) : entries.keys(this.site);
    const hidden = Array.from(restriction?.hidden ?? [], fromChars);
    const flagged = restriction !== undefined || hash.shape.hadFlaggedKey || keys.some((key) => key instanceof Text);
    this.out.byte(flagged ? Mark.flaggedHash : Mark.hash);
    if (flagged) this.out.byte(restriction ? 1 : 0);
    this.out.word(keys.length + hidden.length);
    for (const key of keys) {
      const slot = entrySlot(entries, key, this.site);
      this.slot(slot);
      this.key(stringify(key), flagged, restriction && slot instanceof Scalar && isReadOnly(slot) ? KeyFlag.locked : 0);
    }
    for (const key of hidden) {
      this.nothing();
      this.key(key, true, KeyFlag.placeholder | KeyFlag.locked);
    }
  }

  private key(key: PerlString, flagged: boolean, flags: number): void {
    const chars = charsOf(key);
    const encoding = key instanceof Text ? (isBytes(chars) ? KeyFlag.wasUtf8 : KeyFlag.utf8) : 0;
    if (flagged) this.out.byte(flags | encoding);
    this.out.counted(encoding === KeyFlag.utf8 ? encodeUtf8(chars) : chars, true);
  }

  private regexp({ pattern: { source, flags } }: Regexp): void {
    const bytes = internalBytes(source);
    this.out.byte(Mark.regexp);
    this.out.byte(+(bytes.length > LARGEST_BYTE));
    this.out.counted(bytes);
    this.out.counted(flags);
  }

  private code(code: Code): void {
    const source = deparse(code, this.site);
    if (/(?:^|;)$/.test(charsOf(source)))
      die(
        this.site,
        "The result of B::Deparse::coderef2text was empty - maybe you're trying to serialize an XS function?\n",
      );
    this.out.byte(Mark.code);
    this.slot(source);
  }

  private unstorable(item: Referent): void {
    if (!isTrue(setting("Storable::forgive_me"))) die(this.site, `Can't store ${item.type} items`);
    const description = `${item.type}(0x${addressOf(item).toString(16)})`;
    warn(this.site, `Can't store item ${description}`);
    this.text(`You lost ${description}`);
  }

  /** Returns false if the class has no `STORABLE_freeze`, or that declines. */
  private hooked(thing: Thing, stash: Stash): boolean {
    const hook = this.unhooked.has(stash) ? undefined : hookOf(stash, "freeze");
    if (!hook) return false;
    const [object, tie] = [referenceFor(thing), tieOfThing(thing)];
    const kind = thing instanceof Scalar ? 0 : HOOK_KINDS.indexOf(object.type);
    if (kind < 0) die(this.site, `Unexpected object type (${object.type}) in store_hook()`);
    const results = callList(hook, this.site, [object, this.cloning ? CLONING : 0]);
    if (results.length === 0) {
      if (this.classes.has(stash))
        die(this.site, `Too late to ignore hooks for ${this.cloning ? "cloning" : "storing"} class "${stash.name}"`);
      this.unhooked.add(stash);
      return false;
    }
    if (results.length > 1 && hookOf(stash, "attach"))
      die(this.site, `Freeze cannot return references if ${stash.name} class is using STORABLE_attach`);
    let tiedKind = tie ? HOOK_TIED + 1 + kind : undefined;
    const header = (flags: number): void => {
      this.out.byte(flags | (tie ? HOOK_TIED : kind));
      if (tiedKind !== undefined) this.out.byte(tiedKind);
      tiedKind = undefined;
    };
    this.out.byte(Mark.hook);
    const tags = results.slice(1).map((extra, index) => {
      if (!(extra instanceof Referent))
        die(this.site, `Item #${index + 1} returned by STORABLE_freeze for ${stash.name} is not a reference`);
      if (!this.tags.has(thingAt(extra))) {
        header(HookFlag.more);
        this.thing(thingAt(extra));
      }
      return this.tags.get(thingAt(extra))!;
    });
    this.hookRecord(stash, bytesOf(results[0]), tags, header);
    if (tie) this.thing(tie.cell);
    return true;
  }

  private hookRecord(stash: Stash, frozen: string, tags: number[], header: (flags: number) => void): void {
    const [known, name] = [this.classNumber(stash), bytesOf(fromChars(stash.name))];
    const long = (size: number, flag: number): number => (size > LARGEST_BYTE ? flag : 0);
    const sizes =
      long(known ?? name.length, HookFlag.longClass) |
      long(frozen.length, HookFlag.longString) |
      long(tags.length, HookFlag.longList);
    header(sizes | (known === undefined ? 0 : HookFlag.knownClass) | (tags.length > 0 ? HookFlag.list : 0));
    if (known === undefined) this.out.counted(name);
    else this.out.size(known);
    this.out.counted(frozen);
    if (tags.length > 0) this.out.size(tags.length);
    for (const tag of tags) this.out.word(tag, true);
  }
}
