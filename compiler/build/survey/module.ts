// Loading the input as a module. Its top level runs, as under `use`, since that is where many subs are made.
import { posix } from "node:path";
import { perl } from "../../../runtime/core/interpreter";
import { NOWHERE } from "../../../runtime/core/site";
import { realPath } from "../../../runtime/host/files";
import { defaultSearchPath } from "../../../runtime/loader/library";
import { loader } from "../../../runtime/loader/loader";
import { requireFound } from "../../../runtime/loader/require";
import { fileOfModule } from "../../../runtime/loader/search";
import type { Source } from "../../../runtime/loader/steps";
import { toChars } from "../../../runtime/values/convert";
import { describeModule, type ModuleInterface } from "../../declarations/interface";
import { codeOnly } from "../../driver/lifetime-signs";
import { portableName } from "./file-names";
import type { Recorder } from "./recorder";
import { codeOfStep } from "./references";

const PACKAGE = /(?:^|[;{}])\s*package\s+(\w+(?:::\w+)*)\s*(?:v?[\d._]+\s*)?[;{]/gm;

/** So that `lib/Shop/Till.pm` finds `Shop::Item` unaided. It comes after the `-I` folders. */
function addLibrary(folder: string): void {
  const { array } = perl.main.glob("INC");
  const isKnown = array.values().some((known) => realPath(toChars(known)) === realPath(folder));
  if (!isKnown) array.splice(Math.max(array.length - defaultSearchPath().length, 0), 0, [folder]);
}

export function loadAsModule({ text, wide }: Source, path: string, base: string, recorder: Recorder): ModuleInterface {
  const declared = Array.from(codeOnly(text).matchAll(PACKAGE), ([, name]) => name);
  const [named] = declared
    .filter((name) => posix.resolve(base, path).endsWith(`/${fileOfModule(name)}`))
    .sort((a, b) => b.length - a.length);
  addLibrary(posix.join(path, ...(named ?? "").split("::").map(() => "..")));

  const file = portableName(path, base, named ? fileOfModule(named) : path);
  // Under its usual name, it is loaded once although other modules `use` it.
  const name = named && !loader().modules.has(named) ? fileOfModule(named) : `./${file}`;
  requireFound(NOWHERE, name, { read: () => ({ file, name, text, wide, origin: "file" }), entry: file });
  recorder.main = recorder.files.get(name)!;
  recorder.files.delete(name);

  const recordings = [...recorder.files.values(), recorder.main];
  const subs = recordings.flatMap(({ steps }) => steps.flatMap((step) => codeOfStep(step)?.sub ?? []));
  return describeModule(named ?? declared[0] ?? "main", text, subs);
}
