// `read_magic`, which describes an image's header without checking that this machine can read it.
import { isTrue } from "../../values/convert";
import { newHash, type PerlHash } from "../../values/hash";
import type { Value } from "../../values/value";
import { FILE_MAGIC, OLD_FILE_MAGIC } from "./format";

export function describeHeader(bytes: string, file: Value): PerlHash | undefined {
  const magic = [FILE_MAGIC, OLD_FILE_MAGIC].find((word) => bytes.startsWith(word)) ?? "";
  if (!magic && isTrue(file)) return undefined;
  let at = magic.length;
  const next = (): number => bytes.charCodeAt(at++);
  const isUnversioned = magic === OLD_FILE_MAGIC && bytes.charCodeAt(at) > 1;
  const first = isUnversioned ? -2 : next();
  const [major, network] = [first >> 1, first & 1];
  const minor = major > 1 ? next() : undefined;
  const number = minor === undefined ? major : `${major}.${`${minor}`.padStart(3, "0")}`;
  const info = newHash([
    "version",
    minor === undefined ? major : `${major}.${minor}`,
    "version_nv",
    number,
    "netorder",
    network,
  ]);
  if (magic) info.store("file", isTrue(file) ? file : 1);
  if (!isUnversioned) info.store("major", major);
  if (minor !== undefined) info.store("minor", minor);
  if (!network) {
    const size = next();
    if (size !== 4 && size !== 8) return undefined;
    info.store("byteorder", bytes.slice(at, (at += size)));
    for (const field of ["intsize", "longsize", "ptrsize", ...(+number >= 2.002 ? ["nvsize"] : [])])
      info.store(field, next());
  }
  info.store("hdrsize", at);
  return major > 4 || at > bytes.length ? undefined : info;
}
