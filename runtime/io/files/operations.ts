// The functions that create, change and remove files and directories.
import type { Site } from "../../core/site";
import { currentTime } from "../../host/clock";
import { channelAt } from "../../host/descriptors";
import { EBADF, EINVAL, fail } from "../../host/errors";
import * as files from "../../host/files";
import { environmentVariable } from "../../host/host";
import { toInteger } from "../../values/convert";
import type { Value } from "../../values/value";
import { globIfHandle, notOpen } from "../lookup";
import { pathOf } from "../names";

/** Applies `change` to a name, and gives 1 or 0. */
function onPath(site: Site, name: Value, operation: string, change: (path: string) => boolean): number {
  const path = pathOf(name, site, operation);
  return Number(path !== undefined && change(path));
}

const onPaths = (
  site: Site,
  from: Value,
  to: Value,
  operation: string,
  change: (from: string, to: string) => boolean,
): number =>
  onPath(site, from, operation, (first) => onPath(site, to, operation, (second) => change(first, second)) === 1);

/** A name, or the descriptor behind a handle. */
function targetOf(site: Site, value: Value, operation: string): files.FileTarget | undefined {
  const glob = globIfHandle(value, site);
  if (!glob) return pathOf(value, site, operation);
  const { io } = glob.slots;
  io?.stream?.flush();
  return io?.directory?.location ?? channelAt(io?.stream?.fd ?? -1)?.fd ?? fail(EBADF);
}

/** Returns how many were changed. */
function onEach(site: Site, values: Value[], operation: string, change: (file: files.FileTarget) => boolean): number {
  return values.filter((value) => {
    const target = targetOf(site, value, operation);
    return target !== undefined && change(target);
  }).length;
}

export const unlink = (site: Site, names: Value[]): number =>
  names.filter((name) => onPath(site, name, "unlink", files.removeFile)).length;

export const rename = (site: Site, from: Value, to: Value): number =>
  onPaths(site, from, to, "rename", files.renameFile);

export const link = (site: Site, from: Value, to: Value): Value => onPaths(site, from, to, "link", files.makeLink);

export const symlink = (site: Site, from: Value, to: Value): number =>
  onPaths(site, from, to, "symlink", files.makeSymbolicLink);

export function readlink(site: Site, name: Value): Value {
  const path = pathOf(name, site, "readlink");
  return path === undefined ? undefined : files.readLink(path);
}

export const mkdir = (site: Site, name: Value, mode: Value = 0o777): Value =>
  onPath(site, name, "mkdir", (path) => files.makeDirectory(path, toInteger(mode, site, 1))) === 1;

export const rmdir = (site: Site, name: Value): Value => onPath(site, name, "rmdir", files.removeDirectory) === 1;

export function chmod(site: Site, [mode, ...targets]: Value[]): number {
  const bits = toInteger(mode, site, 0);
  return onEach(site, targets, "chmod", (file) => files.changeMode(file, bits));
}

export function chown(site: Site, [user, group, ...targets]: Value[]): number {
  const [uid, gid] = [toInteger(user, site, 0), toInteger(group, site, 1)];
  return onEach(site, targets, "chown", (file) => files.changeOwner(file, uid, gid));
}

/** `toSeconds` reads a time, and may keep its fraction. */
export function utime(site: Site, [accessed, modified, ...targets]: Value[], toSeconds = toInteger): number {
  const now = accessed === undefined && modified === undefined ? currentTime() : undefined;
  const [a, m] = [now ?? toSeconds(accessed, site, 0), now ?? toSeconds(modified, site, 1)];
  return onEach(site, targets, "utime", (file) => files.changeTimes(file, a, m));
}

export function truncate(site: Site, file: Value, length: Value): Value {
  const size = toInteger(length, site, 1);
  const target = targetOf(site, file, "truncate");
  if (target === undefined) return undefined;
  return size < 0 ? fail(EINVAL) : files.truncateFile(target, size) || undefined;
}

export function chdir(site: Site, ...given: [Value?]): Value {
  const target = given.length > 0 ? given[0] : (environmentVariable("HOME") ?? environmentVariable("LOGDIR"));
  if (target === undefined && given.length === 0) return fail(EINVAL) ?? 0;
  const glob = globIfHandle(target, site);
  if (!glob) return onPath(site, target, "chdir", files.changeDirectory);
  if (!glob.slots.io?.stream && !glob.slots.io?.directory) return notOpen(site, glob, "chdir") ?? 0;
  const place = targetOf(site, glob, "chdir");
  return place !== undefined && files.changeDirectory(typeof place === "string" ? place : files.descriptorPath(place));
}

export function umask(site: Site, mask?: Value): number {
  const old = files.currentUmask();
  if (mask !== undefined) files.setUmask(toInteger(mask, site) & 0o777);
  return old;
}
