// Lines and columns of a Perl source, as editors and debuggers count them.
import { toNative } from "../../runtime/host/bytes";

/** Further along a line than this, a byte counts as a column, so that the cost stays linear. */
const LONG_LINE = 1000;

export interface SourceText {
  file: string;
  /** Bytes, unless `wide`. */
  text: string;
  wide?: boolean;
}

export class SourceLines {
  readonly file: string;
  private readonly starts = [0];

  constructor(private readonly source: SourceText) {
    const { text, file } = source;
    this.file = toNative(file);
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.starts.push(at + 1);
  }

  get text(): string {
    return this.decoded(this.source.text);
  }

  /** Lines count from 1, and columns from 0 in UTF-16 units. */
  positionOf(offset: number): { line: number; column: number } {
    const { starts } = this;
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    const column = offset - starts[low];
    return {
      line: low + 1,
      column: column > LONG_LINE ? column : this.decoded(this.source.text.slice(starts[low], offset)).length,
    };
  }

  lineText(line: number): string {
    return this.decoded(this.source.text.slice(this.starts[line - 1] ?? Infinity, this.starts[line])).replace(
      /\r?\n$/,
      "",
    );
  }

  private decoded(text: string): string {
    return this.source.wide ? text : toNative(text);
  }
}
