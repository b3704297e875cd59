// The throwaway process: it compiles the program as `nperl -c` would, and prints all that it recorded.
import { writeFileSync } from "node:fs";
import { nativeSub } from "../../../runtime/core/code";
import { die, exception, located, PerlException } from "../../../runtime/core/errors";
import { top } from "../../../runtime/core/frames";
import { activate, perl } from "../../../runtime/core/interpreter";
import { fromNative, toNative } from "../../../runtime/host/bytes";
import { currentDirectory, realPath } from "../../../runtime/host/files";
import { exitProcess } from "../../../runtime/host/process";
import { applySettings } from "../../../runtime/io/settings";
import { flushAll } from "../../../runtime/io/standard";
import { owned } from "../../../runtime/lifetimes/counts";
import { compileUnit } from "../../../runtime/loader/compile";
import { defaultSearchPath } from "../../../runtime/loader/library";
import { loader, type Supplies, supply } from "../../../runtime/loader/loader";
import { reportSingleMentions } from "../../../runtime/loader/once";
import { completes, createInterpreter, setArguments } from "../../../runtime/loader/program";
import { ANY_FOLDER, fileOfModule } from "../../../runtime/loader/search";
import type { Recording, Source } from "../../../runtime/loader/steps";
import { toChars } from "../../../runtime/values/convert";
import { readProgram } from "../../cli/read-program";
import type { Modes } from "../../driver/generated-code";
import { codeOnly, needsExactLifetimes, needsPads } from "../../driver/lifetime-signs";
import type { LifetimeChoice } from "../../driver/scan";
import { scanProgram } from "../../driver/scan-program";
import { showAst } from "../../inspect/ast";
import { showIr } from "../../inspect/ir";
import { LoweringError } from "../../lower/context";
import { sortDataFiles } from "./data-files";
import { portableName } from "./file-names";
import { failureFinding, findingsOf } from "./findings";
import { follow, type Reach } from "./follow";
import { loadAsModule } from "./module";
import { neededBuiltins, needsCompiler } from "./needs";
import { printUnit } from "./print";
import { Recorder } from "./recorder";
import { codeOfStep } from "./references";
import type { Survey, SurveyReport, SurveyRequest } from "./report";

/** Past this much Perl that loads only on demand, parsing its JavaScript would slow every start. */
const PACK_ABOVE = 200_000;

/** Where each required file was found. */
const paths = new Map<string, string>();
/** The real path of every file read. */
const inputs = new Set<string>();

function modesFor({ references }: Reach, choice: LifetimeChoice): Modes {
  const texts = Array.from(references.keys(), ({ source }) => codeOnly(source.text));
  const pads = texts.some(needsPads);
  return { pads, counting: choice === "auto" ? pads || texts.some(needsExactLifetimes) : choice === "exact" };
}

const podOf = ({ source }: Recording): string =>
  source.text.match(/^=[a-zA-Z][^]*?(?:^=cut\b.*\n?|$(?![^]))/gm)?.join("\n") ?? "";

/** Returns the interface of a module, and nothing for a script. */
function compileInput({ input, text, libraries, asModule }: SurveyRequest, recorder: Recorder): Survey["module"] {
  const base = currentDirectory() ?? "/";
  const path = fromNative(input);
  const switches = libraries.map((folder) => `-I${fromNative(folder)}`);
  const { source } = readProgram([...switches, "--", text === undefined ? path : "-"]);
  if (text === undefined) inputs.add(realPath(path) ?? path);
  loader().nameFile = (found, name) => {
    inputs.add(realPath(found) ?? found);
    paths.set(name, found);
    return portableName(found, base, name);
  };
  recorder.modes.pads = scanProgram(source).pads;
  applySettings(source.settings!);
  // A module may run itself if it is `$0`, and FindBin wants that to be a file.
  setArguments(asModule || !realPath(path) ? "-e" : path, []);
  if (asModule) return loadAsModule(source, path, base, recorder);
  compileUnit({ ...source, file: portableName(path, base, path) });
  reportSingleMentions();
  return undefined;
}

function isInsideEval(): boolean {
  let frame = top;
  while (frame.depth > 0 && (frame.code || frame.evalInfo?.isRequire || frame.next?.code?.info.name === "BEGIN"))
    frame = frame.parent;
  return frame.depth > 0;
}

const isInstalled = ({ name }: Source): boolean => {
  const path = name === undefined ? "" : (paths.get(name) ?? "");
  return defaultSearchPath().some((folder) => path.startsWith(`${folder}/`));
};

function includedName({ name }: Source, { pathEnds }: Reach): string | undefined {
  return name !== undefined && pathEnds.has(name) ? ANY_FOLDER + pathEnds.get(name) : name;
}

function showStage({ steps }: Recording, stage: "ast" | "ir", modes: Modes): string {
  const codes = steps.flatMap((step) => codeOfStep(step) ?? []);
  return codes.map((code) => (stage === "ast" ? showAst(code.sub) : showIr(code.analysed(modes)))).join("\n");
}

function conduct(request: SurveyRequest, recorder: Recorder): Survey {
  const tolerated = new Set<string>();
  if (request.checking) loader().toleratesExtension = (name) => !isInsideEval() && tolerated.add(name).has(name);
  const opened = new Set<string>();
  loader().noteRead = (path) => opened.add(realPath(path) ?? path);
  const module = compileInput(request, recorder);
  const { dataFiles, notes } = sortDataFiles(opened);
  const eager = new Set([recorder.main!, ...recorder.files.values()]);
  // These files may never load, so what perl would say of them is not yet due.
  perl.hooks.__WARN__ = owned(nativeSub({ package: "main", name: "__ANON__" }, () => undefined));
  perl.hooks.__DIE__ = undefined;
  const included = request.include.map(fileOfModule);
  const reach = follow(recorder, included);
  const lost = included.find((name) => reach.missing.includes(name));
  if (lost) die(undefined, `Can't locate ${lost} in @INC, which --include asks for\n`);

  for (const [name, why] of reach.broken)
    notes.push(toNative(`${name} is left out, since it does not compile: ${why}`));

  // A module cannot see what it will be loaded with.
  const modes = modesFor(reach, module && request.lifetimes === "auto" ? "exact" : request.lifetimes);
  const recordings = [recorder.main!, ...recorder.files.values()];
  const late = recordings.filter((recording) => !eager.has(recording));
  const compiler = request.compiler || needsCompiler(recorder, reach, late);
  const lateSize = late.reduce((sum, { source }) => sum + source.text.length, 0);
  const packs = compiler && lateSize > PACK_ABOVE;
  return {
    findings: findingsOf(recorder, reach, isInstalled, tolerated),
    emitted: request.emit && showStage(recorder.main!, request.emit, modes),
    units: (request.checking || request.emit ? [] : recordings).map((recording) => ({
      name: includedName(recording.source, reach),
      file: toNative(recording.source.file),
      code: printUnit(recording, { modes, keepSource: compiler, packed: packs && !eager.has(recording) }),
    })),
    dataFiles,
    module,
    builtins: neededBuiltins(reach, compiler),
    modes,
    needsCompiler: compiler,
    perlSize: [...eager].reduce((sum, { source }) => sum + source.text.length, 0),
    includesLibrary: Boolean(reach.swept?.length),
    worksHard: compiler || [...reach.references.values()].some(({ worksHard }) => worksHard),
    pod: [...recorder.files.keys()].some((name) => name.startsWith("Pod/")) ? podOf(recorder.main!) : "",
    notes,
  };
}

export function main(builtins: Supplies): never {
  const [request, reportFile] = process.argv.slice(2);
  const recorder = new Recorder({ counting: true, pads: false });
  let survey: Survey | undefined;
  activate(createInterpreter(true, { ownsProcess: true }, builtins));
  supply({ compiler: () => recorder });
  completes(() => {
    try {
      survey = conduct(JSON.parse(request), recorder);
    } catch (thrown) {
      const failure = thrown instanceof LoweringError ? exception(thrown, located(thrown, thrown.message)) : thrown;
      const message = failure instanceof PerlException ? toNative(toChars(failure.value)) : "";
      // A parse that failed inside an `eval` is not the cause.
      if (!message.includes(recorder.diagnostics[0]?.message ?? "\0"))
        recorder.diagnostics = failureFinding(message, recorder.sources);
      throw failure;
    }
  });
  flushAll();
  const report: SurveyReport = {
    survey,
    inputs: Array.from(inputs, toNative),
    diagnostics: survey ? [] : recorder.diagnostics,
  };
  writeFileSync(reportFile, JSON.stringify(report));
  exitProcess(0);
}
