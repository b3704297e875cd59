// Thaws a data structure.
import { attach } from "../../builtins/tie/functions";
import { Tie } from "../../builtins/tie/tie";
import { callCode, callScalar } from "../../core/calls";
import { Code } from "../../core/code";
import { die } from "../../core/errors";
import { inheritsFrom } from "../../core/inheritance";
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { blessInto } from "../../lifetimes/global";
import { weaken } from "../../lifetimes/weak";
import { loadModule } from "../../loader/require";
import { tableOf } from "../../operators/overload-table";
import { decodeUtf8Loosely } from "../../text/utf8";
import { newArray, type PerlArray } from "../../values/array";
import { isTrue, stringify, toChars } from "../../values/convert";
import { newHash, type PerlHash } from "../../values/hash";
import { Referent } from "../../values/referent";
import { newScalar, readOnlyCell, Scalar } from "../../values/scalar";
import { charsOf, flaggedIf, Text, VersionString } from "../../values/text";
import { type Value, VOID } from "../../values/value";
import { setting } from "../extension/arguments";
import { setReadOnly } from "../internals/read-only";
import { restrictionOf, setRestricted } from "../internals/restricted-hash";
import { BLESS_OK, CLONING, HOOK_TIED, HookFlag, KeyFlag, Mark, TIE_OK } from "./format";
import { type Image, Truncated } from "./image";
import { compileRegexp, evaluate } from "./revival";
import { hookOf, referenceFor, type Thing, thingAt } from "./things";

type Variable = Scalar | PerlArray | PerlHash;

/** In the order of `HOOK_KINDS`. */
const MAKERS: (() => Variable)[] = [newScalar, newArray, newHash];
/** Format 1 puts the class after an item, and closes each with a mark. */
const OLD_END = 0x58;
const OLD_LONG_CLASS = 0x42;

export class Reader {
  private readonly seen: Thing[] = [];
  private readonly classes: string[] = [];
  /** Weakened last, when all that keeps their targets alive is in place. */
  private readonly weak: Scalar[] = [];
  private readonly site: Site;

  constructor(
    private readonly image: Image,
    private readonly allowed: number,
    private readonly cloning = false,
  ) {
    this.site = image.site;
  }

  thaw(): Value {
    try {
      const root = referenceFor(this.thing());
      this.weak.forEach(weaken);
      return root;
    } catch (thrown) {
      if (thrown instanceof Truncated) return undefined;
      throw thrown;
    }
  }

  private thing(className?: string, mark = this.image.byte()): Thing {
    const { image } = this;
    if (mark === Mark.seen) return this.earlier();
    const thing = this.fresh(mark, className);
    while (image.major < 2 && (mark = image.byte()) !== OLD_END)
      this.bless(thing, image.counted(mark === OLD_LONG_CLASS));
    return thing;
  }

  private earlier(): Thing {
    const tag = this.image.word(true);
    return this.seen[tag] ?? die(this.site, `Object #${tag} should have been retrieved already`);
  }

  private cell(mark?: number): Scalar {
    const thing = this.thing(undefined, mark);
    return thing instanceof Scalar ? thing : this.image.dieUnknown(0);
  }

  private bless(thing: Thing, className: string | undefined): void {
    if (className !== undefined && this.allowed & BLESS_OK) blessInto(referenceFor(thing), perl.stash(className));
  }

  /** Numbers a thing before its contents are read, since they may refer to it. */
  private note<T extends Thing>(thing: T, className?: string): T {
    this.seen.push(thing);
    this.bless(thing, className);
    return thing;
  }

  private fresh(mark: number, className: string | undefined): Thing {
    const { image } = this;
    switch (mark) {
      case Mark.array:
        return this.array(this.note(newArray(), className));
      case Mark.hash:
      case Mark.flaggedHash:
        return this.hash(this.note(newHash(), className), mark === Mark.flaggedHash);
      case Mark.reference:
      case Mark.overloaded:
      case Mark.weak:
      case Mark.weakOverloaded:
        return this.reference(this.note(newScalar(), className), mark);
      case Mark.bless:
      case Mark.blessAgain: {
        const size = image.byte();
        return this.thing(this.className(size & 0x80 ? image.word() : size, mark === Mark.blessAgain));
      }
      case Mark.hook:
        return this.hooked();
      case Mark.tiedScalar:
        return this.tie(this.note(newScalar(), className));
      case Mark.tiedArray:
      case Mark.tiedHash:
        return this.tie(this.note(mark === Mark.tiedHash ? newHash() : newArray(), className));
      case Mark.tiedKey:
      case Mark.tiedIndex: {
        const tag = this.seen.push(newScalar()) - 1;
        const cell =
          mark === Mark.tiedKey
            ? this.tie(newHash()).cell(this.cell().get())
            : this.tie(newArray()).cell(image.word() | 0);
        return (this.seen[tag] = cell);
      }
      case Mark.regexp:
        return this.note(compileRegexp(image.counted(image.byte() & 1), image.counted(false), this.site), className);
      case Mark.code:
        return this.code(className);
      case Mark.yes:
      case Mark.no:
        return this.note(readOnlyCell(mark === Mark.yes));
      default:
        return this.note(newScalar(this.value(mark)), className);
    }
  }

  private value(mark: number): Value {
    const { image } = this;
    switch (mark) {
      case Mark.undef:
      case Mark.theUndef:
      case Mark.undefElement:
        return undefined;
      case Mark.byte:
        return image.byte() - 128;
      case Mark.networkInteger:
        return image.word(true) | 0;
      case Mark.integer:
        return image.integer();
      case Mark.double:
        return image.double();
      case Mark.string:
      case Mark.longString:
        return image.counted(mark === Mark.longString);
      case Mark.text:
      case Mark.longText:
        return new Text(decodeUtf8Loosely(image.counted(mark === Mark.longText)));
      case Mark.version:
      case Mark.longVersion: {
        const literal = image.counted(mark === Mark.longVersion);
        return new VersionString(stringify(this.value(image.byte())), literal);
      }
      default:
        return image.dieUnknown(mark);
    }
  }

  /** `size` is the length of a new name, or the number of a known one. */
  private className(size: number, known: boolean): string {
    if (known) return this.classes[size] ?? die(this.site, `Class name #${size} should have been seen already`);
    return this.classes[this.classes.push(this.image.bytes(size)) - 1];
  }

  private array(array: PerlArray): PerlArray {
    const size = this.image.word();
    for (let i = 0; i < size; i++) {
      const mark = this.image.byte();
      const cell = this.cell(mark);
      if (mark !== Mark.theUndef) array.bind(i, cell);
    }
    array.resize(size);
    return array;
  }

  private hash(hash: PerlHash, flagged: boolean): PerlHash {
    const { image } = this;
    const restricted = flagged && image.byte() & 1;
    const hidden: string[] = [];
    for (let left = image.word(); left > 0; left--) {
      const cell = this.cell();
      const flags = flagged ? image.byte() : 0;
      const bytes = flags & KeyFlag.scalar ? toChars(this.cell().get()) : image.counted(true);
      const key =
        flags & KeyFlag.utf8 ? new Text(decodeUtf8Loosely(bytes)) : flaggedIf((flags & KeyFlag.wasUtf8) !== 0, bytes);
      if (flags & KeyFlag.placeholder) hidden.push(charsOf(key));
      else hash.bind(key, cell);
      if (restricted && flags & KeyFlag.locked) setReadOnly(cell, true);
    }
    if (restricted) setRestricted(hash, true);
    for (const key of hidden) restrictionOf(hash)?.hidden.add(key);
    return hash;
  }

  private reference(cell: Scalar, mark: number): Scalar {
    const target = referenceFor(this.thing());
    cell.set(target);
    if (mark === Mark.weak || mark === Mark.weakOverloaded) this.weak.push(cell);
    if ((mark === Mark.overloaded || mark === Mark.weakOverloaded) && target.blessed && !tableOf(target))
      loadModule(target.blessed.name, this.site);
    return cell;
  }

  private tie<T extends Variable>(variable: T): T {
    if (!(this.allowed & TIE_OK)) die(this.site, "Tying is disabled.");
    attach(variable, new Tie(this.cell().get(), this.site));
    return variable;
  }

  private code(className: string | undefined): Thing {
    const tag = this.seen.push(newScalar()) - 1;
    const text = stringify(this.cell().get());
    const source = flaggedIf(text instanceof Text, `sub ${charsOf(text)}`);
    const evaluator = setting("Storable::Eval");
    if (!isTrue(evaluator)) {
      if (!isTrue(setting("Storable::forgive_me")))
        die(this.site, "Can't eval, please set $Storable::Eval to a true value");
      return (this.seen[tag] = newScalar(source));
    }
    const code = evaluate(source, evaluator, this.site);
    if (!(code instanceof Code)) die(this.site, `code ${charsOf(source)} did not evaluate to a subroutine reference\n`);
    this.bless(code, className);
    return (this.seen[tag] = code);
  }

  private hooked(): Thing {
    const { image } = this;
    let flags = image.byte();
    const isTied = (flags & HookFlag.kind) === HOOK_TIED;
    const make = MAKERS[isTied ? image.byte() - HOOK_TIED - 1 : flags & HookFlag.kind] ?? image.dieUnknown(0);
    const variable = make();
    const tag = this.seen.push(variable) - 1;
    for (; flags & HookFlag.more; flags = image.byte()) this.thing();
    const className = this.className(image.size(flags & HookFlag.longClass), (flags & HookFlag.knownClass) !== 0);
    const frozen = image.counted(flags & HookFlag.longString);
    const extras: Referent[] = [];
    for (let left = flags & HookFlag.list ? image.size(flags & HookFlag.longList) : 0; left > 0; left--)
      extras.push(referenceFor(this.earlier()));
    if (this.allowed & BLESS_OK) this.seen[tag] = this.revive(variable, className, frozen, extras);
    return isTied ? this.tie(variable) : this.seen[tag];
  }

  private revive(variable: Variable, className: string, frozen: string, extras: Referent[]): Thing {
    const { site } = this;
    const cloning = this.cloning ? CLONING : 0;
    const stash = perl.stash(className);
    if (!hookOf(stash, "attach") && !hookOf(stash, "thaw")) loadModule(className, site);
    const attacher = hookOf(stash, "attach");
    if (attacher) {
      if (extras.length > 0) die(site, "STORABLE_attach called with unexpected references");
      const object = callScalar(attacher, site, [className, cloning, frozen]);
      if (object instanceof Referent && object.blessed && inheritsFrom(object.blessed, className))
        return thingAt(object);
      die(site, `STORABLE_attach did not return a ${className} object`);
    }
    const hook =
      hookOf(stash, "thaw") ??
      die(site, `No STORABLE_thaw defined for objects of class ${className} (even after a "require ${className};")`);
    this.bless(variable, className);
    callCode(hook, site, VOID, [referenceFor(variable), cloning, frozen, ...extras]);
    return variable;
  }
}
