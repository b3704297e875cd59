// Reads a `pack` template into items. A fault becomes an item too, because perl reports it only on getting there.
import { TemplateReader } from "../templates";
import { type NumberFormat, numberFormat } from "./numbers";

export class Item {
  /** Its letter, `(` for a group, or "" for a fault. */
  type = "";
  /** It has `!`. */
  native = false;
  count = 1;
  /** How the count was given. */
  repeat: "once" | "count" | "star" = "once";
  /** It is followed by `/`, and so holds the count of the next item. */
  slash = false;
  group: Item[] = [];
  number: NumberFormat | undefined = undefined;
  warnings: string[] | undefined = undefined;
  fault = "";
}

class Fault {
  constructor(readonly message: string) {}
}

const NATIVE_TYPES = "sSiIlLxXnNvV@.";
const ORDERED_TYPES = "sSiIlLqQjJfFdDpP(";
const DEEPEST = 100;

class Reader extends TemplateReader {
  constructor(
    template: string,
    private readonly action: string,
    /** The byte order of the enclosing groups. */
    private readonly order: string,
    private readonly depth: number,
    /** Only the first comma of a template earns a warning. */
    private readonly commas = { seen: false },
  ) {
    super(template);
  }

  items(): Item[] {
    const items: Item[] = [];
    while (this.skipBlanks()) {
      const item = new Item();
      items.push(item);
      try {
        this.item(item);
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        item.type = "";
        item.number = undefined;
        item.fault = error.message;
        break;
      }
    }
    return items;
  }

  private fail(message: string): never {
    throw new Fault(`${message} in ${this.action}`);
  }

  private warn(item: Item, message: string): void {
    (item.warnings ??= []).push(`${message} in ${this.action}`);
  }

  /** Says whether anything is left. */
  private skipBlanks(): boolean {
    this.take(/(?:[ \t\n\r\f\v]+|#[^\n]*)+/y);
    return this.at < this.template.length;
  }

  private startsCount(): boolean {
    return /[\d*[]/.test(this.template.charAt(this.at));
  }

  /** The text up to the bracket that closes the one just read. */
  private enclosed(closer: string): string {
    const start = this.at;
    const closers = [closer];
    while (closers.length > 0) {
      if (!this.skipBlanks()) throw new Fault(`No group ending character '${closers.pop()}' found in template`);
      const char = this.template[this.at++];
      if (char === closers[closers.length - 1]) closers.pop();
      else if (char === "(" || char === "[") closers.push(char === "(" ? ")" : "]");
    }
    return this.template.slice(start, this.at - 1);
  }

  private item(item: Item): void {
    while (this.skip(",")) {
      if (!this.commas.seen) this.warn(item, "Invalid type ','");
      this.commas.seen = true;
      if (!this.skipBlanks()) return void Object.assign(item, { type: "x", count: 0 });
    }
    const type = (item.type = this.template[this.at++]);
    if (type === "(" && this.startsCount()) this.fail("()-group starts with a count");
    const body = type === "(" ? this.enclosed(")") : undefined;
    if (body !== undefined && this.depth >= DEEPEST) this.fail("Too deeply nested ()-groups");
    const order = this.modifiers(item);
    if (body !== undefined) item.group = new Reader(body, this.action, order, this.depth + 1, this.commas).items();
    item.number = numberFormat(type, item.native, order === ">");
    this.count(item);
    this.skipBlanks();
    item.slash = this.skip("/");
    if (item.slash && this.startsCount()) this.fail("'/' does not take a repeat count");
  }

  /** Returns the byte order. */
  private modifiers(item: Item): string {
    const { type } = item;
    let order = "";
    for (const modifier of this.take(/[!<>]+/y)) {
      const allowed = modifier === "!" ? NATIVE_TYPES : ORDERED_TYPES;
      if (!allowed.includes(type)) this.fail(`'${modifier}' allowed only after types ${allowed}`);
      if (modifier === "!" ? item.native : order === modifier) {
        this.warn(item, `Duplicate modifier '${modifier}' after '${type}'`);
      } else if (modifier === "!") item.native = true;
      else if (order) this.fail(`Can't use both '<' and '>' after type '${type}'`);
      else if (this.order && this.order !== modifier) {
        this.fail(`Can't use '${modifier}' in a group with different byte-order`);
      } else order = modifier;
    }
    return order || this.order;
  }

  private count(item: Item): void {
    if (!this.startsCount()) return;
    item.repeat = this.skip("*") ? "star" : "count";
    if (item.repeat === "star") return;
    const written = this.skip("[") ? this.enclosed("]") : this.take(/\d+/y);
    const digits = /^\d+/.exec(written)?.[0];
    if (digits === undefined)
      item.count = this.measure(new Reader(written, this.action, this.order, this.depth).items());
    else if ((item.count = Number(digits)) >= 2 ** 63) throw new Fault("pack/unpack repeat count overflow");
    else if (digits !== written) this.fail("Malformed integer in []");
  }

  /** How many bytes the items take. */
  private measure(items: Item[]): number {
    let total = 0;
    for (const item of items) {
      if (item.fault) throw new Fault(item.fault);
      if (item.repeat === "star") this.fail("Within []-length '*' not allowed");
      total += this.sizeOf(item, total);
      if (total < 0) this.fail("'X' outside of string");
    }
    return total;
  }

  private sizeOf(item: Item, position: number): number {
    const { type, count, number } = item;
    if (number) return number.size * (type === "P" ? 1 : count);
    if (type === "(") return count * this.measure(item.group);
    if (type === "x" || type === "X") return movement(item, count, position);
    if ("aAZWU".includes(type)) return count;
    if ("bB".includes(type)) return Math.ceil(count / 8);
    if ("hH".includes(type)) return Math.ceil(count / 2);
    if (type === "%") return 0;
    this.fail(".@/wu".includes(type) ? `Within []-length '${type}' not allowed` : `Invalid type '${type}'`);
  }
}

/** How far `x` or `X` moves from a position. With `!` it goes to a multiple of the count. */
export function movement({ type, native }: Item, count: number, position: number): number {
  if (!native) return type === "x" ? count : -count;
  const past = position % (count || 1);
  return type === "X" ? -past : past && count - past;
}

export const parseTemplate = (template: string, action: "pack" | "unpack"): Item[] =>
  new Reader(template, action, "", 0).items();
