// Files that modules of Perl's library read as they load, such as the text of `diagnostics`. A build carries them.
import { perl } from "../core/interpreter";
import type { Channel } from "../host/channel";
import { ENOENT } from "../host/errors";
import { fileStatus, type FileStatus } from "../host/files";
import { MemoryChannel } from "../host/memory-channel";
import { loader } from "./loader";
import { unpackText } from "./packed";

const READ_ONLY_FILE = 0o100444;

class DataChannel extends MemoryChannel {
  private readonly size = this.input.length;

  override status(): FileStatus | undefined {
    const root = fileStatus("/");
    return root && Object.assign(root, { mode: READ_ONLY_FILE, size: this.size });
  }
}

/** For a path that was just not found. The library may be anywhere or nowhere by now, so only the end is compared. */
export function openDataFile(path: string): Channel | undefined {
  if (perl.errno !== ENOENT) return undefined;
  for (const [name, packed] of loader().dataFiles) {
    if (path.endsWith(`/${name}`)) return new DataChannel(Buffer.from(unpackText(packed), "latin1"));
  }
  return undefined;
}
