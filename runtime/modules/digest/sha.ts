// Digest::SHA.
import { die } from "../../core/errors";
import { GlobValue } from "../../core/glob";
import type { Site } from "../../core/site";
import { toBuffer } from "../../host/bytes";
import { type Channel, readChannel, writeChannel } from "../../host/channel";
import { channelAt } from "../../host/descriptors";
import { lastError } from "../../host/errors";
import { openFile } from "../../host/file-channel";
import { nodeModule } from "../../host/node";
import { O_CREAT, O_RDONLY, O_TRUNC, O_WRONLY } from "../../host/open-flags";
import { bytesOf } from "../../io/names";
import { toChars, toInteger } from "../../values/convert";
import { Referent } from "../../values/referent";
import type { Value } from "../../values/value";
import { octetsOf } from "../extension/arguments";
import { readStream, streamOf } from "../extension/files";
import { OpaqueClass } from "../extension/opaque";
import { PackageBuilder } from "../module";
import { bitArguments, digestOf, FORMS, installDigestMethods, joinBytes, unpadded } from "./forms";
import { ALGORITHMS, ShaState } from "./sha-state";

const objects = new OpaqueClass<ShaState>("Digest::SHA");

function installFunctions(sha: PackageBuilder): void {
  for (const algorithm of ALGORITHMS.keys()) {
    const name = `sha${algorithm}`.replace(/(?<=512)\B/, "-");
    for (const { suffix, encoding } of FORMS) {
      sha.sub(`sha${algorithm}${suffix}`, (site, _want, data) => digestOf(name, joinBytes(data, site), encoding), ";@");
      sha.sub(
        `hmac_sha${algorithm}${suffix}`,
        (site, _want, data) => {
          const hmac = nodeModule("crypto").createHmac(name, toBuffer(joinBytes(data.slice(-1), site)));
          return unpadded(hmac.update(joinBytes(data.slice(0, -1), site), "latin1").digest(encoding), encoding);
        },
        ";@",
      );
    }
  }
}

function create(invocant: Value, wanted: Value): Value {
  const algorithm =
    wanted === undefined ? (objects.find(invocant)?.algorithm ?? 1) : Number(toChars(wanted).replace(/\D/g, ""));
  return ALGORITHMS.has(algorithm) ? objects.adopt(invocant, new ShaState(algorithm)) : undefined;
}

function restore(invocant: Value, text: string | undefined): Value {
  const state = ShaState.restore(text ?? "");
  return state && objects.adopt(invocant, state);
}

/** `-` is standard input or output. Undefined if the file cannot be opened. */
function withFile(name: Value, flags: number, use: (channel: Channel) => boolean): boolean | undefined {
  const path = bytesOf(name ?? "-");
  const channel = path === "-" ? channelAt(flags === O_RDONLY ? 0 : 1) : openFile(path, flags);
  const result = channel && use(channel);
  if (path !== "-") channel?.close();
  return result;
}

function slurp(name: Value): string | undefined {
  let text = "";
  return withFile(name, O_RDONLY, (file) => readChannel(file, (piece) => (text += piece))) ? text : undefined;
}

function addBits(state: ShaState, args: Value[], site: Site): void {
  const [bytes, count] = bitArguments(args, site);
  state.add(toBuffer(bytes), count);
}

/** Mode `0` reads a file of ones and zeros, and `U` makes the line ends of a text file Unix's. */
function addFile(state: ShaState, file: Value, mode: string, site: Site): void {
  const add = (bytes: string): void => state.add(toBuffer(bytes));
  if (file instanceof Referent || file instanceof GlobValue) {
    const stream = streamOf(file, site);
    if (!stream || !readStream(stream, add)) die(site, `Read failed: ${lastError()}`);
  } else if (mode === "0" || mode === "U") {
    const text = slurp(file) ?? die(site, `Open failed: ${lastError()}`);
    if (mode === "0") addBits(state, [text.replace(/[^01]/g, "")], site);
    else add(text.slice(0, 512).includes("\0") ? text : text.replace(/\r\n?/g, "\n"));
  } else if (!withFile(file, O_RDONLY, (channel) => readChannel(channel, add)))
    die(site, `Open failed: ${lastError()}`);
}

/** Each returns its object, unless it has something else to give. */
const METHODS: Record<string, (state: ShaState, args: Value[], site: Site, self: Value) => Value | void> = {
  add: (state, data, site) => state.add(toBuffer(joinBytes(data, site))),
  add_bits: addBits,
  addfile: (state, [file, mode], site) => addFile(state, file, toChars(mode), site),
  algorithm: (state) => state.algorithm,
  hashsize: (state) => 8 * state.digestSize,
  getstate: (state) => state.save(),
  clone: (state, _args, _site, self) => objects.create(ShaState.restore(state.save())!, self),
};

export default function install(loadedAt: Site): void {
  const sha = new PackageBuilder(objects.name, "6.02");
  installFunctions(sha);
  sha.exports(loadedAt, { onRequest: ["$errmsg", ...sha.subNames()] });
  for (const [name, body] of Object.entries(METHODS)) {
    sha.sub(name, (site, _want, [self, ...args]) => {
      const state = objects.find(self);
      return state && ((body(state, args, site, self) as Value) ?? self);
    });
  }
  sha.sub("new", (_site, _want, [invocant, algorithm]) => create(invocant, algorithm));
  sha.sub("putstate", (_site, _want, [invocant, text]) => restore(invocant, toChars(text)));
  sha.sub("load", (_site, _want, [invocant, file]) => restore(invocant, slurp(file)));
  sha.sub("dump", (site, _want, [self, file]) => {
    const text = objects.stateOf(self, site).save();
    return withFile(file, O_WRONLY | O_CREAT | O_TRUNC, (channel) => writeChannel(channel, text)) ? self : undefined;
  });
  sha.sub("shawrite", (site, _want, [data, count, self]) => {
    objects.stateOf(self, site).add(toBuffer(octetsOf(data, site)), toInteger(count));
    return count;
  });
  installDigestMethods(sha, loadedAt, (self) => {
    const digest = objects.find(self)?.digest();
    if (digest) create(self, undefined);
    return digest;
  });
}
