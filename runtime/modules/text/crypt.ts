// What `crypt` computes: the traditional DES hash, and the MD5 and SHA-2 ones of the GNU C library.
import { fromBuffer, toBuffer } from "../../host/bytes";
import { nodeModule } from "../../host/node";
import { toChars } from "../../values/convert";
import { PackageBuilder } from "../module";

const DIGITS = "./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

const digest = (algorithm: string, bytes: string): string =>
  fromBuffer(nodeModule("crypto").createHash(algorithm).update(toBuffer(bytes)).digest());

const stretched = (bytes: string, length: number): string => "".padEnd(length, bytes);

/** One piece for each bit of a length, lowest first. */
const byBits = (length: number, one: string, zero: string): string =>
  length === 0 ? "" : (length & 1 ? one : zero) + byBits(length >> 1, one, zero);

function mix(algorithm: string, start: string, password: string, salt: string, rounds: number): string {
  let hash = start;
  for (let i = 0; i < rounds; i++) {
    const middle = (i % 3 ? salt : "") + (i % 7 ? password : "");
    hash = digest(algorithm, i % 2 ? password + middle + hash : hash + middle + password);
  }
  return hash;
}

/** Each group lists the bytes of one number, which is written lowest digit first. */
function written(hash: string, groups: number[][]): string {
  const digits = (group: number[]): string[] => {
    const bits = group.reduce((sum, at) => sum * 256 + hash.charCodeAt(at), 0);
    return Array.from({ length: group.length + 1 }, (_, i) => DIGITS[(bits >> (6 * i)) & 63]);
  };
  return groups.flatMap(digits).join("");
}

function md5(password: string, salt: string): string {
  const spice = stretched(digest("md5", password + salt + password), password.length);
  const start = digest("md5", `${password}$1$${salt}${spice}${byBits(password.length, "\0", password.charAt(0))}`);
  const groups = [0, 1, 2, 3].map((i) => [i, i + 6, i + 12]);
  return written(mix("md5", start, password, salt, 1000), [...groups, [4, 10, 5], [11]]);
}

function sha(algorithm: "sha256" | "sha512", password: string, salt: string, rounds: number): string {
  const { length } = password;
  const spice = digest(algorithm, password + salt + password);
  const start = digest(algorithm, password + salt + stretched(spice, length) + byBits(length, spice, password));
  const key = stretched(digest(algorithm, password.repeat(length)), length);
  const seed = stretched(digest(algorithm, salt.repeat(16 + start.charCodeAt(0))), salt.length);
  const [third, turn, rest] = algorithm === "sha256" ? [10, 2, [31, 30]] : [21, 1, [63]];
  const groups = Array.from({ length: third }, (_, i) =>
    [0, 1, 2].map((place) => i + third * ((place + turn * i) % 3)),
  );
  return written(mix(algorithm, start, key, seed, rounds), [...groups, rest]);
}

function hash(password: string, setting: string): string {
  const [, kind, rounds, salt] = /^\$([156])\$(?:rounds=(\d+)\$)?([^$]{0,16})/.exec(setting) ?? [];
  if (kind === "1") return `$1$${salt.slice(0, 8)}$${md5(password, salt.slice(0, 8))}`;
  if (kind) {
    const result = sha(kind === "5" ? "sha256" : "sha512", password, salt, Number(rounds ?? 5000));
    return `$${kind}$${rounds ? `rounds=${rounds}$` : ""}${salt}$${result}`;
  }
  // This is how the C library reports a setting that it does not know.
  if (!/^[./\dA-Za-z]{2}/.test(setting)) return setting.startsWith("*0") ? "*1" : "*0";
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would run it at start-up
  const des = require("unix-crypt-td-js") as (password: number[], salt: string) => string;
  return des([...toBuffer(password)], setting.slice(0, 2));
}

export default function install(): void {
  new PackageBuilder("Internals::Crypt").sub("hash", (_site, _want, [password, setting]) =>
    hash(toChars(password).split("\0")[0], toChars(setting)),
  );
}
