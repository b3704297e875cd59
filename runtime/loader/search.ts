// Finding the file that `require` or `do` names.
import { die } from "../core/errors";
import { perl } from "../core/interpreter";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { errorText } from "../host/error-table";
import { EACCES, EISDIR, ENOENT, fail, keepingErrno } from "../host/errors";
import { fileStatus, readFile } from "../host/files";
import { encodeUtf8 } from "../text/utf8";
import { toChars } from "../values/convert";
import { Referent } from "../values/referent";
import { isAscii, isBytes } from "../values/text";
import type { Value } from "../values/value";
import { decodeSource } from "./encodings";
import { askHook } from "./hooks";
import { installedLibrary } from "./library";
import { loader } from "./loader";
import type { Recording, Source } from "./steps";

export interface Found {
  /** May run Perl code, whose failure is then a failure to compile. */
  read(): Source | Recording;
  /** What `%INC` is to hold. */
  entry: Value;
}

const ASCII_MODULE = /^(?!\d)[\w/]+\.pm$/;
const MODULE = String.raw`^(?=[_\p{XIDS}])(?:(?!\p{P})\p{XIDC}|[_/])+\.pm$`;

export const fileOfModule = (name: string): string => `${name.replace(/::|'/g, "/")}.pm`;

/** `Foo::Bar` for `Foo/Bar.pm`. */
export const moduleOfFile = (name: string): string | undefined =>
  (isAscii(name) ? ASCII_MODULE : new RegExp(MODULE, "u")).test(name)
    ? name.slice(0, -".pm".length).replaceAll("/", "::")
    : undefined;

const isSearchable = (name: string): boolean => !/^\.{0,2}\//.test(name);

const searchPath = (): Value[] => perl.main.glob("INC").array.values();

const inFolder = (folder: string, name: string): string => (folder.endsWith("/") ? folder : `${folder}/`) + name;

/** Sets `$!` if it finds nothing. */
export function findFile(name: string, site: Site, operation = "require", operand: Value = name): Found | undefined {
  // What `do` reads is often configuration, so there a file on disk wins over the copy that a build took.
  const onDisk = (): Found | undefined => searchDisk(name, site, operation, operand);
  const found = operation === "do" ? (onDisk() ?? findIncluded(name)) : (findIncluded(name) ?? onDisk());
  return found ?? findByEnd(name);
}

/** Starts the name of an included file that is required from a computed folder. */
export const ANY_FOLDER = "*";

function findByEnd(path: string): Found | undefined {
  for (let at = path.indexOf("/"); at >= 0; at = path.indexOf("/", at + 1)) {
    const found = findIncluded(ANY_FOLDER + path.slice(at));
    if (found) return found;
  }
  return undefined;
}

function findIncluded(name: string): Found | undefined {
  const included = loader().files.get(name)?.();
  return included && { read: () => included, entry: included.source.file };
}

function searchDisk(name: string, site: Site, operation: string, operand: Value): Found | undefined {
  if (hasNul(name, "pathname", operation, site)) return fail(ENOENT);
  const searchable = isSearchable(name);
  const direct = searchable ? fail(ENOENT) : readSource(name, name);
  if (direct || perl.errno === EACCES) return direct;
  const folders = perl.main.glob("INC").array;
  // A hook may change `@INC` under the search.
  for (let index = 0; index < folders.length; index++) {
    const place = folders.fetch(index, site);
    if (place instanceof Referent) {
      const found = askHook(place, operand, site);
      if (found) return found;
    } else if (searchable && !hasNul(toChars(place), "@INC entry", operation, site)) {
      const path = inFolder(toChars(place), name);
      const found = readSource(name, path.replace(/^\.\/+/, ""));
      if (found) return found;
      if (perl.errno !== EACCES) continue;
      if (operation === "require") die(site, `Can't locate ${name}:   ${path}: ${errorText(EACCES)}`);
      return undefined;
    }
  }
  return undefined;
}

function readSource(name: string, place: string): Found | undefined {
  const written = isBytes(place) ? place : encodeUtf8(place);
  const path = written.endsWith(".pm") && fileStatus(`${written}c`)?.isFile() ? `${written}c` : written;
  const status = fileStatus(path);
  if (!status) return undefined;
  const text = status.isDirectory() ? fail(EISDIR) : readFile(path);
  if (text === undefined) return undefined;
  const file = loader().nameFile(place, name);
  return { read: () => ({ file, name, ...decodeSource(text), origin: "file" }), entry: file };
}

const showNuls = (text: string): string => text.replaceAll("\0", "\\0");

function hasNul(text: string, what: string, operation: string, site: Site): boolean {
  if (!text.slice(0, -1).includes("\0")) return false;
  warnIf(site, "syscalls", `Invalid \\0 character in ${what} for ${operation}: ${showNuls(text)}`);
  return true;
}

function advice(name: string): string {
  const module = moduleOfFile(name);
  if (module) return ` (you may need to install the ${module} module)`;
  if (name.endsWith(".h")) return " (change .h to .ph maybe?) (did you run h2ph?)";
  return name.endsWith(".ph") ? " (did you run h2ph?)" : "";
}

const NO_LIBRARY =
  " (no Perl library is installed; for a standard module, install one, such as Debian's perl-modules, " +
  "or name a copy of its folder with -I or PERL5LIB)";

export function dieNotFound(name: string, site: Site): never {
  const { errno } = perl;
  if (name.includes("\0")) die(site, `Can't locate ${showNuls(name)}:   ${errorText(ENOENT)}`);
  if (errno === EACCES) die(site, `Can't locate ${name}:   ${name}: ${errorText(errno)}`);
  if (!isSearchable(name)) die(site, `Can't locate ${name}`);
  const folders = searchPath().map((place) => ` ${toChars(place)}`);
  const library = moduleOfFile(name) && installedLibrary().privlib === undefined ? NO_LIBRARY : "";
  die(site, `Can't locate ${name} in @INC${advice(name)} (@INC contains:${folders.join("")})${library}`);
}

export function warnAboutCurrentFolder(name: string, site: Site): void {
  const isThere = isSearchable(name) && keepingErrno(() => fileStatus(name))?.isFile();
  const message = `do "${name}" failed, '.' is no longer in @INC; did you mean do "./${name}"?`;
  if (isThere) warnIf(site, "deprecated", message, true);
}
