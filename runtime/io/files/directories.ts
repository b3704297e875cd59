// Directory handles. The names are read all at once, when the directory is opened or rewound.
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { warnIf } from "../../core/warnings";
import { EBADF, fail } from "../../host/errors";
import { listDirectory, realPath } from "../../host/files";
import { toInteger } from "../../values/convert";
import { LIST, nothing, type Result, type Value, type Want } from "../../values/value";
import { closeDirectory } from "../close";
import type { Directory } from "../handle";
import { handleGlob, namedOrHandleGlob } from "../lookup";
import { pathOf } from "../names";

function entriesOf(path: string): string[] | undefined {
  const names = listDirectory(path);
  return names && [".", "..", ...names];
}

export function opendir(site: Site, handle: Value, name: Value): Value {
  const glob = namedOrHandleGlob(handle, site);
  if (glob.io.stream) die(site, `Cannot open ${glob.name} as a dirhandle: it is already open as a filehandle`);
  closeDirectory(glob.io);
  const path = pathOf(name, site, "opendir");
  const names = path === undefined ? undefined : entriesOf(path);
  glob.io.directory = names && { location: realPath(path!) ?? path!, names, position: 0 };
  return names && true;
}

function directoryOf(site: Site, handle: Value, operation: string): Directory | undefined {
  const { name, slots } = handleGlob(handle, site);
  if (slots.io?.directory) return slots.io.directory;
  warnIf(site, "io", `${operation}() attempted on invalid dirhandle ${name}`);
  return fail(EBADF);
}

export function readdir(site: Site, want: Want, handle: Value): Result {
  const directory = directoryOf(site, handle, "readdir");
  if (!directory || directory.position >= directory.names.length) return nothing(want);
  if (want !== LIST) return directory.names[directory.position++];
  const rest = directory.names.slice(directory.position);
  directory.position = directory.names.length;
  return rest;
}

export const telldir = (site: Site, handle: Value): Value => directoryOf(site, handle, "telldir")?.position;

export function seekdir(site: Site, handle: Value, position: Value): Value {
  const directory = directoryOf(site, handle, "seekdir");
  if (directory) directory.position = Math.max(toInteger(position, site, 1), 0);
  return directory && true;
}

export function rewinddir(site: Site, handle: Value): Value {
  const directory = directoryOf(site, handle, "rewinddir");
  if (directory) Object.assign(directory, { names: entriesOf(directory.location) ?? [], position: 0 });
  return directory && true;
}

export function closedir(site: Site, handle: Value): Value {
  if (!directoryOf(site, handle, "closedir")) return undefined;
  closeDirectory(handleGlob(handle, site).io);
  return true;
}
