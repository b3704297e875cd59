// Files by name. Paths and contents are byte strings, and a failure sets `$!`.
import type { Stats } from "node:fs";
import { fromNative, isUtf8, toNative, toPathLike } from "./bytes";
import { borrowContents } from "./contents";
import { ENOENT, ENOTDIR, fail, succeeds, systemCall } from "./errors";
import { host } from "./host";
import { fs, nodeModule } from "./node";

export type FileStatus = Stats;

/** The path to give Node, which knows nothing of a guest's working directory. */
export function nativePath(path: string): string | Buffer {
  const { directory } = host();
  return toPathLike(directory === undefined || path === "" || path[0] === "/" ? path : `${directory}/${path}`);
}

export const readFile = (path: string): string | undefined =>
  systemCall(() => borrowContents(nativePath(path)).toString("latin1"));

export function fileStatus(path: string, followLinks = true): FileStatus | undefined {
  const stat = followLinks ? fs().statSync : fs().lstatSync;
  return systemCall(() => stat(nativePath(path), { throwIfNoEntry: false }) ?? fail(ENOENT));
}

/** The names in a directory, without `.` and `..`. They come in the system's order, which `readdirSync` would lose. */
export function listDirectory(path: string): string[] | undefined {
  return systemCall(() => {
    const directory = fs().opendirSync(nativePath(path), { encoding: "latin1", bufferSize: 256 });
    const names: string[] = [];
    try {
      for (let entry = directory.readSync(); entry; entry = directory.readSync()) names.push(entry.name);
    } finally {
      directory.closeSync();
    }
    return names;
  });
}

export const realPath = (path: string): string | undefined =>
  systemCall(() => fs().realpathSync.native(nativePath(path), "latin1"));

export const readLink = (path: string): string | undefined =>
  systemCall(() => fs().readlinkSync(nativePath(path), "latin1"));

export const currentDirectory = (): string | undefined => realPath(".");

/** The working directory for a new guest, from a path of Node's. Throws Node's error if it is no directory. */
export function guestDirectory(path: string): string {
  fs().opendirSync(path).closeSync();
  return fs().realpathSync.native(path, "latin1");
}

export function changeDirectory(path: string): boolean {
  if (host().ownsProcess) return isUtf8(path) ? succeeds(() => process.chdir(toNative(path))) : enterByDescriptor(path);
  const target = realPath(path);
  if (target === undefined) return false;
  if (!fileStatus(target)?.isDirectory()) return fail(ENOTDIR) ?? false;
  if (!mayAccess(target, EXECUTE)) return false;
  host().directory = target;
  return true;
}

/** A name for a descriptor of Node's. */
export const descriptorPath = (fd: number): string => `/proc/self/fd/${fd}`;

/** `process.chdir` takes only Unicode. */
function enterByDescriptor(path: string): boolean {
  return succeeds(() => {
    const fd = fs().openSync(nativePath(path), "r");
    try {
      process.chdir(descriptorPath(fd));
    } finally {
      fs().closeSync(fd);
    }
  });
}

export const READ = 4;
export const WRITE = 2;
export const EXECUTE = 1;

export const mayAccess = (path: string, how: number): boolean => succeeds(() => fs().accessSync(nativePath(path), how));

export const currentUmask = (): number => host().umask ?? process.umask();

export function setUmask(mask: number): void {
  if (host().ownsProcess) process.umask(mask);
  else host().umask = mask;
}

/** The permissions to ask for when creating something. The process's own umask applies as well. */
export const creationMode = (mode: number): number => mode & 0o7777 & ~(host().umask ?? 0);

export const makeDirectory = (path: string, mode: number): boolean =>
  succeeds(() => fs().mkdirSync(nativePath(path), creationMode(mode)));

export const removeDirectory = (path: string): boolean => succeeds(() => fs().rmdirSync(nativePath(path)));

export const removeFile = (path: string): boolean => succeeds(() => fs().unlinkSync(nativePath(path)));

export const renameFile = (from: string, to: string): boolean =>
  succeeds(() => fs().renameSync(nativePath(from), nativePath(to)));

export const makeLink = (target: string, path: string): boolean =>
  succeeds(() => fs().linkSync(nativePath(target), nativePath(path)));

export const makeSymbolicLink = (target: string, path: string): boolean =>
  succeeds(() => fs().symlinkSync(toPathLike(target), nativePath(path)));

/** A path, or a descriptor of Node's. */
export type FileTarget = string | number;

export function changeMode(file: FileTarget, mode: number): boolean {
  const bits = mode & 0o7777;
  return succeeds(() =>
    typeof file === "number" ? fs().fchmodSync(file, bits) : fs().chmodSync(nativePath(file), bits),
  );
}

export const changeOwner = (file: FileTarget, user: number, group: number): boolean =>
  succeeds(() =>
    typeof file === "number" ? fs().fchownSync(file, user, group) : fs().chownSync(nativePath(file), user, group),
  );

export function changeTimes(file: FileTarget, accessed: number, modified: number): boolean {
  // Node reads a negative number as "now", but takes a numeric string as it is.
  const [a, m] = [`${accessed}`, `${modified}`];
  return succeeds(() =>
    typeof file === "number" ? fs().futimesSync(file, a, m) : fs().utimesSync(nativePath(file), a, m),
  );
}

export function truncateFile(file: FileTarget, length: number): boolean {
  return succeeds(() =>
    typeof file === "number" ? fs().ftruncateSync(file, length) : fs().truncateSync(nativePath(file), length),
  );
}

export function temporaryDirectory(): string {
  const chosen = host().environment.get("TMPDIR");
  if (chosen && mayAccess(chosen, WRITE)) return chosen;
  return process.platform === "win32" ? fromNative(nodeModule("os").tmpdir()) : "/tmp";
}

/** A name that is very likely free. Create it exclusively all the same. */
export const uniqueName = (): string => `PerlIO_${Math.random().toString(36).slice(2, 12)}`;
