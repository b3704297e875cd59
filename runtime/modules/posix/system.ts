// Descriptors, processes and the machine.
import type { Native } from "../../core/code";
import { die, Exit } from "../../core/errors";
import { fromNative } from "../../host/bytes";
import { addDescriptor, channelAt, closeDescriptor, duplicateTo } from "../../host/descriptors";
import { EINVAL, fail } from "../../host/errors";
import { openFile } from "../../host/file-channel";
import { currentDirectory, descriptorPath, fileStatus, mayAccess, readLink } from "../../host/files";
import { host } from "../../host/host";
import { priorityOf, setGroupId, setPriority, setUserId } from "../../host/identity";
import { nodeModule } from "../../host/node";
import { O_CREAT, O_RDONLY, O_TRUNC, O_WRONLY } from "../../host/open-flags";
import { makeFifo, makePipe } from "../../host/pipes";
import { exitProcess } from "../../host/process";
import { dieBySignal, sleepFor } from "../../host/signals";
import { statusFields } from "../../io/files/status";
import { bytesOf } from "../../io/names";
import { toInteger } from "../../values/convert";
import { cellOf, valueOf } from "../../values/scalar";
import { LIST, listOrLast, nothing, type Value } from "../../values/value";
import { elapsedTime, TICKS_PER_SECOND } from "../../host/clock";
import { defineAliasingSubs, defineSubs, systemResult, words } from "../extension/arguments";
import { PackageBuilder } from "../module";
import { CONSTANTS } from "./constants";

/** Linux's usual limits, since Node cannot ask for them. */
// prettier-ignore
const SYSTEM_LIMITS = {
  _SC_ARG_MAX: 2097152, _SC_CLK_TCK: TICKS_PER_SECOND, _SC_JOB_CONTROL: 1, _SC_NGROUPS_MAX: 65536, _SC_OPEN_MAX: 1024,
  _SC_PAGESIZE: 4096, _SC_SAVED_IDS: 1, _SC_STREAM_MAX: 16, _SC_VERSION: 200809,
};
// prettier-ignore
const PATH_LIMITS = {
  _PC_CHOWN_RESTRICTED: 1, _PC_LINK_MAX: 127, _PC_MAX_CANON: 255, _PC_MAX_INPUT: 255, _PC_NAME_MAX: 255, _PC_NO_TRUNC: 1,
  _PC_PATH_MAX: 4096, _PC_PIPE_BUF: 4096, _PC_VDISABLE: 0,
};

const UNSUPPORTED = `lchown mbstowcs wcstombs setpgid setsid tcdrain tcflow tcflush tcgetpgrp tcsendbreak tcsetpgrp`;

function limit(limits: Record<string, number>, number: Value): Value {
  const name = Object.keys(limits).find((key) => CONSTANTS.unistd_h[key] === toInteger(number));
  return name === undefined ? fail(EINVAL) : systemResult(limits[name]);
}

function open(path: Value, flags: number, mode: Value): Value {
  const channel = openFile(bytesOf(path), flags, toInteger(mode));
  return systemResult(channel && addDescriptor(channel));
}

const STATUS_TESTS: Record<string, (status: number) => number> = {
  WEXITSTATUS: (status) => (status >> 8) & 0xff,
  WIFEXITED: (status) => +((status & 0x7f) === 0),
  WIFSIGNALED: (status) => +((status & 0x7f) !== 0 && (status & 0x7f) !== 0x7f),
  WIFSTOPPED: (status) => +((status & 0xff) === 0x7f),
  WSTOPSIG: (status) => (status >> 8) & 0xff,
  WTERMSIG: (status) => status & 0x7f,
};

const FILE_TYPES = { S_ISBLK: 6, S_ISCHR: 2, S_ISDIR: 4, S_ISFIFO: 1, S_ISREG: 8 };

const DESCRIPTORS: Record<string, Native> = {
  "open(filename, flags=O_RDONLY, mode=0666)": (_site, _want, [path, flags = O_RDONLY, mode = 0o666]) =>
    open(path, toInteger(flags), mode),
  "creat(filename, mode)": (_site, _want, [path, mode]) => open(path, O_WRONLY | O_CREAT | O_TRUNC, mode),
  "close(fd)": (_site, _want, [fd]) => systemResult(closeDescriptor(toInteger(fd))),
  "dup(fd)": (_site, _want, [fd]) => {
    const channel = channelAt(toInteger(fd));
    return systemResult(channel && addDescriptor(channel));
  },
  "dup2(fd1, fd2)": (_site, _want, [from, to]) =>
    systemResult(duplicateTo(toInteger(from), toInteger(to)) && toInteger(to)),
  "pipe()": (_site, want) => listOrLast(want, makePipe()?.map((end) => addDescriptor(end)) ?? []),
  "lseek(fd, offset, whence)": (_site, _want, [fd, offset, whence]) =>
    channelAt(toInteger(fd))?.seek(toInteger(offset), toInteger(whence)) ?? -1,
  "write(fd, buffer, nbytes = 0)": (_site, _want, [fd, data, size]) =>
    systemResult(
      channelAt(toInteger(fd))?.write(bytesOf(data).slice(0, size === undefined ? undefined : toInteger(size))),
    ),
  "fstat(fd)": (_site, want, [fd]) => {
    const status = channelAt(toInteger(fd))?.status();
    return status ? (want === LIST ? statusFields(status) : true) : nothing(want);
  },
  "ttyname(fd)": (_site, _want, [fd]) => {
    const channel = channelAt(toInteger(fd));
    return channel?.isTerminal ? readLink(descriptorPath(channel.fd!)) : undefined;
  },
  "access(filename, mode)": (_site, _want, [path, mode]) => systemResult(mayAccess(bytesOf(path), toInteger(mode))),
  "mkfifo(filename, mode)": (_site, _want, [path, mode]) => systemResult(makeFifo(bytesOf(path), toInteger(mode))),
  "pathconf(filename, name)": (_site, _want, [path, name]) => fileStatus(bytesOf(path)) && limit(PATH_LIMITS, name),
  "fpathconf(fd, name)": (_site, _want, [fd, name]) => channelAt(toInteger(fd)) && limit(PATH_LIMITS, name),
};

const PROCESSES: Record<string, Native> = {
  "_exit(status)": (_site, _want, [status]) => {
    if (host().ownsProcess) exitProcess(toInteger(status));
    throw new Exit(toInteger(status));
  },
  "abort()": () => dieBySignal(Number(CONSTANTS.signal_h.SIGABRT)),
  "sleep(seconds)": (_site, _want, [seconds]) => {
    const end = elapsedTime() + toInteger(seconds);
    return sleepFor(toInteger(seconds)) ? 0 : Math.floor(end - elapsedTime());
  },
  "nice(incr)": (_site, _want, [step]) => {
    const priority = Math.min(19, (priorityOf(0) ?? 0) + toInteger(step));
    return systemResult(setPriority(0, priority) && priority);
  },
  "setuid(uid)": (_site, _want, [id]) => systemResult(setUserId(toInteger(id), false)),
  "setgid(gid)": (_site, _want, [id]) => systemResult(setGroupId(toInteger(id), false)),
  "getcwd()": () => currentDirectory(),
  "ctermid(s = 0)": () => "/dev/tty",
  "cuserid(s = 0)": () => fromNative(nodeModule("os").userInfo().username),
  "sysconf(name)": (_site, _want, [name]) => limit(SYSTEM_LIMITS, name),
  "uname()": (_site, want) => {
    const os = nodeModule("os");
    return listOrLast(want, [os.type(), os.hostname(), os.release(), os.version(), os.machine()].map(fromNative));
  },
};

export function installSystem(posix: PackageBuilder): void {
  defineSubs(posix, { ...DESCRIPTORS, ...PROCESSES });
  defineAliasingSubs(posix, {
    "read(fd, buffer, nbytes)": (site, _want, [fd, buffer, size]) => {
      const bytes = channelAt(toInteger(valueOf(fd)))?.read(toInteger(valueOf(size)));
      if (bytes !== undefined) cellOf(buffer).set(bytes, site);
      return systemResult(bytes?.length);
    },
  });
  for (const [name, test] of Object.entries(STATUS_TESTS))
    defineSubs(posix, { [`${name}(status)`]: (_site, _want, [status]) => test(toInteger(status)) });
  for (const [name, type] of Object.entries(FILE_TYPES))
    posix.sub(name, (_site, _want, [mode]) => ((toInteger(mode) >> 12) & 15) === type);
  for (const name of words(UNSUPPORTED))
    posix.sub(name, (site) => die(site, `POSIX::${name} not implemented on this architecture`));
  new PackageBuilder("POSIX::Termios").sub("new", (site) =>
    die(site, "POSIX::Termios not implemented on this architecture"),
  );
}
