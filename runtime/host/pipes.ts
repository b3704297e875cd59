// Pipes and locks. Node has neither call, so the system's own utilities make them.
import { perl } from "../core/interpreter";
import type { Channel } from "./channel";
import { errorNumber } from "./error-table";
import { EAGAIN, EBADF, EIO, ENOSYS, fail } from "./errors";
import { type FileChannel, openFile } from "./file-channel";
import { nativePath, removeFile, temporaryDirectory, uniqueName } from "./files";
import { nodeModule } from "./node";
import { O_RDONLY, O_RDWR, O_WRONLY } from "./open-flags";

/** Returns the exit status. It does not depend on the program's `PATH`. */
function utility(name: string, args: string[], fd?: number): number | undefined {
  const env = { PATH: `/usr/bin:/bin:${process.env.PATH}` };
  const { status } = nodeModule("child_process").spawnSync(name, args, {
    env,
    stdio: [fd ?? "ignore", "ignore", "ignore"],
  });
  return status ?? fail(ENOSYS);
}

export function makeFifo(path: string, mode: number): boolean {
  const status = utility("mkfifo", ["-m", mode.toString(8), "--", nativePath(path).toString()]);
  return status === 0 || (status !== undefined && (fail(EIO) ?? false));
}

/** The reading end, then the writing end, of a named pipe that has already lost its name. */
export function makePipe(): [FileChannel, FileChannel] | undefined {
  const path = `${temporaryDirectory()}/${uniqueName()}`;
  if (!makeFifo(path, 0o600)) return undefined;
  // Either end alone would wait for the other to be opened.
  const both = openFile(path, O_RDWR);
  const reader = both && openFile(path, O_RDONLY);
  const writer = reader && openFile(path, O_WRONLY);
  const { errno } = perl;
  both?.close();
  removeFile(path);
  if (reader && writer) return [reader, writer];
  reader?.close();
  return fail(errno);
}

/** The lock belongs to the open file, so it outlasts the process that took it for us. */
export function lockFile({ fd }: Channel, how: "shared" | "exclusive" | "unlock", wait: boolean): boolean {
  if (fd === undefined) return fail(EBADF) ?? false;
  const status = utility("flock", [`--${how}`, ...(wait ? [] : ["--nonblock"]), "0"], fd);
  if (status) fail(status === 1 ? EAGAIN : errorNumber("ENOLCK")!);
  return status === 0;
}
