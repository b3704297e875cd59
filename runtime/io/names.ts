// Perl strings on their way to the system, which takes the bytes that perl holds.
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { ENOENT, fail, keepingErrno } from "../host/errors";
import { internalBytes } from "../text/utf8";
import { stringify } from "../values/convert";
import type { Value } from "../values/value";

export const bytesOf = (value: Value, site?: Site, operand?: number): string =>
  internalBytes(stringify(value, site, operand));

/** As C would read it. */
const upToNul = (bytes: string): string => (bytes.includes("\0") ? bytes.slice(0, bytes.indexOf("\0")) : bytes);

/** Undefined, with a warning, for a name that a NUL would cut short. */
export function pathOf(value: Value, site: Site, operation: string, what = "pathname"): string | undefined {
  const bytes = bytesOf(value, site);
  const nul = bytes.indexOf("\0");
  if (nul < 0 || nul === bytes.length - 1) return upToNul(bytes);
  const shown = `${bytes.slice(0, nul)}\\0${upToNul(bytes.slice(nul + 1))}`;
  warnIf(site, "syscalls", `Invalid \\0 character in ${what} for ${operation}: ${shown}`);
  return fail(ENOENT);
}

/** After a failure, points out a name that was probably not chomped. */
export function warnOfNewline(site: Site, path: string, operation: string): void {
  if (path.endsWith("\n"))
    keepingErrno(() => warnIf(site, "newline", `Unsuccessful ${operation} on filename containing newline`));
}
