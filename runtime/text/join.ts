import { Hint } from "../core/hints";
import type { Site } from "../core/site";
import { stringify } from "../values/convert";
import { Text } from "../values/text";
import type { PerlString, Value } from "../values/value";
import { internalBytes } from "./utf8";

export function join(site: Site, separator: Value, values: Value[]): PerlString {
  const count = values.length;
  const between = count > 1 || separator === undefined ? stringify(separator, site, 0) : "";
  if (typeof between !== "string") return joinWide(site, between, values, 0, "");
  let joined = "";
  for (let i = 0; i < count; i++) {
    const part = stringify(values[i], site, i + 1);
    if (typeof part !== "string") {
      values[i] = part;
      return joinWide(site, between, values, i, joined);
    }
    joined = i === 0 ? part : joined + between + part;
  }
  return joined;
}

/** Goes on from the first flagged string. */
function joinWide(site: Site, separator: PerlString, values: Value[], from: number, joined: string): PerlString {
  const bytes = (site.hints.bits & Hint.bytes) !== 0;
  const plain = (string: PerlString): string =>
    typeof string === "string" ? string : bytes ? internalBytes(string) : string.chars;
  const between = plain(separator);
  for (let i = from; i < values.length; i++)
    joined += (i > 0 ? between : "") + plain(stringify(values[i], site, i + 1));
  return bytes ? joined : new Text(joined);
}
