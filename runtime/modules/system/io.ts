// IO, whose `import` loads the modules under it, and the half of IO::Poll that perl has in C.
import type { Site } from "../../core/site";
import { descriptors } from "../../host/descriptors";
import { canRead, canWrite, waitUntil } from "../../io/select";
import { loadModule } from "../../loader/require";
import { toChars, toInteger } from "../../values/convert";
import { cellOf, valueOf } from "../../values/scalar";
import type { Slot } from "../../values/value";
import { PackageBuilder } from "../module";

const Poll = { IN: 1, PRI: 2, OUT: 4, ERR: 8, HUP: 16, NVAL: 32, RDNORM: 64, RDBAND: 128, WRNORM: 256, WRBAND: 512 };

function eventsOn(fd: number): number {
  if (!descriptors()[fd]) return Poll.NVAL;
  return (canRead(fd) ? Poll.IN | Poll.RDNORM : 0) | (canWrite(fd) ? Poll.OUT | Poll.WRNORM : 0);
}

/** `pairs` holds each descriptor and then the events wanted of it, which those that happened replace. */
function pollDescriptors(site: Site, milliseconds: number, pairs: Slot[]): number {
  const numbers = pairs.map((slot) => toInteger(valueOf(slot)));
  const events = (): number[] =>
    numbers.map((mask, at) => (at % 2 ? eventsOn(numbers[at - 1]) & (mask | Poll.NVAL) : 0));
  if (!waitUntil(() => events().some(Boolean), milliseconds < 0 ? Infinity : milliseconds / 1e3)) return -1;
  const found = events();
  for (let at = 1; at < pairs.length; at += 2) cellOf(pairs[at]).set(found[at], site);
  return found.filter(Boolean).length;
}

export default function install(): void {
  const poll = new PackageBuilder("IO::Poll");
  for (const [name, bit] of Object.entries(Poll)) poll.constant(`POLL${name}`, bit);
  poll.aliasingSub("_poll", (site, _want, [timeout, ...pairs]) =>
    pollDescriptors(site, toInteger(valueOf(timeout)), pairs),
  );
  new PackageBuilder("IO", "1.50").sub("import", (site, _want, [, ...names]) => {
    for (const name of names.length > 0 ? names : ["Handle", "Seekable", "File"])
      loadModule(`IO::${toChars(name)}`, site);
    return undefined;
  });
}
