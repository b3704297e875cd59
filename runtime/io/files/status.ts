// `stat` and `lstat`, and the result that `_` remembers.
import { die } from "../../core/errors";
import { Glob } from "../../core/glob";
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { warnIf } from "../../core/warnings";
import { channelAt } from "../../host/descriptors";
import { EBADF, fail } from "../../host/errors";
import { fileStatus, type FileStatus } from "../../host/files";
import { openDataFile } from "../../loader/data-files";
import { LARGE } from "../../operators/operands";
import { LIST, type Result, type Value, type Want } from "../../values/value";
import { globIfHandle, notOpen } from "../lookup";
import { pathOf, warnOfNewline } from "../names";
import { ioState } from "../state";

function handleStatus(site: Site, glob: Glob, operation: string): FileStatus | undefined {
  const { io } = glob.slots;
  if (io?.stream) return channelAt(io.stream.descriptor)?.status();
  return io?.directory ? fileStatus(io.directory.location) : notOpen(site, glob, operation);
}

/** The status of a name or a handle, or for `_` the last one again. */
export function statusOf(site: Site, target: Value, followLinks: boolean, operation: string): FileStatus | undefined {
  const state = ioState();
  const glob = globIfHandle(target, site);
  if (glob === perl.topic) {
    const what = operation === "lstat" ? "lstat()" : "-l _";
    if (!followLinks && state.lastStatus.followedLinks) die(site, `The stat preceding ${what} wasn't an lstat`);
    return state.lastStatus.status ?? fail(EBADF);
  }
  const source = glob ?? pathOf(target, site, operation.startsWith("-") ? testName(operation) : operation);
  const status =
    source instanceof Glob
      ? handleStatus(site, source, operation)
      : source === undefined
        ? undefined
        : (fileStatus(source, followLinks) ?? openDataFile(source)?.status());
  state.lastStatus = { status, followedLinks: followLinks || glob !== undefined, source };
  if (!status && typeof source === "string") warnOfNewline(site, source, operation === "-l" ? "lstat" : "stat");
  return status;
}

/** Perl's name for each file test, in the order of the letters. */
const TEST_LETTERS = "RWXrwxesMACOozSbcfdpugkltTB";
const TEST_NAMES =
  "rread rwrite rexec eread ewrite eexec is size mtime atime ctime rowned eowned zero sock blk chr file dir pipe suid sgid svtx link tty text binary";

export const testName = (operation: string): string => `ft${TEST_NAMES.split(" ")[TEST_LETTERS.indexOf(operation[1])]}`;

/** The thirteen fields. `seconds` turns a time in milliseconds into the one to report. */
export function statusFields(status: FileStatus, seconds = (time: number): number => Math.floor(time / 1e3)): Value[] {
  const { dev, ino, mode, nlink, uid, gid, rdev, size, blksize, blocks } = status;
  const times = [status.atimeMs, status.mtimeMs, status.ctimeMs].map(seconds);
  return [dev, ino < LARGE ? ino : BigInt(ino), mode, nlink, uid, gid, rdev, size, ...times, blksize, blocks];
}

function report(want: Want, status: FileStatus | undefined): Result {
  if (want !== LIST) return status !== undefined;
  return status ? statusFields(status) : [];
}

export const stat = (site: Site, want: Want, target: Value): Result =>
  report(want, statusOf(site, target, true, "stat"));

export const describeHandle = ({ name }: Glob): string =>
  name === "$__ANONIO__" ? "filehandle" : `filehandle ${name}`;

export function lstat(site: Site, want: Want, target: Value): Result {
  const glob = globIfHandle(target, site);
  if (glob && glob !== perl.topic) warnIf(site, "io", `lstat() on ${describeHandle(glob)}`);
  return report(want, statusOf(site, target, false, "lstat"));
}
