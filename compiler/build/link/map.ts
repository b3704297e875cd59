// The last touches to the source map of an output file.
import { existsSync } from "node:fs";
import { basename, dirname, relative, sep } from "node:path";
import type { Survey } from "../survey/report";

interface SourceMap {
  sources: string[];
}

/** Everything that is not Perl is listed as code for debuggers to step over. */
export function finishMap(text: string, { units }: Survey, output: string): string {
  const map: SourceMap = JSON.parse(text);
  const perlFiles = new Set(units.map(({ file }) => file));
  const ignoreList = map.sources.flatMap((source, index) => (perlFiles.has(source) ? [] : index));
  // A map's paths start from its own folder. A file of an installed library has only its text in the map.
  const fromMap = (file: string): string =>
    existsSync(file) ? relative(dirname(output), file).replaceAll(sep, "/") : file;
  const sources = map.sources.map((source) =>
    perlFiles.has(source) ? fromMap(source) : `perl2js:///${source.replace(/^(\.\.\/)+/, "")}`,
  );
  return JSON.stringify({ ...map, file: basename(output), sources, ignoreList });
}
