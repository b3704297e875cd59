// Reading whole files without fresh memory for each. Nothing here needs an interpreter.
import { fs } from "./node";

/** Loading a library reads hundreds of files, and fresh memory for each would cost more than the reading. */
const SCRATCH_SIZE = 2 ** 21;
let scratch: Buffer | undefined;

/** A file's bytes, which the next call may overwrite. Takes a path of Node's, and throws Node's errors. */
export function borrowContents(path: string | Buffer): Buffer {
  const fd = fs().openSync(path, "r");
  try {
    let buffer = (scratch ??= Buffer.allocUnsafeSlow(SCRATCH_SIZE));
    for (let size = 0; ;) {
      const count = fs().readSync(fd, buffer, size, buffer.length - size, null);
      if (count === 0) return buffer.subarray(0, size);
      size += count;
      if (size === buffer.length) buffer = Buffer.concat([buffer], 2 * size);
    }
  } finally {
    fs().closeSync(fd);
  }
}
