// Digest::MD5.
import type { Hash } from "node:crypto";
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { isWarningOn, warn } from "../../core/warnings";
import { nodeModule } from "../../host/node";
import { handleGlob } from "../../io/lookup";
import { Referent } from "../../values/referent";
import type { Value } from "../../values/value";
import { defineSubs } from "../extension/arguments";
import { readStream } from "../extension/files";
import { OpaqueClass } from "../extension/opaque";
import { PackageBuilder } from "../module";
import { bitArguments, digestOf, FORMS, installDigestMethods, joinBytes } from "./forms";

const objects = new OpaqueClass<Hash>("Digest::MD5");

const start = (): Hash => nodeModule("crypto").createHash("md5");

function add(self: Value, bytes: string, site: Site): Value {
  objects.stateOf(self, site).update(bytes, "latin1");
  return self;
}

function addFile(self: Value, handle: Value, site: Site): Value {
  const glob = handleGlob(handle, site);
  const { stream } = glob.slots.io ?? die(site, `Bad filehandle: ${glob.name}`);
  if (!stream) die(site, "No filehandle passed");
  return readStream(stream, (bytes) => add(self, bytes, site)) ? self : die(site, "Reading from filehandle failed");
}

/** What seems wrong with the arguments of a function, if anything. */
function misuse([first, ...rest]: Value[]): string | undefined {
  const isOurs = first instanceof Referent && first.blessed?.name === objects.name;
  if (rest.length === 0)
    return isOurs ? "called as method" : first instanceof Referent ? "called with reference argument" : undefined;
  return first === objects.name ? "probably called as class method" : isOurs ? "probably called as method" : undefined;
}

export default function install(loadedAt: Site): void {
  const md5 = new PackageBuilder(objects.name, "2.58");
  for (const { suffix, encoding } of FORMS) {
    md5.sub(`md5${suffix}`, (site, _want, args) => {
      const problem = misuse(args);
      if (problem && isWarningOn(site.hints, "syntax")) warn(site, `&Digest::MD5::md5${suffix} function ${problem}`);
      return digestOf("md5", joinBytes(args, site), encoding);
    });
  }
  md5.exports(loadedAt, { onRequest: md5.subNames() });
  defineSubs(md5, {
    "new(xclass)": (_site, _want, [invocant]) => objects.adopt(invocant, start()),
    "clone(self)": (site, _want, [self]) => objects.create(objects.stateOf(self, site).copy(), self),
    "add(self, ...)": (site, _want, [self, ...data]) => add(self, joinBytes(data, site), site),
    "addfile(self, fh)": (site, _want, [self, handle]) => addFile(self, handle, site),
    "add_bits(self, ...)": (site, _want, [self, ...args]) => {
      const [bytes, count] = bitArguments(args, site);
      return count % 8
        ? die(site, "Number of bits must be multiple of 8 for this algorithm")
        : add(self, bytes.slice(0, count / 8), site);
    },
    "context(ctx, ...)": (site) => die(site, "Digest::MD5::context is not supported; use clone"),
  });
  installDigestMethods(md5, loadedAt, (self, site) => {
    const digest = objects.stateOf(self, site).digest();
    objects.adopt(self, start());
    return digest;
  });
}
