import { Filter } from "./filter";
import type { Stream } from "./stream";

/** `:crlf`. It reads a line at a time, so it always knows how many bytes lie behind what it has read ahead. */
export class CrlfLayer extends Filter {
  private shortened = false;

  get names(): string[] {
    return ["crlf"];
  }

  protected fetch(): string {
    const line = this.below.readUntil("\n") ?? "";
    this.shortened = line.endsWith("\r\n");
    return this.shortened ? `${line.slice(0, -2)}\n` : line;
  }

  protected deliver(bytes: string): boolean {
    return this.below.write(bytes.replaceAll("\n", "\r\n"));
  }

  protected get unusedSource(): string {
    const rest = this.input.slice(this.at);
    return this.shortened ? rest.replaceAll("\n", "\r\n") : rest;
  }

  protected copyOnto(below: Stream): Stream {
    return new CrlfLayer(below);
  }
}
