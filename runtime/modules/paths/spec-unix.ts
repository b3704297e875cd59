// File::Spec::Unix. The classes for other systems inherit from it, so its methods call each other as methods.
import { perl } from "../../core/interpreter";
import { callMethod } from "../../core/methods";
import type { Site } from "../../core/site";
import { fileStatus, mayAccess, WRITE } from "../../host/files";
import { loadModule } from "../../loader/require";
import { isTrue, toChars } from "../../values/convert";
import { fromChars } from "../../values/text";
import { LIST, listOrLast, nothing, SCALAR, toList, type Value } from "../../values/value";
import { listOrCount, PackageBuilder } from "../module";
import { canonical, pathFrom, splitAtLastSlash, workingFolder } from "./unix";

/** A class's methods, as JavaScript calls them. */
class Spec {
  constructor(
    private readonly self: Value,
    private readonly site: Site,
  ) {}

  ask(method: string, args: string[] = []): string {
    return toChars(callMethod(this.self, method, this.site, SCALAR, args.map(fromChars)) as Value);
  }

  list(method: string, args: string[]): string[] {
    return toList(callMethod(this.self, method, this.site, LIST, args.map(fromChars))).map((part) => toChars(part));
  }

  isAbsolute(path: string): boolean {
    return isTrue(this.ask("file_name_is_absolute", [path]));
  }

  /** The volume and the folders of a path that names no file. */
  folders(path: string): string[] {
    return this.list("splitpath", [path, "1"]);
  }
}

function catfile(spec: Spec, parts: string[]): string {
  const file = spec.ask("canonpath", parts.slice(-1));
  if (parts.length <= 1) return file;
  const folder = spec.ask("catdir", parts.slice(0, -1));
  return folder.endsWith("/") ? folder + file : `${folder}/${file}`;
}

function rel2abs(spec: Spec, [path = "", base]: string[]): string {
  if (spec.isAbsolute(path)) return spec.ask("canonpath", [path]);
  const start = base ? spec.ask(spec.isAbsolute(base) ? "canonpath" : "rel2abs", [base]) : workingFolder();
  return spec.ask("canonpath", [spec.ask("catdir", [start, path])]);
}

/** The steps that undo a walk through `folders`, which starts at the end of `trail`. */
function wayBack(spec: Spec, folders: string[], trail: string[]): string[] {
  const up = spec.ask("updir");
  const steps: string[] = [];
  for (const folder of folders) {
    if (folder !== up) {
      trail.push(folder);
      steps.unshift(up);
    } else if (trail.length > 0) {
      const left = trail.pop()!;
      if (steps[0] === up) steps.shift();
      else steps.unshift(left);
    }
  }
  return steps;
}

function abs2rel(spec: Spec, [target = "", origin]: string[]): string {
  const given = [target, origin || workingFolder()].map((path) => spec.ask("canonpath", [path]));
  const root = spec.ask("rootdir");
  let folders: string[];
  if (given.some((path) => spec.isAbsolute(path))) {
    const whole = given.map((path) => spec.ask("rel2abs", [path]));
    const [to, from] = whole.map((path) => spec.folders(path));
    if (to[0] !== from[0]) return whole[0];
    folders = [to[1], from[1] || root];
  } else {
    folders = given.map((path) => spec.ask("catdir", [spec.folders(workingFolder())[1], path]));
  }
  const [to, from] = folders.map((path) => (path === root ? [""] : spec.list("splitdir", [path])));
  let shared = 0;
  while (shared < Math.min(to.length, from.length) && isTrue(spec.ask("_same", [to[shared], from[shared]]))) shared++;
  if (shared === to.length && shared === from.length) return spec.ask("curdir");
  const steps = wayBack(spec, from.slice(shared), to.slice(0, shared)).concat(to.slice(shared));
  return spec.ask("canonpath", [spec.ask("catpath", ["", spec.ask("catdir", steps), ""])]);
}

/** Removes each `..` together with the folder before it. */
function collapse(spec: Spec, [path]: string[]): string {
  const [volume, folders, file] = spec.list("splitpath", [path]);
  const [up, here] = [spec.ask("updir"), spec.ask("curdir")];
  const parts = spec.list("splitdir", [folders]);
  if (parts.at(-1) === "") parts.pop();
  const kept: string[] = [];
  for (const part of parts) {
    if (part === up && !["", up, here].includes(kept.at(-1) ?? "")) kept.pop();
    else kept.push(part);
  }
  return spec.ask("catpath", [volume, spec.ask("catdir", kept), file]);
}

function firstWritable(spec: Spec, folders: string[]): string {
  const found = folders.find((folder) => fileStatus(folder)?.isDirectory() && mayAccess(folder, WRITE));
  return spec.ask("rel2abs", [found ?? spec.ask("curdir")]);
}

const variable = (name: string): Value => perl.glob("ENV").hash.fetch(name);

function installPathMethods(unix: PackageBuilder): void {
  const methods: Record<string, (spec: Spec, args: string[]) => string> = {
    catdir: (spec, parts) => spec.ask("canonpath", [[...parts, ""].join("/")]),
    catfile,
    join: (spec, parts) => spec.ask("catfile", parts),
    catpath: (_spec, [, folders = "", file = ""]) =>
      folders && file && !folders.endsWith("/") && !file.startsWith("/") ? `${folders}/${file}` : folders + file,
    rel2abs,
    abs2rel,
    tmpdir: (spec) => firstWritable(spec, [toChars(variable("TMPDIR")), "/tmp"]),
    _tmpdir: firstWritable,
    _collapse: collapse,
  };
  for (const [name, method] of Object.entries(methods)) {
    unix.sub(name, (site, _want, [self, ...args]) =>
      pathFrom(
        method(
          new Spec(self, site),
          args.map((part) => toChars(part)),
        ),
        args,
      ),
    );
  }
  unix.sub("canonpath", (_site, _want, [, path]) =>
    path === undefined ? undefined : pathFrom(canonical(toChars(path)), [path]),
  );
  for (const name of ["canonpath", "catdir", "catfile"]) unix.install(`_pp_${name}`, unix.stash.glob(name).callee);
}

function installListMethods(unix: PackageBuilder): void {
  unix.sub("splitpath", (_site, want, [, path, noFile]) => {
    const chars = toChars(path);
    const parts = isTrue(noFile) || /\/\.\.?$/.test(chars) ? [chars, ""] : splitAtLastSlash(chars);
    return listOrLast(want, ["", ...parts.map((part) => pathFrom(part, [path]))]);
  });
  const counted = (name: string, list: (args: Value[]) => Value[]): void =>
    void unix.sub(name, (_site, want, [, ...args]) => listOrCount(want, list(args)));
  const fields = (text: Value, separator: string): string[] =>
    toChars(text) === "" ? [] : toChars(text).split(separator);
  counted("splitdir", ([path]) => fields(path, "/").map((part) => pathFrom(part, [path])));
  counted("no_upwards", (names) => names.filter((name) => !/^\.\.?$/.test(toChars(name))));
  counted("path", () => fields(toChars(variable("PATH")).replace(/:+$/, ""), ":").map((folder) => folder || "."));
}

export default function install(loadedAt: Site): void {
  loadModule("Cwd", loadedAt);
  const unix = new PackageBuilder("File::Spec::Unix", "3.84");
  const constants = { curdir: ".", updir: "..", rootdir: "/", devnull: "/dev/null", case_tolerant: 0 };
  for (const [name, value] of Object.entries(constants)) unix.sub(name, () => value);
  installPathMethods(unix);
  installListMethods(unix);
  unix.sub("file_name_is_absolute", (_site, _want, [, path]) => toChars(path).startsWith("/"));
  unix.sub("_same", (_site, _want, [, a, b]) => toChars(a) === toChars(b));
  // The subclasses offer their temporary folder for caching, which would save too little to be worth it.
  unix.sub("_cached_tmpdir", (_site, want) => nothing(want));
  unix.sub("_cache_tmpdir", (_site, _want, [, folder]) => folder);
}
