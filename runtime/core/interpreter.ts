// All that a Perl program can change. A process may hold several interpreters, one of them running at a time.
import type { Glob } from "./glob";
import { owned, useCounts } from "../lifetimes/counts";
import type { Match } from "../regex/match";
import { PerlArray } from "../values/array";
import type { Value } from "../values/value";
import { Frame, keepArguments, setTop, top } from "./frames";
import { invalidateInheritance } from "./inheritance";
import { type Save, useSaveStack } from "./scope";
import { ANONYMOUS, Stash, StashMagic } from "./stash";

export type Phase = "START" | "CHECK" | "INIT" | "RUN" | "END" | "DESTRUCT";

/** The interpreter that is running. */
export let perl: Interpreter;

const ALWAYS_IN_MAIN = /^(?:[^A-Za-z_\x80-\uffff]|(?:_|ENV|INC|SIG|ARGV|ARGVOUT|STDIN|STDOUT|STDERR)$)/;

/** An empty array is first made for integers, and V8 stops inlining a `push` that has had to change that. */
const objectStack = <T>(): T[] => [{} as T].slice(1);

export class Interpreter {
  readonly main: Stash = new Stash(this, "main");
  /** `*_` and `*@`. */
  readonly topic: Glob;
  readonly error: Glob;
  lastMatch: Match | undefined = undefined;
  phase: Phase = "START";
  /** `$!` and `$?`. */
  errno = 0;
  status = 0;
  /** `$^W`. */
  warnFlag = false;
  /** Set by `-W` and `-X`. */
  forcedWarnings: boolean | undefined = undefined;
  /** What `%SIG` holds for these two. */
  readonly hooks: { __DIE__: Value; __WARN__: Value } = { __DIE__: undefined, __WARN__: undefined };
  /** The state of each part of the runtime: see `perInterpreter`. */
  readonly parts = new Map<unknown, unknown>();

  private readonly stashes = new Map<string, Stash>();
  /** The package last asked for, since a constructor asks for the same one again and again. */
  private lastName = "main";
  private lastStash = this.main;
  private readonly saves = objectStack<Save>();
  private readonly temporaries = objectStack<object>();
  private frame = new Frame();

  /** `counting` turns exact lifetimes on. It may be turned off again until the first code is compiled. */
  constructor(public counting: boolean) {
    const previous = activate(this);
    this.topic = this.main.glob("_");
    this.error = this.main.glob("@");
    this.error.scalar.set("");
    this.frame.args = owned(new PerlArray());
    this.main.glob("main::");
    this.stash("CORE::GLOBAL");
    if (previous) activate(previous);
  }

  /** Runs JavaScript with this as the running interpreter. */
  run<T>(body: () => T): T {
    const previous = activate(this);
    try {
      return body();
    } finally {
      if (previous) activate(previous);
    }
  }

  suspend(): void {
    this.frame = top;
  }

  resume(): void {
    setTop(this.frame);
    useSaveStack(this.saves);
    useCounts(this.counting, this.temporaries);
  }

  findStash(name: string): Stash | undefined {
    return this.stashes.get(name) ?? this.walk(name, false);
  }

  /** Finds the package or creates it. */
  stash(name: string): Stash {
    if (name === this.lastName) return this.lastStash;
    this.lastStash = this.stashes.get(name) ?? this.walk(name, true)!;
    this.lastName = name;
    return this.lastStash;
  }

  private walk(name: string, create: boolean): Stash | undefined {
    let stash = this.main;
    for (const part of name.replace(/^::/, "").split(/::|'(?=\w)/)) {
      const key = `${part || "main"}::`;
      const magic = (create ? stash.glob(key) : stash.find(key))?.slots.hash?.magic;
      if (magic instanceof StashMagic) stash = magic.stash;
      else if (!create) return undefined;
      else stash.glob(key).hash.setMagic(new StashMagic((stash = new Stash(this, name))));
    }
    if (stash.name === ANONYMOUS && name !== ANONYMOUS) {
      if (!create) return stash;
      stash.rename(name);
    }
    this.stashes.set(name, stash);
    if (create && (stash.name === "DB" || stash.name === "Carp")) keepArguments();
    return stash;
  }

  /** Called when a name may have come to mean another package. */
  forgetStashes(): void {
    this.stashes.clear();
    this.lastName = "main";
    this.lastStash = this.main;
    invalidateInheritance();
  }

  /** Finds the glob or creates it. An unqualified name belongs to `inPackage`, unless it is always `main`'s. */
  glob(name: string, inPackage = "main"): Glob {
    const { 0: owner, 1: own } = splitName(name, inPackage);
    return this.stash(owner).glob(own);
  }

  findGlob(name: string, inPackage = "main"): Glob | undefined {
    const { 0: owner, 1: own } = splitName(name, inPackage);
    return this.findStash(owner)?.find(own);
  }
}

/** Where the last `::` with something after it is. V8 leaves JavaScript for `lastIndexOf`. */
function lastSeparator(name: string): number {
  let last = -1;
  for (let at = name.indexOf("::"); at >= 0 && at < name.length - 2; at = name.indexOf("::", at + 1)) last = at;
  return last;
}

/** Splits `A::B::c` into `A::B` and `c`, and `A::B::` into `A` and `B::`. */
export function splitName(written: string, inPackage: string): [string, string] {
  let name = written.length > 1 && written[0] === "*" ? written.slice(1) : written;
  if (name.includes("'")) name = name.replace(/(?<=^|\w)'(?=[A-Za-z_])/g, "::");
  const at = lastSeparator(name);
  // In `main:::` the name is the last colon.
  if (at >= 0) return [name.slice(0, at) || "main", name.slice(at + 2)];
  if (name === "::") return ["main", "main::"];
  return [name.endsWith("::") || ALWAYS_IN_MAIN.test(name) ? "main" : inPackage, name];
}

/** Makes an interpreter the running one, and returns the one that was. */
export function activate(interpreter: Interpreter): Interpreter | undefined {
  const previous: Interpreter | undefined = perl;
  if (previous !== interpreter) {
    previous?.suspend();
    perl = interpreter;
    interpreter.resume();
  }
  return previous;
}

/** Declares state that each interpreter has its own copy of, made on first use. Returns its getter. */
/* @__NO_SIDE_EFFECTS__ */
export function perInterpreter<T>(create: () => T): () => T {
  let owner: Interpreter | undefined;
  let state: T;
  return () => {
    if (owner !== perl) {
      if (!perl.parts.has(create)) perl.parts.set(create, create());
      state = perl.parts.get(create) as T;
      owner = perl;
    }
    return state;
  };
}

export const lastMatch = (): Match | undefined => perl.lastMatch;

/** Ends the scope of the matches made since `lastMatch` returned `match`. */
export function restoreMatch(match: Match | undefined): void {
  perl.lastMatch = match;
}
