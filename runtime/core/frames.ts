// The call stack that `caller`, `wantarray` and Carp read. Frames are reused, so a call allocates nothing.
import { newArray, PerlArray } from "../values/array";
import { toChars } from "../values/convert";
import { hashFrom, type PerlHash } from "../values/hash";
import { valueOf } from "../values/scalar";
import { type Slot, type Value, VOID, type Want } from "../values/value";
import { argumentList } from "./calls";
import type { Code } from "./code";
import { die } from "./errors";
import { NOWHERE, type Site } from "./site";
import { warnIf } from "./warnings";

const MAX_DEPTH = 1_200_000;
const DEEP_RECURSION = 100;

/** What `caller` tells of a frame that is no sub: an `eval` block has neither field. */
export interface EvalInfo {
  /** The source of a string `eval`, or the name of a required file. */
  readonly text?: Value;
  readonly isRequire?: boolean;
}

export class Frame {
  next: Frame | undefined = undefined;
  /** Undefined for an `eval`, and at the bottom of the stack. */
  code: Code | undefined = undefined;
  /** Where it was called from. */
  site: Site = NOWHERE;
  want: Want = VOID;
  count = 0;
  a: Slot = undefined;
  b: Slot = undefined;
  c: Slot = undefined;
  d: Slot = undefined;
  all: Slot[] | PerlArray | undefined = undefined;
  /** `@_`. Left over from an earlier call if the sub is positional. */
  args = undefined as unknown as PerlArray;
  evalInfo: EvalInfo | undefined = undefined;
  /** For an `eval`: the sub that it last called from a site that `catches`. */
  awaited: Code | undefined = undefined;
  /** The sub that `goto &sub` is running in this frame. */
  tailTarget: Code | undefined = undefined;

  /** The bottom frame is its own parent. */
  readonly parent: Frame;
  readonly depth: number;

  constructor(parent?: Frame) {
    this.parent = parent ?? this;
    this.depth = parent ? parent.depth + 1 : 0;
  }

  keep(a: Slot, b: Slot, c: Slot, d: Slot): void {
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
  }

  /** False for `&name;`. */
  get hasOwnArguments(): boolean {
    return this.code !== undefined && !(this.all instanceof PerlArray);
  }

  /** The arguments as `@DB::args` shows them, shifted ones included. */
  originalArguments(): Slot[] {
    if (!this.code?.info.positional) return this.args.items.slice();
    return argumentList(this.count, this.a, this.b, this.c, this.d, this.all).slice();
  }

  /** A positional sub's argument past the fourth. */
  argument(index: number): Value {
    return this.all instanceof PerlArray ? this.all.fetch(index) : valueOf(this.all?.[index]);
  }

  /** A positional sub's arguments from `index` on, as a new hash. */
  restAsHash(index: number, a: Slot, b: Slot, c: Slot, d: Slot, site: Site): PerlHash {
    return hashFrom(argumentList(this.count, a, b, c, d, this.all), site, index);
  }

  /** All the arguments, those from `index` on being pairs whose keys are strings of bytes. */
  namedArguments(index: number, a: Slot, b: Slot, c: Slot, d: Slot, site: Site): Slot[] {
    const list = argumentList(this.count, a, b, c, d, this.all);
    let at = index;
    while (at + 1 < list.length && typeof list[at] === "string") at += 2;
    if (at >= list.length) return list;
    const pairs = hashFrom(list, site, index).pairs();
    return list.slice(0, index).concat(pairs.map((item, i) => (i % 2 === 0 ? toChars(item) : item)));
  }

  /** A positional sub's arguments from `index` on. */
  rest(index: number, a: Slot, b: Slot, c: Slot, d: Slot): Value[] {
    const list = argumentList(this.count, a, b, c, d, this.all);
    const values = new Array<Value>(Math.max(list.length - index, 0));
    for (let i = 0; i < values.length; i++) values[i] = valueOf(list[index + i]);
    return values;
  }
}

/** Only a stack trace reads a positional sub's arguments from its frame, and storing them is a good part of a call. */
let keepsArguments = false;

/** Called as soon as a program names a package from which `@DB::args` is read. */
export function keepArguments(): void {
  keepsArguments = true;
}

/** The innermost frame of the running interpreter. */
export let top: Frame;

export const currentFrame = (): Frame => top;

export function setTop(frame: Frame): void {
  top = frame;
}

/** The innermost call's site, for errors raised where no better one is at hand. */
export const currentSite = (): Site => top.site;

/** The frame that has the current `@_`. An `eval` block has none of its own. */
export function argumentsFrame(frame = top): Frame {
  while (!frame.code && frame.evalInfo?.text === undefined && frame.depth > 0) frame = frame.parent;
  return frame;
}

/** `@_` for code that reaches it by another name. A positional sub has none, so that gets a copy. */
export function currentArguments(from = top): PerlArray {
  const frame = argumentsFrame(from);
  return frame.code?.info.positional ? newArray(frame.originalArguments()) : frame.args;
}

/** The frame above the top, which the next call will use. */
export function nextFrame(site: Site): Frame {
  if (top.next) return top.next;
  if (top.depth >= MAX_DEPTH) die(site, `Deep recursion limit exceeded: more than ${MAX_DEPTH} nested calls`);
  return (top.next = new Frame(top));
}

/** Starts a positional sub. Nothing pops the frame if it dies: the `eval` that catches does that. */
export function enter(
  code: Code,
  site: Site,
  want: Want,
  count: number,
  a: Slot,
  b: Slot,
  c: Slot,
  d: Slot,
  all: Frame["all"],
): Frame {
  const frame = top.next ?? nextFrame(site);
  frame.code = code;
  frame.site = site;
  frame.want = want;
  frame.count = count;
  frame.all = all;
  if (keepsArguments) frame.keep(a, b, c, d);
  top = frame;
  if (++code.depth === DEEP_RECURSION) warnDeepRecursion(code, site);
  return frame;
}

/** Starts a sub that has a real `@_`. */
export function enterWithArguments(
  code: Code,
  site: Site,
  want: Want,
  count: number,
  a: Slot,
  b: Slot,
  c: Slot,
  d: Slot,
  all: Frame["all"],
): Frame {
  const args = all instanceof PerlArray ? all : new PerlArray(argumentList(count, a, b, c, d, all));
  nextFrame(site).args = args;
  return enter(code, site, want, 0, undefined, undefined, undefined, undefined, all);
}

export function leave<T>(frame: Frame, result: T): T {
  frame.code!.depth--;
  top = frame.parent;
  return result;
}

/** Pops the frames that an exception has abandoned. */
export function popTo(frame: Frame): void {
  for (; top.depth > frame.depth; top = top.parent) if (top.code) top.code.depth--;
}

function warnDeepRecursion({ info, fullName }: Code, site: Site): void {
  const which = info.name === "__ANON__" ? "anonymous subroutine" : `subroutine "${fullName}"`;
  warnIf(site, "recursion", `Deep recursion on ${which}`);
}
