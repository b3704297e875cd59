// The descriptors that a Perl program sees. Node has no `dup2`, so their numbers are our own.
import { perInterpreter } from "../core/interpreter";
import type { Channel } from "./channel";
import { EBADF, fail, quietly } from "./errors";
import { FileChannel, openFile } from "./file-channel";
import { host } from "./host";
import { fs } from "./node";
import { O_RDONLY, O_RDWR, O_WRONLY } from "./open-flags";

export interface Descriptor {
  channel: Channel;
  /** Whether child processes get it: the opposite of close-on-exec. */
  inheritable: boolean;
  /** How many streams use this number. */
  streams: number;
}

function describe(channel: Channel, inheritable: boolean): Descriptor {
  channel.users++;
  return { channel, inheritable, streams: 0 };
}

export const descriptors = perInterpreter((): (Descriptor | undefined)[] => {
  const { streams, ownsProcess } = host();
  // Standard error stays open in Node, so that its number is never given to a file that Node might complain into.
  const standard = (flags: number, fd: number): Channel => new FileChannel(fd, flags, true, !ownsProcess || fd === 2);
  return (streams ?? [O_RDONLY, O_WRONLY, O_WRONLY].map(standard)).map((channel) => describe(channel, true));
});

export const channelAt = (fd: number): Channel | undefined => descriptors()[fd]?.channel ?? fail(EBADF);

/** Node's own descriptors are event queues, which have no file type, and pipes with both ends side by side. */
function isInherited(fd: number): boolean {
  const [before, status, after] = [fd - 1, fd, fd + 1].map((each) => quietly(() => fs().fstatSync(each)));
  if (status?.isFIFO()) return (fd === 3 || before?.ino !== status.ino) && after?.ino !== status.ino;
  return status !== undefined && (status.isFile() || status.isSocket() || status.isCharacterDevice());
}

/** The same, but it also finds a descriptor that the process was started with, as by the shell's `3<file`. */
export function inheritedChannelAt(fd: number): Channel | undefined {
  const table = descriptors();
  const unknown = fd > 2 && !table[fd] && host().ownsProcess && !table.some((entry) => entry?.channel.fd === fd);
  if (unknown && isInherited(fd)) table[fd] = describe(new FileChannel(fd, O_RDWR, true, true), true);
  return channelAt(fd);
}

/** Gives the channel the lowest free number. */
export function addDescriptor(channel: Channel, lowest = 0): number {
  const table = descriptors();
  let fd = lowest;
  while (table[fd]) fd++;
  table[fd] = describe(channel, fd <= host().lastSystemDescriptor);
  return fd;
}

/** Opens a file or directory for reading. */
export function openDescriptor(path: string): number | undefined {
  const channel = openFile(path, O_RDONLY);
  return channel && addDescriptor(channel);
}

/** `dup2`. */
export function duplicateTo(from: number, to: number): boolean {
  const channel = channelAt(from);
  if (!channel) return false;
  const table = descriptors();
  const old = table[to];
  table[to] = { ...describe(channel, true), streams: old?.streams ?? 0 };
  if (old) releaseChannel(old.channel);
  return true;
}

export function closeDescriptor(fd: number): boolean {
  const channel = channelAt(fd);
  if (!channel) return false;
  descriptors()[fd] = undefined;
  return releaseChannel(channel);
}

export function closeDescriptors(): void {
  descriptors().forEach((descriptor, fd) => descriptor && closeDescriptor(fd));
}

const releaseChannel = (channel: Channel): boolean => --channel.users > 0 || channel.close();

/** The descriptor that a path such as `/dev/stdout` or `/dev/fd/3` names, if it is an open one. */
export function descriptorNamed(path: string): number | undefined {
  if (!path.startsWith("/dev/")) return undefined;
  const standard = ["/dev/stdin", "/dev/stdout", "/dev/stderr"].indexOf(path);
  const fd = standard >= 0 ? standard : Number(/^\/dev\/fd\/(\d+)$/.exec(path)?.[1]);
  return descriptors()[fd] ? fd : undefined;
}
