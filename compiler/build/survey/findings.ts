// What in a program will not work on Node, or may not once it is built, and how each such file came to be loaded.
import { builtins } from "../../../runtime/builtins/catalogue";
import { toNative } from "../../../runtime/host/bytes";
import { loader } from "../../../runtime/loader/loader";
import { moduleOfFile } from "../../../runtime/loader/search";
import type { Recording, Source } from "../../../runtime/loader/steps";
import { type Finding, HINTS, locate } from "../../diagnostics/finding";
import { SourceLines } from "../../diagnostics/source-lines";
import type { Diagnostic } from "../../parse/errors";
import type { Reach } from "./follow";
import type { Recorder } from "./recorder";

interface Route {
  chain: Finding["chain"];
  /** Every `require` on the way runs whenever the program starts, and no `eval` would catch its failure. */
  certain: boolean;
}

/** The shortest way to each file, a certain one if there is any. */
function routes(recorder: Recorder, { references }: Reach): Map<Recording, Route> {
  const found = new Map<Recording, Route>([[recorder.main!, { chain: [], certain: true }]]);
  for (const certainOnly of [true, false]) {
    for (const [recording, route] of found) {
      const lines = new SourceLines(recording.source);
      for (const { name, at, optional } of references.get(recording)?.files ?? []) {
        const target = recorder.files.get(name);
        if (!target || found.has(target) || (certainOnly && optional)) continue;
        const link = {
          module: toNative(moduleOfFile(name) ?? name),
          file: lines.file,
          line: lines.positionOf(at).line,
        };
        found.set(target, { chain: [...route.chain, link], certain: certainOnly });
      }
    }
  }
  return found;
}

export function findingsOf(
  recorder: Recorder,
  reach: Reach,
  isInstalled: (source: Source) => boolean,
  tolerated: Set<string>,
): Finding[] {
  const { modules, extensions } = loader();
  const found = routes(recorder, reach);
  const findings: Finding[] = [];
  for (const recording of [recorder.main!, ...recorder.files.values()]) {
    const { chain, certain } = found.get(recording) ?? { chain: [], certain: false };
    const { extensionLoads, unsupported, computed } = reach.references.get(recording)!;
    const lines = new SourceLines(recording.source);
    const installed = isInstalled(recording.source) || undefined;
    const add = (isError: boolean, code: string, at: number, message: string, hint = HINTS[code]): unknown =>
      findings.push({
        severity: isError ? "error" : "warning",
        code,
        message,
        ...locate(lines, at),
        hint,
        chain,
        installed,
      });
    for (const { name, at, optional } of extensionLoads) {
      if (modules.has(name) || extensions.has(name) || optional) continue;
      add(
        certain || tolerated.has(name),
        "native-module",
        at,
        `${name} is written in C (XS), so it cannot run as JavaScript`,
      );
    }
    for (const { name, at } of unsupported)
      add(
        !installed,
        "unsupported-function",
        at,
        `The ${name} function is not supported`,
        builtins.get(name)!.unsupported,
      );
    for (const at of computed) add(false, "computed-require", at, "A build cannot tell which file is loaded");
  }
  return findings;
}

export function parseFindings(source: Source, diagnostics: Diagnostic[]): Finding[] {
  const lines = new SourceLines(source);
  return diagnostics.map(({ code, message, at }) => ({
    severity: "error",
    code,
    message: toNative(message).trimEnd(),
    ...locate(lines, at),
    hint: HINTS[code],
    chain: [],
  }));
}

const CAUSES: [code: string, sign: RegExp][] = [
  ["native-module", /^Can't locate loadable object/],
  ["missing-module", /^Can't locate \S+ in @INC/],
];

/** For a failure while compile-time code ran, which has only perl's message to say where. */
export function failureFinding(message: string, sources: Source[]): Finding[] {
  const places = Array.from(message.matchAll(/ at ([^\n]+?) line (\d+)[.,]/g), ([, file, line]) => {
    const source = sources.findLast((each) => toNative(each.file) === file.replace(/^.* at /, ""));
    return source ? [{ source, line: Number(line) }] : [];
  }).flat();
  if (places.length === 0) return [];
  const lines = new SourceLines(places[0].source);
  const { line } = places[0];
  const source = lines.lineText(line);
  const chain = places.flatMap((place, i) => {
    const inner = places[i - 1]?.source;
    if (!inner?.name || inner === place.source) return [];
    return {
      module: toNative(moduleOfFile(inner.name) ?? inner.name),
      file: toNative(place.source.file),
      line: place.line,
    };
  });
  const code = CAUSES.find(([, sign]) => sign.test(message))?.[0] ?? "compile-time";
  const cause = message.replace(/^(?:BEGIN failed--|Compilation failed in require).*\n?/gm, "").trimEnd();
  const column = Math.max(source.search(/\S/), 0) + 1;
  return [
    {
      severity: "error",
      code,
      message: cause,
      file: lines.file,
      line,
      column,
      source,
      hint: HINTS[code],
      chain: chain.reverse(),
    },
  ];
}
