// The state of emitting one step: where statements go, which names are taken, and what is hoisted to the top.
import type * as js from "estree";
import type { HelperName } from "../../runtime/builtins/catalogue";
import type { Hints } from "../../runtime/core/hints";
import type { Site } from "../../runtime/core/site";
import type * as ir from "../ir";
import * as b from "./builders";

export interface EmitOptions {
  counting: boolean;
  /** A file name to take from the unit at run time. */
  file?: string;
}

/** A scope being emitted, with the variables that hold what it must restore. */
export interface OpenScope {
  node: ir.Scope;
  mark?: js.Identifier;
  match?: js.Identifier;
}

export interface OpenLabel {
  label: ir.Label;
  isLoop: boolean;
  /** How many scopes were open around it. */
  depth: number;
  /** Given when a jump needs it. */
  name?: string;
}

/** The variables in which one function keeps the operands and results of arithmetic. */
export class Numbers {
  readonly names: string[] = [];
  inUse = 0;

  take(): js.Identifier {
    return b.id((this.names[this.inUse++] ??= `n${this.inUse}`));
  }
}

export const identifierFrom = (text: string): string => text.replace(/\W/g, "_").slice(0, 40);

export class Emitter {
  readonly helpers = new Set<string>();
  /** Declarations that run once, before everything else. */
  readonly constants: js.Statement[] = [];
  /** Statements that must run before the expression being emitted. */
  out: js.Statement[] = [];
  scopes: OpenScope[] = [];
  labels: OpenLabel[] = [];
  frame: ir.Temp | undefined;
  /** Undefined outside every function. */
  numbers: Numbers | undefined;
  /** The temp that holds a mark, if there can be no temporaries above it at this point. */
  cleanAbove: string | undefined;
  readonly hoisted = new Set<ir.Variable>();

  private readonly shared = new Map<unknown, js.Identifier>();
  private readonly serials = new Map<string, number>();
  private readonly names = new Map<ir.Variable, string>();
  private readonly visible: string[] = [];
  private readonly taken = new Set<string>();

  constructor(readonly options: EmitOptions) {}

  helper(name: HelperName, ...args: js.Expression[]): js.Expression {
    return b.call(this.helperValue(name), args);
  }

  helperValue(name: HelperName): js.Identifier {
    this.helpers.add(name);
    return b.id(name);
  }

  /** Ends in `$` and a number, as no helper and no Perl variable does. */
  unique(hint: string): js.Identifier {
    const base = identifierFrom(hint);
    const serial = (this.serials.get(base) ?? 0) + 1;
    this.serials.set(base, serial);
    return b.id(`${base}$${serial}`);
  }

  /** Evaluates it now, into a variable. */
  spill(value: js.Expression, hint = "value"): js.Identifier {
    const name = this.unique(hint);
    this.out.push(b.declare("const", [name.name, value]));
    return name;
  }

  /** `var`, because V8 tests a `const` for being initialised wherever a closure reads it. */
  constant(key: unknown, hint: string, create: () => js.Expression): js.Identifier {
    let name = this.shared.get(key);
    if (!name) {
      const { numbers, cleanAbove } = this;
      this.numbers = undefined;
      const [before, value] = this.collect(create);
      Object.assign(this, { numbers, cleanAbove });
      this.shared.set(key, (name = this.unique(hint)));
      this.constants.push(...before, b.declare("var", [name.name, value]));
    }
    return b.id(name.name);
  }

  site({ hints, line, operation, operands, ...more }: Site): js.Identifier {
    const lexical = this.hints(hints);
    const extras = Object.keys(more).length > 0 ? more : undefined;
    const key = `${lexical.name} ${line} ${operation} ${operands?.join()} ${extras ? JSON.stringify(extras) : ""}`;
    return this.constant(key, `line${line}`, () => {
      const details: unknown[] = [operation, operands, extras];
      while (details.length > 0 && details.at(-1) === undefined) details.pop();
      return this.helper("site", lexical, b.literal(line), ...details.map(b.data));
    });
  }

  private hints(hints: Hints): js.Identifier {
    return this.constant(hints, "hints", () => {
      if (hints.file !== this.options.file) return b.object(b.entriesOf({ ...hints }));
      return b.call(b.member(b.id("unit"), "inFile"), [b.object(b.entriesOf({ ...hints, file: undefined }))]);
    });
  }

  /** Emits something apart, giving the statements that it needs first. */
  collect<T>(emit: () => T): [js.Statement[], T] {
    const outer = this.out;
    const inner = (this.out = []);
    const result = emit();
    this.out = outer;
    return [inner, result];
  }

  /** The same for a JavaScript block, whose names are free again afterwards. */
  nested(emit: () => void): js.Statement[] {
    const count = this.visible.length;
    const [statements] = this.collect(emit);
    while (this.visible.length > count) this.taken.delete(this.visible.pop()!);
    return statements;
  }

  /** `$area` for a scalar. It gets a suffix only if it would hide another. */
  introduce(variable: ir.Variable): string {
    const name = identifierFrom(variable.name);
    const base =
      variable.sigil === "$" ? `$${name}` : `${name}$${{ "@": "array", "%": "hash", "&": "sub" }[variable.sigil]}`;
    const chosen = this.taken.has(base) ? `${base}${this.unique("$").name.slice(1)}` : base;
    this.taken.add(chosen);
    this.visible.push(chosen);
    this.names.set(variable, chosen);
    return chosen;
  }

  nameOf(variable: ir.Variable): js.Identifier | undefined {
    const name = this.names.get(variable);
    return name !== undefined && this.taken.has(name) ? b.id(name) : undefined;
  }
}
