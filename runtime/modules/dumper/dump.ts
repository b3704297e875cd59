// Writes a data structure as Perl source.
import { callScalar } from "../../core/calls";
import { Code } from "../../core/code";
import { die } from "../../core/errors";
import { Glob, GlobValue } from "../../core/glob";
import { findMethod } from "../../core/methods";
import type { Site } from "../../core/site";
import { attempt } from "../../core/try";
import { warn } from "../../core/warnings";
import { Regexp } from "../../regex/regexp";
import { encodeUtf8 } from "../../text/utf8";
import { PerlArray } from "../../values/array";
import { isTrue, stringify, toChars } from "../../values/convert";
import { PerlHash } from "../../values/hash";
import { Referent } from "../../values/referent";
import { newScalar, referenceTo, Scalar, ScalarRef, valueOf } from "../../values/scalar";
import { charsOf, fromChars, isBytes, VersionString } from "../../values/text";
import type { Slot, Value } from "../../values/value";
import { deparse, elementSlot, entrySlot, sortedKeys } from "../extension/structure";
import { singleQuoted } from "./quoting";
import type { Style } from "./style";

/** The expression for each thing dumped so far, and whether its dump is complete. */
export type Seen = Map<Referent, { name: string; finished: boolean }>;

/** Perl's own number for a handle's type, which its warning shows. */
const IO_TYPE = 15;

/** The start of an element's name: `$a->`, or `$a[0]` as it is, since subscripts need no arrow between them. */
function beforeSubscript(name: string): string {
  if (name[0] === "@" || name[0] === "%") return `$${name.slice(1)}`;
  const last = name[name.length - 1];
  const isDereference = name.length > 4 && (name[1] === "{" || (name[0] === "\\" && name[2] === "{"));
  const isGlobSlot = name[0] === "*" && /\{(?:SCALAR|ARRAY|HASH)\}$/.test(name);
  return (last !== "]" && last !== "}") || isDereference || isGlobSlot ? `${name}->` : name;
}

export class Dump {
  /** The assignments that complete a value under `Purity`. */
  private fixes: string[] = [];

  constructor(
    private readonly style: Style,
    private readonly seen: Seen,
    private readonly site: Site,
  ) {}

  statement(slot: Slot, name: string): string {
    const { terse, indent, pad, separator } = this.style;
    this.fixes = [];
    const text = this.slot(slot, name, 0, indent >= 2 && !terse ? " ".repeat(name.length + 3) : "");
    const first = pad + (terse && this.fixes.length === 0 ? text : `${name} = ${text};`) + separator;
    return first + this.fixes.map((fix) => `${pad}${fix};${separator}`).join("");
  }

  /** `margin` lines the value up under the text before it. */
  private slot(slot: Slot, name: string, level: number, margin: string): string {
    const value = valueOf(slot);
    if (value instanceof Referent) return this.reference(value, name, level, margin);
    if (!(slot instanceof Scalar)) return this.scalar(value);
    const identity = referenceTo(slot);
    const known = this.seen.get(identity);
    if (known?.finished) return `\${${known.name}}`;
    if (!known) this.seen.set(identity, { name: `\\${name}`, finished: false });
    return this.finish(identity, this.scalar(value));
  }

  private finish(referent: Referent, text: string): string {
    const entry = this.seen.get(referent);
    if (this.style.deepCopy) this.seen.delete(referent);
    else if (entry) entry.finished = true;
    return text;
  }

  private scalar(value: Value): string {
    if (value === undefined) return "undef";
    if (value instanceof GlobValue) return this.glob(value.glob);
    return value instanceof VersionString ? value.literal : this.style.quoting.scalar(value);
  }

  private reference(given: Referent, name: string, level: number, margin: string): string {
    const { style } = this;
    const referent = style.freezer ? this.freeze(given) : given;
    const known = this.seen.get(referent);
    if (known) return this.backReference(referent, name, known.name, level);
    const sigil = name[0] === "*" && referent instanceof Code ? "&" : name[0];
    this.seen.set(referent, { name: "@%&".includes(sigil) ? `\\${sigil}${name.slice(1)}` : name, finished: false });
    if (!style.purity && style.maxDepth > 0 && level >= style.maxDepth) return `'${toChars(referent, this.site)}'`;
    if (style.maxRecurse > 0 && level >= style.maxRecurse)
      die(this.site, `Recursion limit of ${style.maxRecurse} exceeded`);
    const className = referent.blessed?.name;
    if (className === undefined || (className === "Regexp" && referent instanceof Regexp))
      return this.finish(referent, this.contents(referent, name, level, margin));
    const inner = style.indent >= 2 ? margin + " ".repeat(style.pure ? 7 : style.bless.length + 2) : margin;
    const quoted = singleQuoted(style.pure || isBytes(className) ? className : encodeUtf8(className));
    const text = `${style.bless}( ${this.contents(referent, name, level, inner)}, ${quoted} )`;
    return this.finish(referent, style.toaster ? `${text}->${style.toaster}()` : text);
  }

  /** The freezer may put another reference in place of its argument. */
  private freeze(object: Referent): Referent {
    const cell = newScalar(object);
    const method = object.blessed && findMethod(object.blessed, this.style.freezer);
    const failure = method && attempt(this.site, () => callScalar(method, this.site, [cell]));
    if (failure) warn(this.site, `WARNING(Freezer method call failed): ${toChars(failure.value)}`);
    return cell.value instanceof Referent ? cell.value : object;
  }

  private backReference(referent: Referent, name: string, earlier: string, level: number): string {
    if (this.style.purity && level > 0) {
      this.fixes.push(`${name} = ${earlier}`);
      return referent instanceof PerlHash ? "{}" : referent instanceof PerlArray ? "[]" : "do{my $o}";
    }
    if (name[0] !== "@" && name[0] !== "%") return earlier;
    return earlier.startsWith(`\\${name[0]}`) ? earlier.slice(1) : `${name[0]}{${earlier}}`;
  }

  private contents(referent: Referent, name: string, level: number, margin: string): string {
    if (referent instanceof PerlHash) return this.hash(referent, name, level, margin);
    if (referent instanceof PerlArray) return this.array(referent, name, level, margin);
    if (referent instanceof Code) return this.code(referent, level, margin);
    if (referent instanceof Glob) return `\\${this.glob(referent)}`;
    if (referent instanceof Regexp) {
      const { source: pattern, flags } = referent.pattern;
      return `qr/${this.style.quoting.pattern(pattern)}/${flags}`;
    }
    if (referent instanceof ScalarRef) {
      const text = this.slot(referent.target, `\${${name}}`, level + 1, margin);
      return referent.blessed && referent.type !== "GLOB" ? `do{\\(my $o = ${text})}` : `\\${text}`;
    }
    if (this.style.pure) die(this.site, `Can't handle '${referent.type}' type`);
    warn(this.site, `cannot handle ref type ${referent.type === "IO" ? IO_TYPE : IO_TYPE - 1}`);
    return "";
  }

  private lineStart(level: number, margin: string): string {
    const { separator, pad, step } = this.style;
    return separator + pad + margin + step.repeat(level);
  }

  private enclose(items: string[], brackets: string, level: number, margin: string): string {
    if (items.length === 0) return brackets;
    const end = (this.style.trailingComma ? "," : "") + this.lineStart(level, margin);
    return brackets[0] + items.join(",") + end + brackets[1];
  }

  private array(array: PerlArray, name: string, level: number, margin: string): string {
    const prefix = beforeSubscript(name);
    const start = this.lineStart(level + 1, margin);
    const items: string[] = [];
    for (let i = 0, size = array.length; i < size; i++) {
      const text = this.slot(elementSlot(array, i, this.site), `${prefix}[${i}]`, level + 1, margin);
      items.push(this.style.indent >= 3 ? `${start}#${i}${start}${text}` : start + text);
    }
    return this.enclose(items, name[0] === "@" ? "()" : "[]", level, margin);
  }

  private hash(hash: PerlHash, name: string, level: number, margin: string): string {
    const { quoting, pair, indent } = this.style;
    const prefix = beforeSubscript(name);
    const start = this.lineStart(level + 1, margin);
    const items = this.keys(hash).map((key) => {
      const quoted = quoting.key(stringify(key));
      const inner = indent >= 2 ? margin + " ".repeat(quoted.length + 4) : margin;
      return (
        start + quoted + pair + this.slot(entrySlot(hash, key, this.site), `${prefix}{${quoted}}`, level + 1, inner)
      );
    });
    return this.enclose(items, name[0] === "%" ? "()" : "{}", level, margin);
  }

  private keys(hash: PerlHash): Value[] {
    const { sortKeys, pure } = this.style;
    if (!(sortKeys instanceof Code)) return isTrue(sortKeys) ? sortedKeys(hash, this.site) : hash.keys(this.site);
    const keys = callScalar(sortKeys, this.site, [hash]);
    if (keys instanceof PerlArray) return keys.values();
    warn(this.site, `Sortkeys subroutine did not return ARRAYREF${pure ? "" : "\n"}`);
    return [];
  }

  private code(code: Code, level: number, margin: string): string {
    if (this.style.deparse)
      return `sub ${charsOf(deparse(code, this.site)).split("\n").join(this.lineStart(level, margin))}`;
    if (this.style.purity) warn(this.site, "Encountered CODE ref, using dummy placeholder");
    return 'sub { "DUMMY" }';
  }

  private glob(glob: Glob): string {
    const own = glob.fullName === "main::" ? "" : glob.fullName.replace(/^main::/, "::");
    const { quoting } = this.style;
    const name = quoting.plainGlob.test(own) ? `*${own}` : `*{${quoting.string(fromChars(own))}}`;
    if (!this.style.purity) return name;
    const { scalar, array, hash } = glob.slots;
    const parts = { SCALAR: scalar.get() === undefined ? undefined : referenceTo(scalar), ARRAY: array, HASH: hash };
    for (const [kind, part] of Object.entries(parts)) {
      if (!part) continue;
      // Its place is taken first, because the fixes that its contents need must follow it.
      const place = this.fixes.push("") - 1;
      const margin = this.style.indent >= 2 ? " ".repeat(name.length + 3) : "";
      const text = this.reference(part, `${name}{${kind}}`, 0, margin);
      this.fixes[place] = `${name} = ${text}`;
    }
    return name;
  }
}
