// Source filters. Those that one `BEGIN` adds rewrite all the rest of the file before the parser goes on.
import type { Site } from "../core/site";

/** Gives the next line, or up to `size` bytes if that is not zero, and undefined at the end. */
export type Reader = (size: number) => string | undefined;

/** Makes the reader of its output from the reader of its input. */
export type SourceFilter = (input: Reader, site: Site) => Reader;

/** Reads from text that arrives in chunks of any size. */
export function chunkReader(nextChunk: () => string | undefined): Reader {
  let buffer = "";
  let ended = false;
  return (size) => {
    while (!ended && (size > 0 ? buffer === "" : !buffer.includes("\n"))) {
      const chunk = nextChunk();
      if (chunk === undefined) ended = true;
      else buffer += chunk;
    }
    const piece = buffer.slice(0, size > 0 ? size : buffer.indexOf("\n") + 1 || buffer.length);
    buffer = buffer.slice(piece.length);
    return piece === "" ? undefined : piece;
  };
}

export class SourceFilters {
  private readonly pending: SourceFilter[] = [];
  private readonly changes: { input: string; output: string }[] = [];

  get waiting(): boolean {
    return this.pending.length > 0;
  }

  add(filter: SourceFilter): void {
    this.pending.push(filter);
  }

  /** The source as the parser came to see it. */
  rewritten(text: string): string {
    return this.changes.reduce(
      (whole, { input, output }) => whole.slice(0, whole.length - input.length) + output,
      text,
    );
  }

  apply(input: string, site: Site): string {
    // A filter runs once, but a replay that finds its output changed is followed by a parse that asks again.
    const latest = this.changes.at(-1);
    if (!this.waiting && latest?.input === input) return latest.output;
    // perl's parser stops asking for lines at the data section, which so goes unfiltered.
    const data = /^__(?:DATA|END)__\b.*\n([^]*)/m.exec(input)?.[1] ?? "";
    const chunks = [input.slice(0, input.length - data.length)];
    let read = chunkReader(() => chunks.pop());
    for (const filter of this.pending.splice(0)) read = filter(read, site);
    let output = "";
    for (let line = read(0); line !== undefined; line = read(0)) output += line;
    output += data;
    this.changes.push({ input, output });
    return output;
  }
}
