// `utf8`, which is perl's own, and `UTF-8`, which refuses what Unicode does not allow in interchange.
import { faultOf, SUSPECT } from "../../../io/interchange";
import { decodeSequence, decodeUtf8, encodeUtf8, malformedLength, sequenceLength } from "../../../text/utf8";
import { codeOfChar } from "../../../values/text";
import { type Check, type Codec, type Converted, REPLACEMENT } from "./check";

export class Utf8 implements Codec {
  private readonly name: string;

  constructor(private readonly strict: boolean) {
    this.name = strict ? "UTF-8" : "utf8";
  }

  decode(bytes: string, check: Check): Converted {
    const whole = decodeUtf8(bytes);
    if (whole !== undefined && !(this.strict && SUSPECT.test(whole))) return [whole, bytes.length];
    let chars = "";
    for (let at = 0; ;) {
      const end = this.endOfValid(bytes, at);
      chars += decodeUtf8(bytes.slice(at, end));
      if (end === bytes.length) return [chars, end];
      const size = malformedLength(bytes, end);
      const isPartial = end + size === bytes.length && size < sequenceLength(bytes.charCodeAt(end));
      const substitute =
        isPartial && check.stopsAtPartial ? undefined : check.undecodable(this.name, bytes.slice(end, end + size));
      if (substitute === undefined) return [chars, end];
      chars += substitute;
      at = end + size;
    }
  }

  private endOfValid(bytes: string, from: number): number {
    let at = from;
    for (; at < bytes.length; at += sequenceLength(bytes.charCodeAt(at))) {
      const code = decodeSequence(bytes, at);
      if (code === -1 || (this.strict && faultOf(code))) break;
    }
    return at;
  }

  encode(chars: string, check: Check): Converted {
    if (!this.strict || !SUSPECT.test(chars)) return [encodeUtf8(chars), chars.length];
    let bytes = "";
    let at = 0;
    for (const char of chars) {
      const code = codeOfChar(char.codePointAt(0)!);
      const encoded = faultOf(code) ? check.unencodable(this.name, code, encodeUtf8(REPLACEMENT)) : encodeUtf8(char);
      if (encoded === undefined) break;
      bytes += encoded;
      at += char.length;
    }
    return [bytes, at];
  }
}
