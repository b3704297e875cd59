// `-i`. The new contents go to a file beside the original, which a rename replaces only once all is written.
import { die } from "../core/errors";
import type { Glob } from "../core/glob";
import { perl } from "../core/interpreter";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { channelAt } from "../host/descriptors";
import { keepingErrno, lastError } from "../host/errors";
import { openFile } from "../host/file-channel";
import * as files from "../host/files";
import { O_CREAT, O_EXCL, O_WRONLY } from "../host/open-flags";
import { owned, release } from "../lifetimes/counts";
import type { Value } from "../values/value";
import { attachStream, closeHandle, closeImplicitly } from "./close";
import type { Handle } from "./handle";
import { bytesOf } from "./names";
import { setSelected } from "./print";
import { ioState } from "./state";
import { streamOn } from "./streams/descriptor-stream";
import { defaultLayers, pushLayers } from "./streams/layers";

export class InPlaceEdit {
  private abandoned = false;

  /** The paths are absolute, since the program may change directory meanwhile. */
  constructor(
    private readonly site: Site,
    private readonly name: string,
    private readonly mode: number,
    private readonly paths: { original: string; work: string; backup: string | undefined },
  ) {}

  abandon(): void {
    this.abandoned = true;
  }

  /** Called when the output has been closed. */
  finish(output: Handle, written: boolean, explicit: boolean): boolean {
    output.edit = undefined;
    const problem = this.abandoned
      ? undefined
      : written
        ? this.replace()
        : `Failed to close in-place work file ${this.paths.work}`;
    if (!this.abandoned && problem === undefined) return true;
    keepingErrno(() => files.removeFile(this.paths.work));
    if (problem !== undefined && !explicit) die(this.site, `${problem}: ${lastError()}`);
    return this.abandoned;
  }

  /** Returns what went wrong, if anything. */
  private replace(): string | undefined {
    const { original, work, backup } = this.paths;
    // Any earlier, and writing would clear the set-user-ID bit again.
    files.changeMode(work, this.mode);
    if (backup !== undefined && backup !== original) {
      // A link leaves no moment at which the original's name leads nowhere.
      files.removeFile(backup);
      if (!files.makeLink(original, backup) && !files.renameFile(original, backup))
        return `Can't rename ${this.name} to ${backup}`;
    }
    return files.renameFile(work, original) ? undefined : `Cannot complete in-place edit of ${this.name}`;
  }
}

/** For each `ARGV` under way: its output, and what was selected before. Edits can nest under `local *ARGV`. */
const edits = new WeakMap<Handle, { output: Handle; selected: Glob }>();

/** Sends output to a replacement for the file that `input` has open. Returns false if it cannot be edited. */
export function beginEdit(site: Site, input: Handle, file: Value, extension: string): boolean {
  const name = bytesOf(file, site);
  const refuse = (message: string): false => (warnIf(site, "inplace", message, true), false);
  const status = channelAt(input.stream!.fd)?.status();
  if (!status?.isFile()) return refuse(`Can't do inplace edit: ${name} is not a regular file`);
  const absolute = (path: string): string =>
    path.startsWith("/") ? path : `${files.currentDirectory() ?? "."}/${path}`;
  const original = absolute(name);
  const work = original.replace(/[^/]*$/, files.uniqueName());
  const backup = extension.includes("*") ? extension.replaceAll("*", () => name) : name + extension;
  const channel = openFile(work, O_WRONLY | O_CREAT | O_EXCL, 0o600);
  if (!channel) return refuse(`Cannot make temp name: ${lastError()}`);
  files.changeOwner(channel.fd, status.uid, status.gid);

  const glob = perl.main.glob("ARGVOUT");
  closeImplicitly(glob.io, site);
  const stream = streamOn(channel);
  attachStream(glob, pushLayers(site, stream, defaultLayers(site, true), "w").top, O_WRONLY);
  glob.io.edit = new InPlaceEdit(site, name, status.mode, { original, work, backup: absolute(backup) });
  edits.set(input, { output: owned(glob.io), selected: owned(ioState().selected) });
  setSelected(glob);
  perl.errno = 0;
  return true;
}

export function endEdit(input: Handle): void {
  const edit = edits.get(input);
  if (!edit) return;
  edits.delete(input);
  setSelected(edit.selected);
  if (edit.output.edit) closeHandle(edit.output, false);
  release(edit.selected);
  release(edit.output);
}
