// What a built program calls its Perl files. No name may depend on where the build took place.
import { posix } from "node:path";

/** A path given as relative stays as it is. Any other is relative to `base` if it lies there, and `fallback` if not. */
export function portableName(path: string, base: string, fallback: string): string {
  if (!posix.isAbsolute(path)) return path;
  const inside = posix.relative(base, path);
  if (base !== "/" && !inside.startsWith("../")) return inside;
  return posix.isAbsolute(fallback) ? posix.basename(fallback) : fallback;
}
