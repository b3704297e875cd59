// Seeded Perl programs that move blessed and weak references about, and print when each object is destroyed.

const PRELUDE = `use strict; no warnings; use Scalar::Util 'weaken';
our ($global, @global, $serial);
sub Thing::DESTROY { print "d$_[0][0] " unless \${^GLOBAL_PHASE} eq 'DESTRUCT' }
sub make { bless [++$serial, @_], 'Thing' }
sub same { $_[0] }
sub copy { my ($first) = @_; return $first }
sub last_of { my @all = @_; print "l "; return $all[-1] }
sub clear { undef $_[0]; print "c " }
sub fail { my $held = shift; die $held }
sub forward { unshift @_, make(); goto &last_of }
sub id { ref $_[0] eq 'Thing' ? $_[0][0] : '-' }
sub run { $serial = 0; eval { $_[0]->(); 1 }; print "end "; $@ = ''; undef $global; @global = (); print "\\n" }
`;

interface Scope {
  scalars: string[];
  arrays: string[];
  // Perl frees a hash in an order of its own, so each has a single key.
  hashes: string[];
  closures: string[];
  inLoop: boolean;
}

class Generator {
  private names = 0;

  constructor(private state: number) {}

  private below(limit: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  private pick<T>(choices: T[]): T {
    return choices[this.below(choices.length)];
  }

  private place(scope: Scope): string {
    const elements = [
      ...scope.arrays.map((name) => `$${name}[${this.below(2)}]`),
      ...scope.hashes.map((name) => `$${name}{k}`),
    ];
    return this.pick([...scope.scalars, ...scope.scalars, ...elements]);
  }

  private value(scope: Scope, depth = 2): string {
    const inner = () => this.value(scope, depth - 1);
    if (depth === 0) return this.below(2) ? "make()" : this.place(scope);
    return this.pick([
      () => "make()",
      () => "make()",
      () => this.place(scope),
      () => this.place(scope),
      () => "undef",
      () => `make(${inner()})`,
      () => `[${inner()}, ${inner()}]`,
      () => `+{ k => ${inner()} }`,
      () => `\\${this.pick(scope.scalars)}`,
      () => `same(${inner()})`,
      () => `copy(${inner()})`,
      () => `last_of(${inner()}, ${inner()})`,
      () => `forward(${inner()})`,
    ])();
  }

  private declare(names: string[], sigil: string): string {
    const name = `v${++this.names}`;
    names.push(sigil === "$" ? `$${name}` : name);
    return `my ${sigil}${name}`;
  }

  private statement(scope: Scope, depth: number): string {
    const value = () => this.value(scope);
    const place = () => this.place(scope);
    const array = () => `@${this.pick(scope.arrays)}`;
    const declared = (names: string[], sigil: string, initial: string) => `${this.declare(names, sigil)} = ${initial};`;
    const block = (inLoop = scope.inLoop, extra: string[] = []) =>
      `{ ${this.block({ ...scope, scalars: [...scope.scalars, ...extra], inLoop }, depth - 1)} }`;
    const simple = [
      () => declared(scope.scalars, "$", value()),
      () => declared(scope.scalars, "$", value()),
      () => declared(scope.arrays, "@", `(${value()}, ${value()})`),
      () => declared(scope.hashes, "%", `(k => ${value()})`),
      () => `${place()} = ${value()};`,
      () => `${place()} = ${value()};`,
      () => `undef ${place()};`,
      () => `clear(${place()});`,
      () => `${value()};`,
      () => `push ${array()}, ${value()};`,
      () => `unshift ${array()}, ${value()};`,
      () => `${this.pick(["shift", "pop"])} ${array()};`,
      () => `${place()} = ${this.pick(["shift", "pop"])} ${array()};`,
      () => `splice ${array()}, 0, 1;`,
      () => `${array()} = ();`,
      () => (scope.hashes.length > 0 ? `delete $${this.pick(scope.hashes)}{k};` : ""),
      () => ((target) => `weaken ${target} if ref ${target};`)(place()),
      () => `print id(${place()}), " ";`,
      () => `local $global = ${value()};`,
      () =>
        scope.closures.length > 0
          ? this.pick([(name: string) => `${name}->() if ${name};`, (name: string) => `undef ${name};`])(
              this.pick(scope.closures),
            )
          : "",
      () =>
        this.below(3)
          ? ""
          : this.pick([
              `fail(${value()});`,
              'die "stop";',
              `return ${value()};`,
              scope.inLoop ? "last;" : "",
              scope.inLoop ? "next;" : "",
            ]),
    ];
    const compound = [
      () => block(true),
      () => `for (1 .. 2) ${block(true)}`,
      () => `if (${place()}) ${block()} else ${block()}`,
      () => `eval ${block(false)}; print "e "; $@ = '';`,
      () => ((name) => `for my ${name} (${place()}, make()) ${block(true, [name])}`)(`$v${++this.names}`),
      () =>
        ((body) => `my ${(scope.closures[scope.closures.length] = `$v${++this.names}`)} = sub ${body};`)(block(false)),
    ];
    return this.pick(depth > 0 && this.below(4) === 0 ? compound : simple)();
  }

  block(outer: Scope, depth: number): string {
    const { scalars, arrays, hashes, closures, inLoop } = outer;
    const scope = { scalars: [...scalars], arrays: [...arrays], hashes: [...hashes], closures: [...closures], inLoop };
    const statements = Array.from(
      { length: 2 + this.below(2 + 3 * depth) },
      (_, i) => `${this.statement(scope, depth)} print "${i} ";`,
    );
    return `print "( "; ${statements.join(" ")}`;
  }
}

export function programFor(seed: number): string {
  const scope = { scalars: ["$global"], arrays: ["global"], hashes: [], closures: [], inLoop: false };
  return `run(sub { ${new Generator(Math.imul(seed, 2654435761)).block(scope, 2)} });`;
}

/** One script that prints a line for each seed. */
export const scriptFor = (seeds: number[]): string => PRELUDE + seeds.map(programFor).join("\n");
