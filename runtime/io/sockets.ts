// The functions on sockets. No handle is one, since `socket` is unsupported, so they fail as they do on a file.
import { die } from "../core/errors";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { EBADF, ENOTSOCK, fail } from "../host/errors";
import type { Value } from "../values/value";
import { handleGlob } from "./lookup";

export function socketOperation(site: Site, handle: Value): undefined {
  if (handle === undefined) die(site, "Bad symbol for filehandle");
  const { name, slots } = handleGlob(handle, site);
  if (slots.io?.stream) return fail(ENOTSOCK);
  const state = slots.io?.closed ? "closed" : "unopened";
  warnIf(site, state, `${site.operation}() on ${state} socket ${name}`.trimEnd());
  return fail(EBADF);
}
