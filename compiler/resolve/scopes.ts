// Which `my`, `state` and `our` names are in scope as the parser moves through the source.
import type { Binding, Sigil, Sub, VisibleName } from "../ast";
import { noteCapture, noteVisibleToEval } from "./captures";
import type { ResolveContext } from "./context";

interface Entry {
  /** With its sigil. */
  readonly key: string;
  readonly meaning: VisibleName;
  readonly scope: Scope;
  readonly sub: Sub | undefined;
  shadowed: Entry | undefined;
}

interface Scope {
  readonly outer: Scope | undefined;
  readonly introduced: Entry[];
  /** Declared by the current statement, and not in scope until its end: `my $x = $x` reads the outer one. */
  pending: Entry[];
  /** The latest declaration of each name, introduced or not. */
  declared: Map<string, Entry> | undefined;
}

const newScope = (outer: Scope | undefined): Scope => ({ outer, introduced: [], pending: [], declared: undefined });

export class Scopes {
  /** The sub being parsed. */
  sub: Sub;
  private scope = newScope(undefined);
  private readonly visible = new Map<string, Entry>();
  private readonly usedInherited = new Set<Binding>();
  private bindingCount = 0;
  /** Spares every bareword a look-up in the many files that have none. */
  hasLexicalSubs = false;

  constructor(private readonly context: ResolveContext) {
    for (const { sigil, name, package: home, prototype } of context.input.inherited) {
      const binding = this.newBinding(sigil === "*" ? "$" : sigil, name, "my", undefined);
      binding.prototype = prototype;
      this.add(
        sigil + name,
        home === undefined ? { kind: "lexical", binding } : { kind: "our", sigil, name, package: home },
      );
    }
    this.introduce();
    this.sub = this.enterSub("file", `${context.host.hints.package}::__ANON__`);
  }

  enter(): void {
    this.scope = newScope(this.scope);
  }

  leave(): void {
    const { introduced, outer } = this.scope;
    for (let index = introduced.length - 1; index >= 0; index--) {
      const { key, shadowed } = introduced[index];
      if (shadowed) this.visible.set(key, shadowed);
      else this.visible.delete(key);
    }
    this.scope = outer ?? this.scope;
  }

  enterSub(role: Sub["role"], name: string): Sub {
    const { at, line, host } = this.context;
    this.enter();
    this.sub = {
      role,
      name,
      parent: this.sub,
      at,
      line,
      hints: host.hints,
      prototype: undefined,
      attributes: [],
      signature: undefined,
      body: { kind: "block", at, statements: [] },
      captures: new Set(),
      hasEval: false,
    };
    return this.sub;
  }

  leaveSub(): void {
    this.leave();
    this.sub = this.sub.parent ?? this.sub;
  }

  /** Brings the names declared so far into scope. */
  introduce(): void {
    const { scope } = this;
    if (scope.pending.length === 0) return;
    for (const entry of scope.pending) {
      entry.shadowed = this.visible.get(entry.key);
      this.visible.set(entry.key, entry);
      scope.introduced.push(entry);
    }
    scope.pending = [];
  }

  declare(sigil: Binding["sigil"], name: string, declarator: Binding["declarator"]): Binding {
    this.warnIfMasking(declarator, sigil + name);
    const binding = this.newBinding(sigil, name, declarator, this.sub);
    this.add(sigil + name, { kind: "lexical", binding });
    return binding;
  }

  /** A variable for the parser's own use, which no name reaches. */
  temporary(name: string): Binding {
    return this.newBinding("$", name, "my", this.sub);
  }

  declareOur(sigil: Sigil, name: string): void {
    const key = sigil + name;
    const home = this.context.host.hints.package;
    const earlier = this.scope.declared?.get(key) ?? this.visible.get(key);
    if (earlier?.meaning.kind !== "our") this.warnIfMasking("our", key);
    else if (earlier.meaning.package === home && earlier.sub === this.sub) {
      this.context.warn("shadow", `"our" ${sigil === "&" ? "subroutine" : "variable"} ${key} redeclared`);
      if (earlier.scope !== this.scope) this.context.advise("shadow", 'Did you mean "local" instead of "our"?');
    }
    this.add(key, { kind: "our", sigil, name, package: home });
  }

  /** What a name means here, without counting as a use of it. */
  find(sigil: Sigil, name: string): VisibleName | undefined {
    if (sigil === "&" && !this.hasLexicalSubs) return undefined;
    const key = sigil + name;
    const entry = this.visible.get(key);
    if (entry) return entry.meaning;
    // `our $x = 0 unless defined $x` sees its own declaration.
    const pending = this.scope.declared?.get(key)?.meaning;
    return pending?.kind === "our" ? pending : undefined;
  }

  use(binding: Binding): void {
    if (binding.owner === this.sub) return;
    noteCapture(this.context, binding, this.sub);
    if (binding.owner || this.usedInherited.has(binding)) return;
    this.usedInherited.add(binding);
    this.context.input.onInheritedUse?.(binding.id, this.context.line);
  }

  /** The names that a string `eval` written here can see. */
  exposeToEval(): VisibleName[] {
    const names = Array.from(this.visible.values(), (entry) => entry.meaning);
    for (let sub: Sub | undefined = this.sub; sub; sub = sub.parent) sub.hasEval = true;
    for (const name of names) if (name.kind === "lexical") noteVisibleToEval(name.binding, this.sub);
    return names;
  }

  /** Whether this is outside every block of the file. */
  get isOutermost(): boolean {
    return this.scope.outer?.outer === undefined;
  }

  /** How many names the current statement has declared. */
  get pendingCount(): number {
    return this.scope.pending.length;
  }

  /** Records that the statement's declarations from number `from` on may be skipped at run time. */
  markConditional(from: number): void {
    const { pending } = this.scope;
    for (let index = from; index < pending.length; index++) {
      const { meaning } = pending[index];
      if (meaning.kind === "lexical") meaning.binding.conditional = true;
    }
  }

  private newBinding(
    sigil: Binding["sigil"],
    name: string,
    declarator: Binding["declarator"],
    owner: Sub | undefined,
  ): Binding {
    const id = this.bindingCount++;
    return {
      id,
      sigil,
      name,
      declarator,
      owner,
      captured: false,
      firstInstance: false,
      seenByEval: false,
      outlivedByEval: false,
      conditional: false,
    };
  }

  private add(key: string, meaning: VisibleName): void {
    const { scope } = this;
    const entry: Entry = { key, meaning, scope, sub: this.sub, shadowed: undefined };
    if (key[0] === "&") this.hasLexicalSubs = true;
    scope.pending.push(entry);
    (scope.declared ??= new Map()).set(key, entry);
  }

  private warnIfMasking(declarator: string, key: string): void {
    const earlier = this.scope.declared?.get(key);
    if (!earlier) return;
    const what = key[0] === "&" ? "subroutine" : "variable";
    const where = this.scope.pending.includes(earlier) ? "statement" : "scope";
    this.context.warn("shadow", `"${declarator}" ${what} ${key} masks earlier declaration in same ${where}`);
  }
}
