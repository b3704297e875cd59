// The punctuation variables. Each gets its behaviour when its glob is created, so unused ones cost nothing.
import { currentTime, elapsedTime } from "../host/clock";
import { addSystemMagic } from "../io/variables";
import { addMatchMagic } from "../regex/variables";
import { newArray } from "../values/array";
import { isTrue, toChars, toInteger } from "../values/convert";
import { newHash } from "../values/hash";
import { Accessor } from "../values/magic";
import { dieReadOnly, ReadOnly, type Scalar } from "../values/scalar";
import { Dual } from "../values/text";
import type { Value } from "../values/value";
import { compiling } from "./compiling";
import { die } from "./errors";
import { top } from "./frames";
import type { Glob } from "./glob";
import { perl } from "./interpreter";
import { SignalTable } from "./signal-table";
import type { Site } from "./site";

export function addSpecialMagic(glob: Glob): void {
  addMatchMagic(glob);
  addSystemMagic(glob);
  addLanguageMagic(glob);
}

function addLanguageMagic(glob: Glob): void {
  const cell = glob.scalar;
  switch (glob.name) {
    case "SIG":
      return glob.hash.setMagic(new SignalTable());
    case ";":
      return cell.store("\x1c");
    case '"':
      return cell.store(" ");
    case "[":
      return cell.addMagic(new Accessor(() => 0, setArrayBase));
    case "]":
      return fix(cell, new Dual(5.036, "5.036000"));
    case "\x16": // $^V
      return fix(cell, perlVersion());
    case "\x03": // $^C
    case "\x04": // $^D
    case "\x10": // $^P
      return cell.store(cell.value ?? 0);
    case "\x14": // $^T
      return cell.store(Math.floor(currentTime() - elapsedTime()));
    case "\x13AFE_LOCALES":
      return fix(cell, 1);
    case "\x14AINT":
      return fix(cell, 0);
    case "\x15TF8CACHE":
      return cell.store(1);
    case "\x13": // $^S
      return cell.addMagic(readOnly(evalState));
    case "\x07LOBAL_PHASE":
      return cell.addMagic(readOnly(() => perl.phase));
    case "\x17": // $^W
      return cell.addMagic(new Accessor(() => Number(perl.warnFlag), setWarnFlag));
    case "\x17ARNING_BITS":
      return cell.addMagic(new Accessor(() => compiling().warnings, setWarningBits));
    case "\x08": // $^H
      return cell.addMagic(new Accessor(() => compiling().bits, setHints));
  }
}

function fix(cell: Scalar, value: Value): void {
  cell.store(value);
  cell.addMagic(new ReadOnly());
}

const readOnly = (read: () => Value): Accessor => new Accessor(read, (_value, site) => dieReadOnly(site));

function perlVersion(): Value {
  const version = newHash(["original", "v5.36.0", "qv", 1, "version", newArray([5, 36, 0])]);
  version.blessed = perl.stash("version");
  return version;
}

/** Undefined while compiling, and otherwise whether an `eval` would catch. */
function evalState(): Value {
  for (let frame = top; frame.depth > 0; frame = frame.parent) {
    if (frame.code?.info.name === "BEGIN") return undefined;
    if (!frame.code && !frame.evalInfo?.isRequire) return 1;
  }
  return 0;
}

function setArrayBase(value: Value, site?: Site): void {
  if (toInteger(value) !== 0) die(site, "Assigning non-zero to $[ is no longer possible");
}

function setWarnFlag(value: Value): void {
  perl.warnFlag = isTrue(value);
}

function setWarningBits(value: Value): void {
  compiling().warnings = value === undefined ? undefined : toChars(value);
}

function setHints(value: Value): void {
  compiling().bits = toInteger(value) >>> 0;
}
