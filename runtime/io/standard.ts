// Opening the standard handles as a program starts, and flushing and closing all handles as it ends.
import { perl } from "../core/interpreter";
import { closeDescriptors } from "../host/descriptors";
import { keepingErrno, lastError } from "../host/errors";
import { host } from "../host/host";
import { O_RDONLY, O_WRONLY } from "../host/open-flags";
import { attachStream, closeImplicitly } from "./close";
import { ioState, STANDARD_HANDLES } from "./state";
import { DescriptorStream } from "./streams/descriptor-stream";

export function openStandardHandles(): void {
  STANDARD_HANDLES.forEach((name, fd) => {
    const glob = perl.main.glob(name);
    const stream = new DescriptorStream(fd);
    if (name === "STDERR") stream.stopBuffering();
    attachStream(glob, stream, fd === 0 ? O_RDONLY : O_WRONLY);
    perl.main.glob(name.toLowerCase()).put("io", glob.io);
  });
}

/** Brings every file up to date, as perl does before it starts another process. */
export function flushAll(): void {
  keepingErrno(() => ioState().open.forEach(({ stream }) => stream?.synchronize()));
}

/** At the end of the program. Returns false, having said so, if standard output could not be written. */
export function finishOutput(): boolean {
  const { standardOutput, standardError } = ioState();
  const output = standardOutput.slots.io;
  const flushed = !output?.writable || (output.stream?.flush() ?? true);
  if (!flushed) standardError.slots.io?.stream?.write(`Unable to flush stdout: ${lastError()}\n`);
  return flushed;
}

export function closeAll(succeeded: boolean): void {
  const { open } = ioState();
  for (const handle of [...open].reverse()) {
    if (!succeeded) handle.edit?.abandon();
    const isStandard = handle.stream !== undefined && handle.stream.fd <= 2 && handle.stream.fd >= 0;
    if (isStandard && handle.child === undefined) handle.stream?.flush();
    else closeImplicitly(handle);
  }
  // The process outlives a guest, which must not leave it holding files or locks.
  if (!host().ownsProcess) closeDescriptors();
}
