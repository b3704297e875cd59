// What `:encoding(NAME)` converts with: a check of its own for UTF-8, and otherwise Encode.
import { callScalar } from "../../core/calls";
import { perl } from "../../core/interpreter";
import { callMethod } from "../../core/methods";
import type { Site } from "../../core/site";
import { warnIf } from "../../core/warnings";
import { isUtf8 } from "../../host/bytes";
import { owned } from "../../lifetimes/counts";
import { loadModule } from "../../loader/require";
import { decodeSequence, decodeUtf8Loosely, encodeUtf8, malformedLength, sequenceLength } from "../../text/utf8";
import { isTrue, toChars } from "../../values/convert";
import { newScalar } from "../../values/scalar";
import { Text } from "../../values/text";
import { SCALAR, type Value } from "../../values/value";
import { ioState } from "../state";

/** Encode's `PERLQQ | WARN_ON_ERR | ONLY_PRAGMA_WARNINGS`, and `STOP_AT_PARTIAL`. */
export const DEFAULT_FALLBACK = 0x112;
const STOP_AT_PARTIAL = 0x800;
const LEAVE_SOURCE = 0x8;

export interface Codec {
  readonly name: string;
  /** The UTF-8 for as many bytes as make whole characters, and the bytes left over. */
  decode(bytes: string, final: boolean): [string, string];
  encode(utf8: string): string;
  /** One with no memory of what this one has seen. */
  renew(): Codec;
}

const hex = (code: number | bigint, digits: number): string => code.toString(16).toUpperCase().padStart(digits, "0");

/** UTF-8 needs only checking, which spares most programs the loading of Encode. */
class Utf8Codec implements Codec {
  constructor(readonly name: "utf-8-strict" | "utf8") {}

  private allows(code: number | bigint): boolean {
    return code >= 0 && (this.name === "utf8" || code < 0xd800 || (code > 0xdfff && code <= 0x10ffff));
  }

  decode(bytes: string, final: boolean): [string, string] {
    const partial = final ? null : /[\xc2-\xf4][\x80-\xbf]{0,2}$/.exec(bytes.slice(-3));
    const held = partial && partial[0].length < sequenceLength(partial[0].charCodeAt(0)) ? partial[0] : "";
    const whole = bytes.slice(0, bytes.length - held.length);
    const escape = (bad: string): string => {
      const shown = bad.replace(/./gs, (byte) => `\\x${hex(byte.charCodeAt(0), 2)}`);
      warnIf(ioState().site, "utf8", `${this.name === "utf8" ? "utf8" : "UTF-8"} "${shown}" does not map to Unicode`);
      return shown;
    };
    return [this.repair(whole, escape), held];
  }

  encode(utf8: string): string {
    return this.repair(utf8, (bad) => {
      const shown = `\\x{${hex(decodeSequence(bad, 0), 4)}}`;
      warnIf(ioState().site, "utf8", `"${shown.toLowerCase()}" does not map to UTF-8`);
      return shown;
    });
  }

  private repair(bytes: string, replace: (bad: string) => string): string {
    if (isUtf8(bytes)) return bytes;
    return bytes.replace(/[\x80-\xff][\x80-\xbf]*/g, (run) => {
      const size = malformedLength(run, 0);
      const first = run.slice(0, size);
      return (this.allows(decodeSequence(first, 0)) ? first : replace(first)) + run.slice(size).replace(/./gs, replace);
    });
  }

  renew(): Codec {
    return this;
  }
}

/** Any other encoding is an object of Encode's. */
class ObjectCodec implements Codec {
  private readonly encoding: Value;

  constructor(
    private readonly original: Value,
    private readonly check: Value,
  ) {
    this.encoding = owned(callMethod(original, "renew", ioState().site, SCALAR) as Value);
  }

  get name(): string {
    return toChars(callMethod(this.encoding, "name", ioState().site, SCALAR) as Value);
  }

  private call(method: string, text: Value): [string, string] {
    const buffer = newScalar(text);
    const result = callMethod(this.encoding, method, ioState().site, SCALAR, [buffer, this.check]) as Value;
    return [toChars(result), toChars(buffer.get())];
  }

  decode(bytes: string, final: boolean): [string, string] {
    // An encoding with shift states keeps none between calls, and asks for whole lines instead.
    const byLines = !final && isTrue(callMethod(this.encoding, "needs_lines", ioState().site, SCALAR) as Value);
    const end = byLines ? bytes.lastIndexOf("\n") + 1 : bytes.length;
    const [chars, rest] = this.call("decode", bytes.slice(0, end));
    return [encodeUtf8(chars), final ? "" : rest + bytes.slice(end)];
  }

  encode(utf8: string): string {
    return this.call("encode", new Text(decodeUtf8Loosely(utf8)))[0];
  }

  renew(): Codec {
    return new ObjectCodec(this.original, this.check);
  }
}

export function findCodec(site: Site, name: string): Codec | undefined {
  const chosen = perl.findGlob("PerlIO::encoding::fallback")?.scalar.get() ?? DEFAULT_FALLBACK;
  const fallback = typeof chosen === "number" ? (chosen & ~LEAVE_SOURCE) | STOP_AT_PARTIAL : chosen;
  const usual = fallback === (DEFAULT_FALLBACK | STOP_AT_PARTIAL);
  if (usual && /^utf-?8(?:-strict)?$/i.test(name)) return new Utf8Codec(name.includes("-") ? "utf-8-strict" : "utf8");
  loadModule("Encode", site);
  const encoding = callScalar(perl.glob("Encode::find_encoding").callee, site, [name]);
  return encoding === undefined ? undefined : new ObjectCodec(encoding, fallback);
}
