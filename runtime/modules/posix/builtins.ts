// The functions that are Perl's own under another name, or with their arguments in C's order.
import { gmtime, localtime, time } from "../../builtins/calendar";
import { exit } from "../../builtins/exceptions";
import { abs, atan2, cos, exp, log, sin, sqrt } from "../../builtins/maths";
import type { Native } from "../../core/code";
import { die } from "../../core/errors";
import { newGlob } from "../../core/glob";
import { perl } from "../../core/interpreter";
import { channelAt } from "../../host/descriptors";
import { errorText } from "../../host/error-table";
import { lastError } from "../../host/errors";
import { fileStatus } from "../../host/files";
import { environmentVariable } from "../../host/host";
import { groupId, groupIds, userId } from "../../host/identity";
import { processId } from "../../host/process";
import { fcntl, seek } from "../../io/control";
import * as directories from "../../io/files/directories";
import { fileTest } from "../../io/files/file-tests";
import * as files from "../../io/files/operations";
import { stat } from "../../io/files/status";
import { writeError } from "../../io/messages";
import { printf } from "../../io/print";
import * as accounts from "../../io/processes/accounts";
import { system } from "../../io/processes/commands";
import * as control from "../../io/processes/control";
import { readLine } from "../../io/readline";
import { getc } from "../../io/transfers";
import { bytesOf } from "../../io/names";
import { power } from "../../operators/arithmetic";
import { sprintf } from "../../text/sprintf/sprintf";
import { isTrue, toChars, toInteger } from "../../values/convert";
import { fromChars } from "../../values/text";
import { defineSubs } from "../extension/arguments";
import { listOrCount, type PackageBuilder } from "../module";

const WRAPPERS: Record<string, Native> = {
  "alarm(seconds)": (site, _want, [seconds]) => control.alarm(site, seconds),
  "assert(expr)": (site, _want, [truth]) => isTrue(truth) || die(site, "Assertion failed"),
  "atan2(x, y)": (site, _want, [y, x]) => atan2(site, y, x),
  "chdir(directory)": (site, _want, [path]) => files.chdir(site, path),
  "chmod(mode, filename)": (site, _want, args) => files.chmod(site, args),
  "chown(uid, gid, filename)": (site, _want, args) => files.chown(site, args),
  "closedir(dirhandle)": (site, _want, [handle]) => directories.closedir(site, handle),
  "errno()": () => perl.errno,
  "exit(status)": (site, _want, [status]) => exit(site, status),
  "fcntl(filehandle, cmd, arg)": (site, _want, [handle, command, argument]) => fcntl(site, handle, command, argument),
  "fork()": (site) => die(site, "The fork function is unimplemented"),
  "getc(handle)": (site, _want, [handle]) => getc(site, handle),
  "getchar()": (site) => getc(site),
  "getegid()": () => groupId(true),
  "getenv(name)": (_site, _want, [name]) => environmentVariable(bytesOf(name)),
  "geteuid()": () => userId(true),
  "getgid()": () => groupId(false),
  "getgrgid(gid)": (site, want, [id]) => accounts.getgrgid(site, want, id),
  "getgrnam(name)": (site, want, [name]) => accounts.getgrnam(site, want, name),
  "getgroups()": (_site, want) => {
    const groups = [...new Set([groupId(true), ...groupIds()])];
    return listOrCount(want, groups);
  },
  "getlogin()": () => accounts.getlogin(),
  "getpgrp()": (site) => control.getpgrp(site),
  "getpid()": () => processId(),
  "getppid()": () => control.getppid(),
  "getpwnam(name)": (site, want, [name]) => accounts.getpwnam(site, want, name),
  "getpwuid(uid)": (site, want, [id]) => accounts.getpwuid(site, want, id),
  "gets()": (site) => readLine(site, perl.glob("STDIN")),
  "getuid()": () => userId(false),
  "gmtime(time)": (site, want, [epoch]) => gmtime(site, want, epoch),
  "isatty(filehandle)": (site, _want, [handle]) =>
    /^\d+$/.test(toChars(handle)) ? channelAt(toInteger(handle))?.isTerminal : fileTest(site, "t", handle),
  "kill(pid, sig)": (site, _want, [pid, signal]) => control.kill(site, [signal, pid]),
  "link(oldfilename, newfilename)": (site, _want, [from, to]) => files.link(site, from, to),
  "localtime(time)": (site, want, [epoch]) => localtime(site, want, epoch),
  "mkdir(directoryname, mode)": (site, _want, [path, mode]) => files.mkdir(site, path, mode),
  "opendir(directory)": (site, _want, [path]) => {
    const handle = newGlob(perl.stash("POSIX"), "$dh");
    return isTrue(directories.opendir(site, handle, path)) ? handle : undefined;
  },
  "perror(...)": (site, _want, parts) => {
    const prefix = parts.length > 0 ? `${parts.map((part) => toChars(part)).join(" ")}: ` : "";
    return (writeError(site, fromChars(`${prefix}${lastError()}\n`)), 1);
  },
  "pow(x, exponent)": (site, _want, [x, y]) => power(x, y, site),
  "printf(pattern, args...)": (site, _want, args) => printf(site, perl.glob("STDOUT"), args),
  "raise(sig)": (site, _want, [signal]) => control.kill(site, [signal, processId()]),
  "readdir(dirhandle)": (site, want, [handle]) => directories.readdir(site, want, handle),
  "remove(filename)": (site, _want, [path]) =>
    fileStatus(bytesOf(path))?.isDirectory() ? files.rmdir(site, path) : files.unlink(site, [path]),
  "rename(oldfilename, newfilename)": (site, _want, [from, to]) => files.rename(site, from, to),
  "rewind(filehandle)": (site, _want, [handle]) => seek(site, handle, 0, 0),
  "rewinddir(dirhandle)": (site, _want, [handle]) => directories.rewinddir(site, handle),
  "rmdir(directoryname)": (site, _want, [path]) => files.rmdir(site, path),
  "sprintf(pattern, args...)": (site, _want, [pattern, ...args]) => sprintf(site, pattern, args),
  "stat(filename)": (site, want, [path]) => stat(site, want, path),
  "strerror(errno)": (_site, _want, [errno]) => (toInteger(errno) === 0 ? "" : errorText(toInteger(errno))),
  "system(command)": (site, _want, args) => system(site, [], args),
  "time()": () => time(),
  "umask(mask)": (site, _want, [mask]) => files.umask(site, mask),
  "unlink(filename)": (site, _want, args) => files.unlink(site, args),
  "utime(filename, atime, mtime)": (site, _want, [path, ...times]) => files.utime(site, [...times, path]),
  "wait()": (site) => control.wait(site),
  "waitpid(pid, options)": (site, _want, [pid, options]) => control.waitpid(site, pid, options),
};

export function installBuiltins(posix: PackageBuilder): void {
  defineSubs(posix, WRAPPERS);
  for (const [name, apply] of Object.entries({ abs, fabs: abs, cos, exp, log, sin, sqrt }))
    defineSubs(posix, { [`${name}(x)`]: (site, _want, [x]) => apply(site, x) });
}
