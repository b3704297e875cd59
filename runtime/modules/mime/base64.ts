// MIME::Base64.
import type { Site } from "../../core/site";
import { fromBuffer, toBuffer } from "../../host/bytes";
import { toChars } from "../../values/convert";
import type { Value } from "../../values/value";
import { octetsOf } from "../extension/arguments";
import { PackageBuilder } from "../module";

const LINE_LENGTH = 76;

const lineEnd = (value: Value): string => (value === undefined ? "\n" : toChars(value));

function encode(bytes: string, end: string): string {
  const digits = toBuffer(bytes).toString("base64");
  if (end === "") return digits;
  let lines = "";
  for (let at = 0; at < digits.length; at += LINE_LENGTH) lines += digits.slice(at, at + LINE_LENGTH) + end;
  return lines;
}

/** Perl skips any other character, and stops at the first `=`. */
const significant = (text: string): string => text.split("=", 1)[0].replace(/[^A-Za-z\d+/]+/g, "");

/** Node skips other characters too, but for the two of base64url. */
const decode = (text: string): string =>
  fromBuffer(Buffer.from(text.split("=", 1)[0].replace(/[-_\u0100-\uffff]/g, ""), "base64"));

function encodedLength(size: number, end: string): number {
  const digits = 4 * Math.ceil(size / 3);
  return digits + end.length * Math.ceil(digits / LINE_LENGTH);
}

export default function install(loadedAt: Site): void {
  const mime = new PackageBuilder("MIME::Base64", "3.16");
  mime.install(
    "encode",
    mime.sub("encode_base64", (site, _want, [data, end]) => encode(octetsOf(data, site), lineEnd(end)), "$;$"),
  );
  mime.install(
    "decode",
    mime.unarySub("decode_base64", (text) => decode(toChars(text))),
  );
  mime.sub(
    "encoded_base64_length",
    (site, _want, [data, end]) => encodedLength(octetsOf(data, site).length, lineEnd(end)),
    "$;$",
  );
  mime.unarySub("decoded_base64_length", (text) => Math.floor((significant(toChars(text)).length * 3) / 4));
  mime.sub("encode_base64url", (site, _want, [data]) => toBuffer(octetsOf(data, site)).toString("base64url"));
  mime.sub("decode_base64url", (_site, _want, [text]) =>
    decode(toChars(text).replaceAll("-", "+").replaceAll("_", "/")),
  );
  mime.exports(loadedAt, {
    byDefault: ["encode_base64", "decode_base64"],
    onRequest: ["encode_base64url", "decode_base64url", "encoded_base64_length", "decoded_base64_length"],
  });
}
