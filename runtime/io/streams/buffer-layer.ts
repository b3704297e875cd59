import { Filter } from "./filter";
import { BUFFER_SIZE, type Stream } from "./stream";

/** `:perlio` on top of another layer, which only holds output back. */
export class BufferLayer extends Filter {
  protected override capacity = BUFFER_SIZE;

  get names(): string[] {
    return ["perlio"];
  }

  protected fetch(): string {
    return this.below.readSome();
  }

  protected deliver(bytes: string): boolean {
    return this.below.write(bytes);
  }

  protected get unusedSource(): string {
    return this.input.slice(this.at);
  }

  protected copyOnto(below: Stream): Stream {
    return new BufferLayer(below);
  }
}
