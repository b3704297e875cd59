// The special variables for files and processes.
import { compiling } from "../core/compiling";
import { die } from "../core/errors";
import type { Glob } from "../core/glob";
import { perl } from "../core/interpreter";
import type { Site } from "../core/site";
import { addFormatMagic } from "../formats/page";
import { hasUtf8Locale, host } from "../host/host";
import { groupId, groupIds, setGroupId, setGroupIds, setUserId, userId } from "../host/identity";
import { processId, programPath, systemName } from "../host/process";
import { toChars, toInteger } from "../values/convert";
import { Accessor, Magic } from "../values/magic";
import { Referent } from "../values/referent";
import { dieReadOnly, type Scalar, ScalarRef } from "../values/scalar";
import { Dual } from "../values/text";
import type { Value } from "../values/value";
import { EnvironmentMagic } from "./environment";
import { currentError, ErrorHash, setCurrentError } from "./errno";
import { ioState, lastReadGlob } from "./state";

export function addSystemMagic(glob: Glob): void {
  addFormatMagic(glob);
  const cell = glob.scalar;
  const access = (
    read: () => Value,
    write: (value: Value, site?: Site) => unknown = (_, site) => dieReadOnly(site),
  ): void => cell.addMagic(new Accessor(read, write));
  switch (glob.name) {
    case "ENV":
      return glob.hash.setMagic(new EnvironmentMagic());
    case "!":
      glob.hash.setMagic(new ErrorHash());
      return access(currentError, setCurrentError);
    case "\x05": // $^E
      return access(currentError, setCurrentError);
    case "?":
      return access(() => perl.status, setStatus);
    case "\x03HILD_ERROR_NATIVE": // ${^CHILD_ERROR_NATIVE}
      return access(
        () => ioState().nativeStatus,
        () => undefined,
      );
    case "|":
      return access(() => Number(ioState().selected.io.autoflush), setAutoflush);
    case ".":
      return cell.addMagic(new LineNumber());
    case "/":
      cell.store("\n");
      return cell.addMagic(new RecordSeparator());
    case "\x0cAST_FH": // ${^LAST_FH}
      return access(lastReadGlob);
    case "\x0fPEN": // ${^OPEN}
      return access(openLayers, setOpenLayers);
    case "$":
      return cell.store(processId());
    case "\x0f": // $^O
      return cell.store(systemName());
    case "\x18": // $^X
      return cell.store(programPath());
    case "\x15NICODE": // ${^UNICODE}
      return access(() => ioState().unicodeFlags);
    case "\x15TF8LOCALE": // ${^UTF8LOCALE}
      return access(() => (hasUtf8Locale() ? 1 : undefined));
    case "\x06": // $^F
      return access(
        () => host().lastSystemDescriptor,
        (value) => (host().lastSystemDescriptor = toInteger(value)),
      );
    case "<":
    case ">":
      return access(
        () => userId(glob.name === ">"),
        (value) => setUserId(toInteger(value), glob.name === ">"),
      );
    case "(":
    case ")":
      return access(
        () => groups(glob.name === ")"),
        (value) => setGroups(value, glob.name === ")"),
      );
  }
}

function setStatus(value: Value): void {
  const status = toInteger(value);
  perl.status = status === -1 ? -1 : status & 0xffff;
}

function setAutoflush(value: Value): void {
  const { io } = ioState().selected;
  io.autoflush = toInteger(value) !== 0;
  if (io.autoflush) io.stream?.flush();
}

/** `$.`. It keeps its last value when the handle goes. */
class LineNumber extends Magic {
  override get(cell: Scalar): Value {
    return (cell.value = lastReadGlob()?.slots.io?.lines ?? cell.value);
  }

  override set(cell: Scalar, value: Value): void {
    cell.store(value);
    const handle = lastReadGlob()?.slots.io;
    if (handle && value !== undefined) handle.lines = toInteger(value);
  }

  /** What `local` saves is which handle was last read, not its count. */
  override localize(cell: Scalar): () => void {
    const glob = lastReadGlob();
    const { value } = cell;
    return () => {
      ioState().lastRead = glob;
      cell.store(value);
    };
  }
}

/** `$/`, which refuses references that are no record length. */
class RecordSeparator extends Magic {
  override set(cell: Scalar, value: Value, site?: Site): void {
    if (value instanceof Referent) {
      const { type } = value;
      if (!(value instanceof ScalarRef) || type === "REF" || type === "GLOB")
        die(site, `Setting $/ to ${/^[AIO]/.test(type) ? "an" : "a"} ${type} reference is forbidden`);
      const length = toInteger(value.target.get());
      if (length <= 0)
        die(site, `Setting $/ to a reference to ${length < 0 ? "a negative integer" : "zero"} is forbidden`);
    }
    super.set(cell, value, site);
  }

  override get survivesLocal(): boolean {
    return true;
  }
}

function openLayers(): Value {
  const [input, output] = ["open<", "open>"].map((key) => compiling().hash.fetch(key));
  return input === undefined && output === undefined ? undefined : `${toChars(input)}\0${toChars(output)}`;
}

function setOpenLayers(value: Value): void {
  const { hash } = compiling();
  const [input, output = ""] = toChars(value).split("\0");
  for (const [key, layers] of Object.entries({ "open<": input, "open>": output })) {
    if (value === undefined) hash.delete(key);
    else hash.store(key, layers);
  }
}

const groups = (effective: boolean): Value =>
  new Dual(groupId(effective), [groupId(effective), ...groupIds()].join(" "));

function setGroups(value: Value, effective: boolean): void {
  const [id = 0, ...others] = (toChars(value).match(/\d+/g) ?? []).map(Number);
  if (effective && others.length > 0) setGroupIds(others);
  setGroupId(id, effective);
}
