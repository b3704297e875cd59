// MIME::QuotedPrint.
import type { Site } from "../../core/site";
import { isTrue, toChars } from "../../values/convert";
import { octetsOf } from "../extension/arguments";
import { PackageBuilder } from "../module";

const LINE_LENGTH = 76;

const escapeByte = (char: string): string => `=${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;

/** Blanks at the end of a line would be lost in the mail, so they are escaped too. */
const escapeLine = (line: string): string => line.replace(/[^\t -<>-~]|[\t ](?=[\t ]*(?:\n|$))/g, escapeByte);

/** Breaks a line with `=`, never inside an escape. The last piece may have `room` characters. */
function fold(line: string, end: string, room: number): string {
  let folded = "";
  let at = 0;
  while (line.length - at > room) {
    let cut = at + LINE_LENGTH - 1;
    if (line[cut - 1] === "=") cut -= 1;
    else if (line[cut - 2] === "=") cut -= 2;
    folded += `${line.slice(at, cut)}=${end}`;
    at = cut;
  }
  return folded + line.slice(at);
}

function encode(bytes: string, end: string, binary: boolean): string {
  if (end === "") return escapeLine(bytes);
  const lines = (binary ? [bytes] : bytes.split("\n")).map(escapeLine);
  const unfinished = lines.pop()!;
  const finished = lines.map((line) => fold(line, end, LINE_LENGTH) + end).join("");
  return unfinished === "" ? finished : `${finished}${fold(unfinished, end, LINE_LENGTH - 1)}=${end}`;
}

const decode = (text: string): string =>
  text
    .replace(/(?<![ \t])[ \t]*\r?\n/g, "\n")
    .replace(/=(?:([\da-f]{2})|\n)/gi, (_all, hex?: string) => (hex ? String.fromCharCode(parseInt(hex, 16)) : ""));

export default function install(loadedAt: Site): void {
  const mime = new PackageBuilder("MIME::QuotedPrint", "3.16");
  const encoder = mime.sub(
    "encode_qp",
    (site, _want, [data, end = "\n", binary]) => encode(octetsOf(data, site), toChars(end), isTrue(binary)),
    "$;$$",
  );
  mime.install("encode", encoder);
  mime.install(
    "decode",
    mime.unarySub("decode_qp", (text, site) => decode(octetsOf(text, site))),
  );
  mime.exports(loadedAt, { byDefault: ["encode_qp", "decode_qp"] });
}
