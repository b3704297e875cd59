import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { ENOENT } from "../../host/errors";
import { changeDirectory, currentDirectory, fileStatus, readLink, realPath } from "../../host/files";
import { environmentVariable, setEnvironmentVariable } from "../../host/host";
import { bytesOf } from "../../io/names";
import { PackageBuilder } from "../module";
import { canonical } from "../paths/unix";

/** Unlike the system's `realpath`, this allows the last part not to exist. */
function absolutePath(path: string): string | undefined {
  const found = realPath(path || ".");
  if (found !== undefined || perl.errno !== ENOENT) return found;
  const [, folder, name] = /^(.*\/)?([^/]*)$/s.exec(path.replace(/(?<=[^/])\/+$/, ""))!;
  const parent = /^\.{0,2}$/.test(name) ? undefined : realPath(folder ?? ".");
  if (parent === undefined) return undefined;
  const joined = `${parent === "/" ? "" : parent}/${name}`;
  const target = fileStatus(joined, false) && readLink(joined);
  return target === undefined ? joined : absolutePath(target.startsWith("/") ? target : `${parent}/${target}`);
}

/** `chdir` that keeps `$ENV{PWD}` right, with the names of symbolic links in it where it can. */
function changeAndRecord(path: string): number {
  const from = environmentVariable("PWD");
  if (!changeDirectory(path)) return 0;
  let logical = canonical(path.startsWith("/") ? path : `${from}/${path}`);
  for (let before = ""; before !== logical;)
    [before, logical] = [logical, logical.replace(/\/[^/]+\/\.\.(?=\/|$)/, "") || "/"];
  const actual = currentDirectory();
  setEnvironmentVariable("PWD", realPath(logical) === actual ? logical : actual);
  return 1;
}

export default function install(loadedAt: Site): void {
  const cwd = new PackageBuilder("Cwd", "3.84");
  const current = ["cwd", "getcwd", "fastcwd", "fastgetcwd"];
  const resolving = ["abs_path", "fast_abs_path", "realpath", "fast_realpath"];
  for (const name of [...current, "_perl_getcwd"]) cwd.sub(name, currentDirectory);
  for (const name of [...resolving, "_perl_abs_path"])
    cwd.sub(name, (site, _want, [path = "."]) => absolutePath(bytesOf(path, site)));
  cwd.sub("chdir", (site, _want, [path = ""]) => changeAndRecord(bytesOf(path, site)));
  cwd.exports(loadedAt, { byDefault: current, onRequest: ["chdir", ...resolving] });
}
