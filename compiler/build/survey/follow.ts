// Finding and compiling the files that the program loads only once it runs. Their top levels are not run.
import { perl } from "../../../runtime/core/interpreter";
import { NOWHERE } from "../../../runtime/core/site";
import { attempt } from "../../../runtime/core/try";
import { fileStatus, listDirectory, realPath } from "../../../runtime/host/files";
import { compileUnit } from "../../../runtime/loader/compile";
import { defaultSearchPath } from "../../../runtime/loader/library";
import { loader } from "../../../runtime/loader/loader";
import { fileOfModule, findFile, moduleOfFile } from "../../../runtime/loader/search";
import type { Recording } from "../../../runtime/loader/steps";
import { toChars } from "../../../runtime/values/convert";
import { Referent } from "../../../runtime/values/referent";
import type { Recorder } from "./recorder";
import { type References, referencesOf } from "./references";

export interface Reach {
  references: Map<Recording, References>;
  /** The built-in modules that some `require` names. */
  builtins: Set<string>;
  /** The files that were named but are not there. */
  missing: string[];
  /** Why each of the files that would not compile did not. */
  broken: Map<string, string>;
  /** The files of the program's own library, if it computes the name of one. */
  swept?: string[];
  /** For a file that is required by a path with a computed start, the end of that path. */
  pathEnds: Map<string, string>;
}

/** Deeper than any module's name, and a stop for links that form a loop. */
const MAX_FOLDER_DEPTH = 8;
const NAMES_CHARACTER = /\\N\{\s*(?!U\+)[A-Za-z]/;

function modulesUnder(folder: string, prefix = "", depth = 0): string[] {
  const names = depth < MAX_FOLDER_DEPTH ? (listDirectory(`${folder}/${prefix}`) ?? []) : [];
  // A `.pl` among a package's modules is a part of one, but at the top it is likely a script.
  const wanted = depth > 0 && names.some((name) => name.endsWith(".pm")) ? /^\w+\.p[lm]$/ : /^\w+\.pm$/;
  return names.sort().flatMap((name) => {
    if (wanted.test(name)) return [prefix + name];
    const isPackage =
      /^\w+$/.test(name) && name !== "node_modules" && fileStatus(`${folder}/${prefix}${name}`)?.isDirectory();
    return isPackage ? modulesUnder(folder, `${prefix}${name}/`, depth + 1) : [];
  });
}

/** Every module in the folders that `-I` or the program itself has added to `@INC`. */
function ownModules(): string[] {
  const standard = defaultSearchPath();
  const folders = perl.main.glob("INC").array.values();
  const own = folders.filter((folder) => !(folder instanceof Referent) && !standard.includes(toChars(folder)));
  return own.flatMap((folder) => modulesUnder(toChars(folder)));
}

/** The computed start of a path is nearly always the folder of the script, or of the file that has it. */
function pathBeside(files: string[], end: string): string | undefined {
  const folders = files.flatMap((file) => realPath(file)?.replace(/\/[^/]*$/, "") ?? []);
  return folders.map((folder) => folder + end).find((path) => fileStatus(path)?.isFile());
}

/** Returns false if there is no such file. */
function compileOnly(name: string, inPackage: string, reach: Reach): boolean {
  let exists = true;
  const failure = attempt(NOWHERE, () => {
    const found = findFile(name, NOWHERE);
    exists = found !== undefined;
    if (!found) return;
    // While it is being compiled, a module that it uses may require it in turn.
    const loaded = perl.main.glob("INC").hash;
    loaded.store(name, found.entry);
    try {
      compileUnit(found.read(), { package: inPackage });
    } finally {
      loaded.delete(name);
    }
  });
  if (failure) reach.broken.set(name, toChars(failure.value).split("\n")[0]);
  return exists;
}

export function follow(recorder: Recorder, extra: string[]): Reach {
  const reach: Reach = {
    references: new Map(),
    builtins: new Set(),
    missing: [],
    broken: new Map(),
    pathEnds: new Map(),
  };
  /** Each file, with the package of the first code to require it. */
  const wanted = new Map<string, string>();
  const want = (name: string, inPackage = "main"): unknown => wanted.has(name) || wanted.set(name, inPackage);
  for (const name of extra) want(name);

  // `%INC` also has what a hook supplied, and the packages that a program marks as loaded by itself.
  const isKnown = (name: string): boolean =>
    recorder.files.has(name) || perl.main.glob("INC").hash.fetch(name) !== undefined;

  function takeInNewFiles(): void {
    for (const recording of [recorder.main!, ...recorder.files.values(), ...recorder.transient]) {
      if (reach.references.has(recording)) continue;
      const references = referencesOf(recording);
      reach.references.set(recording, references);
      for (const { name, inPackage } of references.files) want(name, inPackage);
      for (const { end, inPackage } of references.pathEnds) {
        const path = pathBeside([toChars(perl.main.glob("0").scalar.get()), recording.source.file], end);
        if (path === undefined) continue;
        reach.pathEnds.set(path, end);
        want(path, inPackage);
      }
      // A pattern looks up the names of characters when it is first matched.
      if (NAMES_CHARACTER.test(recording.source.text)) want("_charnames.pm");
      if (references.computed.length === 0) continue;
      // The program may also hand a name to a module that does the loading.
      for (const { moduleNames } of [references, reach.references.get(recorder.main!)!]) {
        for (const name of moduleNames) want(fileOfModule(name));
      }
      if (reach.swept) continue;
      reach.swept = ownModules();
      for (const name of reach.swept) want(name);
    }
  }

  takeInNewFiles();
  for (const [name, inPackage] of wanted) {
    const module = moduleOfFile(name) ?? "";
    if (loader().modules.has(module)) reach.builtins.add(module);
    else if (!isKnown(name) && !compileOnly(name, inPackage, reach)) reach.missing.push(name);
    takeInNewFiles();
  }
  return reach;
}
