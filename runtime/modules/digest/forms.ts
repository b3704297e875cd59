// What Digest::MD5 and Digest::SHA share: the three forms of a digest, and the methods of Digest::base.
import { callMethod } from "../../core/methods";
import type { Site } from "../../core/site";
import { attempt } from "../../core/try";
import { toBuffer } from "../../host/bytes";
import { nodeModule } from "../../host/node";
import { loadModule } from "../../loader/require";
import { toChars, toInteger } from "../../values/convert";
import { isAscii } from "../../values/text";
import { SCALAR, type Value } from "../../values/value";
import { octetsOf } from "../extension/arguments";
import type { PackageBuilder } from "../module";

/** Each with the end of its function's name, and its method. */
export const FORMS = [
  { suffix: "", method: "digest", encoding: "binary" },
  { suffix: "_hex", method: "hexdigest", encoding: "hex" },
  { suffix: "_base64", method: "b64digest", encoding: "base64" },
] as const;

type Encoding = (typeof FORMS)[number]["encoding"];

/** Perl leaves the padding off base 64. */
export const unpadded = (digest: string, encoding: Encoding): string =>
  encoding === "base64" ? digest.replace(/=+$/, "") : digest;

/** Node takes a string as UTF-8, which spares a buffer when it is ASCII. */
export const digestOf = (algorithm: string, bytes: string, encoding: Encoding): string =>
  unpadded(nodeModule("crypto").hash(algorithm, isAscii(bytes) ? bytes : toBuffer(bytes), encoding), encoding);

export const joinBytes = (values: Value[], site: Site): string => values.map((value) => octetsOf(value, site)).join("");

/** The arguments of `add_bits`, a string of ones and zeros or bytes and a count, as bytes and a count. */
export function bitArguments([data, count]: Value[], site: Site): [string, number] {
  const text = octetsOf(data, site);
  if (count !== undefined) return [text, Math.max(0, Math.min(toInteger(count), 8 * text.length))];
  const byteOf = (bits: string): string =>
    String.fromCharCode([...bits.padEnd(8, "0")].reduce((n, bit) => 2 * n + (bit.charCodeAt(0) & 1), 0));
  return [text.replace(/.{1,8}/gs, byteOf), text.length];
}

/** `finish` gives an object's digest and starts it afresh. */
export function installDigestMethods(
  home: PackageBuilder,
  loadedAt: Site,
  finish: (self: Value, site: Site) => Buffer | undefined,
): void {
  for (const { method, encoding } of FORMS) {
    home.sub(method, (site, _want, [self]) => {
      const digest = finish(self, site);
      return digest && unpadded(digest.toString(encoding), encoding);
    });
  }
  home.sub("base64_padded_digest", (site, _want, [self]) =>
    toBuffer(toChars(callMethod(self, "digest", site, SCALAR) as Value)).toString("base64"),
  );
  home.sub("reset", (site, want, [self, ...args]) => callMethod(self, "new", site, want, args));
  // As in perl, the class is a parent only where it is installed.
  if (!attempt(loadedAt, () => loadModule("Digest::base", loadedAt))) home.stash.glob("ISA").array.push("Digest::base");
}
