// `:encoding(NAME)`, which translates between a file's encoding and the UTF-8 that the top layer holds.
import type { Site } from "../../core/site";
import { warnIf } from "../../core/warnings";
import { ioState } from "../state";
import { type Codec, findCodec } from "./codecs";
import { Filter } from "./filter";
import type { Stream } from "./stream";

class EncodingLayer extends Filter {
  /** The start of a character whose other bytes have not come yet. */
  private partial = "";

  constructor(
    below: Stream,
    private readonly codec: Codec,
  ) {
    super(below);
    this.utf8 = true;
  }

  get names(): string[] {
    return [`encoding(${this.codec.name})`];
  }

  protected fetch(): string {
    for (;;) {
      const bytes = this.below.readSome();
      if (bytes === "" && this.partial === "") return "";
      const [text, rest] = this.codec.decode(this.partial + bytes, bytes === "");
      this.partial = rest;
      if (text !== "" || bytes === "") return text;
    }
  }

  protected deliver(bytes: string): boolean {
    return this.below.write(this.codec.encode(bytes));
  }

  protected get unusedSource(): string {
    return (this.at < this.input.length ? this.codec.encode(this.input.slice(this.at)) : "") + this.partial;
  }

  override discardInput(): void {
    super.discardInput();
    this.partial = "";
  }

  protected copyOnto(below: Stream): Stream {
    return new EncodingLayer(below, this.codec.renew());
  }
}

export function pushEncoding(site: Site, below: Stream, name: string): Stream | undefined {
  ioState().site = site;
  const codec = findCodec(site, name);
  if (!codec) warnIf(site, "layer", `Cannot find encoding "${name}"`, true);
  return codec && new EncodingLayer(below, codec);
}
