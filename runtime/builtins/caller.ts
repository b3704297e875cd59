// `caller`, which reads the explicit call stack.
import { die } from "../core/errors";
import { type Frame, top } from "../core/frames";
import type { Hints } from "../core/hints";
import { perl } from "../core/interpreter";
import type { Site } from "../core/site";
import { warningCategories } from "../core/warning-categories";
import { isFreed } from "../lifetimes/destroy";
import { ArrayMagic } from "../values/array-magic";
import { toInteger } from "../values/convert";
import { newHash } from "../values/hash";
import { Referent } from "../values/referent";
import { Scalar, valueOf } from "../values/scalar";
import { fromChars } from "../values/text";
import { LIST, nothing, type PerlString, type Result, type Slot, type Value, VOID, type Want } from "../values/value";
import { TiedArray } from "./tie/array";

/** `fromChars` scans its string, and a program asks about the same few callers again and again. */
function rememberingLast(): (chars: string) => PerlString {
  let last = "";
  let converted: PerlString = "";
  return (chars) => (chars === last ? converted : (converted = fromChars((last = chars))));
}

const packageName = /* @__PURE__ */ rememberingLast();
const fileName = /* @__PURE__ */ rememberingLast();

function frameAt(level: number): Frame | undefined {
  if (level < 0 || level >= top.depth) return undefined;
  let frame = top;
  for (let skipped = 0; skipped < level; skipped++) frame = frame.parent;
  return frame;
}

const placeOf = ({ site }: Frame): Value[] => [packageName(site.hints.package), fileName(site.hints.file), site.line];

/** The first three items of `caller LEVEL`, for a slice that takes no others. */
export function callerPlace(site: Site, level: Value): Value[] {
  const frame = frameAt(toInteger(level, site));
  return frame ? placeOf(frame) : [];
}

export function caller(site: Site, want: Want, ...argument: [Value?]): Result {
  const frame = frameAt(argument.length === 0 ? 0 : toInteger(argument[0], site));
  if (!frame) return nothing(want);
  const { hints, line } = frame.site;
  if (want !== LIST) return packageName(hints.package);
  if (argument.length === 0) return placeOf(frame);
  if (site.hints.package === "DB" && frame.hasOwnArguments) showArguments(frame, site);
  const evalInfo = frame.code ? undefined : frame.evalInfo;
  return [
    packageName(hints.package),
    fileName(hints.file),
    line,
    frame.code ? fromChars(frame.code.fullName) : "(eval)",
    frame.code ? frame.hasOwnArguments : 0,
    frame.want === VOID ? undefined : frame.want === LIST,
    evalInfo?.text,
    evalInfo?.text === undefined ? undefined : evalInfo.isRequire === true,
    hints.bits,
    perl.forcedWarnings ? "\x55".repeat(Math.ceil(warningCategories.length / 4) + 1) : hints.warnings,
    hintHash(hints),
  ];
}

/** As in perl, `@DB::args` owns nothing, or a stack trace would keep its objects alive. */
class BorrowedArguments extends ArrayMagic {
  constructor(private readonly slots: Slot[]) {
    super();
  }

  size(): number {
    return this.slots.length;
  }

  fetch(index: number): Value {
    const value = valueOf(this.slots[index]);
    return value instanceof Referent && isFreed(value) ? undefined : value;
  }

  store(index: number, value: Value): void {
    this.slots[index] = value;
  }

  resize(size: number): void {
    this.slots.length = size;
  }

  override cell(index: number): Scalar | undefined {
    const slot = this.slots[index];
    return slot instanceof Scalar && !isFreed(slot) ? slot : undefined;
  }
}

function showArguments(frame: Frame, site: Site): void {
  const { array } = perl.glob("DB::args");
  if (array.magic instanceof TiedArray) die(site, "Cannot set tied @DB::args");
  array.assign([]);
  array.magic = new BorrowedArguments(frame.originalArguments());
}

function hintHash({ hash }: Hints): Value {
  const entries = hash === undefined ? [] : Object.entries(hash);
  if (entries.length === 0) return undefined;
  return newHash(
    entries.flatMap(([key, value]) => [
      fromChars(key),
      typeof value === "string" ? fromChars(value) : (value ?? undefined),
    ]),
  );
}
