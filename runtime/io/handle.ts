// What a glob's `IO` slot holds: an open file, an open directory, or neither.
import type { Tie } from "../builtins/tie/tie";
import { perl } from "../core/interpreter";
import { Referent } from "../values/referent";
import { closeDirectory, closeImplicitly } from "./close";
import type { InPlaceEdit } from "./in-place";
import type { Stream } from "./streams/stream";

export interface Directory {
  /** Its absolute path, for `stat` and `chdir`. */
  readonly location: string;
  /** Opened only when `fileno` asks. */
  fd?: number;
  names: string[];
  position: number;
}

export class Handle extends Referent {
  /** The top layer. */
  stream: Stream | undefined = undefined;
  readable = false;
  writable = false;
  /** It has been closed, which warnings tell apart from never opened. */
  closed = false;
  /** `$|` and `$.`. */
  autoflush = false;
  lines = 0;
  /** Something has been read, so slurping at the end gives undef rather than "". */
  hasRead = false;
  /** The name that it was opened under, for a warning when the glob is gone. */
  name = "";
  /** The process at the other end of a piped `open`. */
  child: number | undefined = undefined;
  directory: Directory | undefined = undefined;
  tied: Tie | undefined = undefined;
  /** For `ARGV`: it is part of the way through `@ARGV`. */
  inArguments = false;
  /** For `ARGVOUT`: the edit that closing it completes. */
  edit: InPlaceEdit | undefined = undefined;
  /** Belongs to formats. */
  page: unknown = undefined;

  constructor() {
    super();
    this.blessed = perl.stash("IO::File");
    this.identity = undefined;
    this.count = 0;
  }

  get type(): string {
    return "IO";
  }

  releaseContents(): void {
    closeImplicitly(this);
    closeDirectory(this);
    this.tied?.release();
    this.tied = undefined;
  }
}
