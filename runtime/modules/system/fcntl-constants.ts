// The constants of Fcntl, by export tag, with Linux's values.
import { SEEK_CUR, SEEK_END, SEEK_SET } from "../../host/channel";
import * as open from "../../host/open-flags";
import { F_DUPFD, F_GETFD, F_GETFL, F_SETFD, F_SETFL, LOCK_EX, LOCK_NB, LOCK_SH, LOCK_UN } from "../../io/control";
import { type Constants, lacking } from "./constants";

export const seekConstants = (): Constants => ({ SEEK_SET, SEEK_CUR, SEEK_END });

export const lockConstants = (): Constants => ({ LOCK_SH, LOCK_EX, LOCK_NB, LOCK_UN });

export function openConstants(): Constants {
  const { O_ACCMODE, O_APPEND, O_CREAT, O_DIRECTORY, O_EXCL, O_NOCTTY, O_NOFOLLOW, O_NONBLOCK, O_SYNC, O_TRUNC } = open;
  return {
    ...{ O_RDONLY: open.O_RDONLY, O_WRONLY: open.O_WRONLY, O_RDWR: open.O_RDWR, O_ACCMODE, O_APPEND, O_CREAT, O_EXCL },
    ...{ O_DIRECTORY, O_NOCTTY, O_NOFOLLOW, O_NONBLOCK, O_NDELAY: O_NONBLOCK, O_SYNC, O_RSYNC: O_SYNC, O_TRUNC },
    ...{ O_ASYNC: 0o20000, O_DIRECT: 0o40000, O_DSYNC: 0o10000, O_BINARY: 0, O_LARGEFILE: 0, O_TEXT: 0 },
    ...lacking("O_ALIAS O_DEFER O_EXLOCK O_NOINHERIT O_RANDOM O_RAW O_RSRC O_SEQUENTIAL O_SHLOCK O_TEMPORARY"),
  };
}

export const controlConstants = (): Constants => ({
  ...{ FD_CLOEXEC: 1, F_DUPFD, F_GETFD, F_SETFD, F_GETFL, F_SETFL, F_SETOWN: 8, F_GETOWN: 9 },
  ...{ F_GETLK: 5, F_GETLK64: 5, F_SETLK: 6, F_SETLK64: 6, F_SETLKW: 7, F_SETLKW64: 7 },
  ...{ F_RDLCK: 0, F_WRLCK: 1, F_UNLCK: 2, F_EXLCK: 4, F_SHLCK: 8 },
  ...lacking("F_ALLOCSP F_ALLOCSP64 F_COMPAT F_DUP2FD F_FREESP F_FREESP64 F_FSYNC F_FSYNC64 F_NODNY F_POSIX"),
  ...lacking("F_RDACC F_RDDNY F_RWACC F_RWDNY F_SHARE F_UNSHARE F_WRACC F_WRDNY"),
});

export const FILE_TYPES = {
  REG: 0o100000,
  DIR: 0o40000,
  LNK: 0o120000,
  SOCK: 0o140000,
  BLK: 0o60000,
  CHR: 0o20000,
  FIFO: 0o10000,
};
export const FILE_TYPE_MASK = 0o170000;

const permissionConstants = (): Constants => ({
  ...{ S_ISUID: 0o4000, S_ISGID: 0o2000, S_IRWXU: 0o700, S_IRWXG: 0o70, S_IRWXO: 0o7 },
  ...{ S_IRUSR: 0o400, S_IWUSR: 0o200, S_IXUSR: 0o100, S_IRGRP: 0o40, S_IWGRP: 0o20, S_IXGRP: 0o10 },
  ...{ S_IROTH: 0o4, S_IWOTH: 0o2, S_IXOTH: 0o1 },
});

export const modeConstants = (): Constants => ({
  ...permissionConstants(),
  ...Object.fromEntries(
    Object.entries(FILE_TYPES).map(([type, bits]) => [type === "FIFO" ? "S_IFIFO" : `S_IF${type}`, bits]),
  ),
  ...{ _S_IFMT: FILE_TYPE_MASK, S_ISVTX: 0o1000, S_IREAD: 0o400, S_IWRITE: 0o200, S_IEXEC: 0o100 },
  ...lacking("S_ISTXT S_IFWHT S_ENFMT S_ISWHT S_ISENFMT"),
});

export const compatibilityConstants = (): Constants => ({
  ...{ FAPPEND: open.O_APPEND, FASYNC: 0o20000, FNDELAY: open.O_NONBLOCK, FNONBLOCK: open.O_NONBLOCK },
  ...lacking("FCREAT FDEFER FDSYNC FEXCL FLARGEFILE FRSYNC FSYNC FTRUNC"),
});

export const untaggedConstants = (): Constants => ({
  ...{ DN_ACCESS: 1, DN_MODIFY: 2, DN_CREATE: 4, DN_DELETE: 8, DN_RENAME: 16, DN_ATTRIB: 32, DN_MULTISHOT: 2 ** 31 },
  ...{
    F_SETSIG: 10,
    F_GETSIG: 11,
    F_SETLEASE: 1024,
    F_GETLEASE: 1025,
    F_NOTIFY: 1026,
    F_SETPIPE_SZ: 1031,
    F_GETPIPE_SZ: 1032,
  },
  ...{ LOCK_MAND: 32, LOCK_READ: 64, LOCK_WRITE: 128, LOCK_RW: 192, O_NOATIME: 0o1000000 },
  ...lacking("O_ALT_IO O_EVTONLY O_IGNORE_CTTY O_NOLINK O_NOSIGPIPE O_NOTRANS O_SYMLINK O_TTY_INIT"),
});
