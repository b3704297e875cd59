/** Text being parsed: the unit itself, or the inside of a string, pattern or heredoc in it. */
export class SourceBuffer {
  /** Where reading stopped while an inner buffer is read. */
  resumeAt = 0;
  /** Heredoc bodies already read lie between the newline at `heredocNewline` and `heredocEnd`. */
  heredocNewline = -1;
  heredocEnd = -1;

  // The line last asked about. Questions come almost in order, so counting from it stays linear.
  private lineStart = 0;
  private lineEnd: number;

  constructor(
    public text: string,
    /** Where the text starts in the unit. */
    readonly offset: number,
    private line: number,
    readonly outer: SourceBuffer | undefined,
  ) {
    this.lineEnd = this.endOfLine(0);
  }

  /** The offset of the next newline, or else of the end. */
  endOfLine(from: number): number {
    const newline = this.text.indexOf("\n", from);
    return newline < 0 ? this.text.length : newline;
  }

  /** Where the line after the newline at `newline` starts, heredoc bodies aside. */
  afterNewline(newline: number): number {
    return newline === this.heredocNewline ? this.heredocEnd : Math.min(newline + 1, this.text.length);
  }

  lineAt(at: number): number {
    // A final newline starts no further line.
    while (at > this.lineEnd && this.lineEnd + 1 < this.text.length) this.startLine(this.lineEnd + 1, this.line + 1);
    while (at < this.lineStart) {
      this.lineEnd = this.lineStart - 1;
      this.lineStart = this.lineEnd === 0 ? 0 : this.text.lastIndexOf("\n", this.lineEnd - 1) + 1;
      this.line--;
    }
    return this.line;
  }

  startLine(start: number, line: number): void {
    this.lineStart = start;
    this.lineEnd = this.endOfLine(start);
    this.line = line;
  }
}
