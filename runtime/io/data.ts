// Handles and Perl source: `DATA`, and code that an `@INC` hook supplies through a handle.
import type { Glob } from "../core/glob";
import { SEEK_SET } from "../host/channel";
import { closeDescriptor, openDescriptor } from "../host/descriptors";
import { O_RDONLY } from "../host/open-flags";
import { programPath } from "../host/process";
import { Scalar } from "../values/scalar";
import { attachStream, closeImplicitly } from "./close";
import type { Handle } from "./handle";
import { ScalarStream } from "./streams/scalar-stream";

/** The source is in memory. Its file is opened only if the program asks about it, as `flock DATA` does. */
class SourceStream extends ScalarStream {
  private opened: number | undefined = undefined;

  constructor(
    source: string,
    private readonly file: string,
  ) {
    super(new Scalar(source));
  }

  override get descriptor(): number {
    return (this.opened ??= openDescriptor(this.file) ?? openDescriptor(programPath())) ?? -1;
  }

  override close(): boolean {
    if (this.opened !== undefined) closeDescriptor(this.opened);
    return super.close();
  }
}

/** The handle is on the whole source, as in perl, so that `seek` can go back before `__DATA__`. */
export function openData(glob: Glob, file: string, source: string, offset: number, utf8: boolean): void {
  const stream = new SourceStream(source, file);
  stream.seek(offset, SEEK_SET);
  stream.utf8 = utf8;
  closeImplicitly(glob.io);
  attachStream(glob, stream, O_RDONLY);
}

/** Reads to the end and closes the handle. Undefined if it is not open. */
export function takeRemainingBytes(handle: Handle): string | undefined {
  const bytes = handle.stream?.read(Infinity);
  closeImplicitly(handle);
  return bytes;
}
