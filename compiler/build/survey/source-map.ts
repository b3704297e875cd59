// Mapping generated code back to the Perl, from the `start` offsets that its nodes carry.
import { generate as print } from "astring";
import type { Position, Program } from "estree";
import { SourceMapGenerator } from "source-map";
import { toNative } from "../../../runtime/host/bytes";
import type { Source } from "../../../runtime/loader/steps";

function positionFinder(text: string): (offset: number) => Position {
  const starts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return (offset) => {
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] };
  };
}

/** The printer wants lines and columns. */
function addLocations(node: unknown, positionOf: (offset: number) => Position): void {
  if (typeof node !== "object" || node === null) return;
  const fields = node as Record<string, unknown>;
  for (const key in fields) if (key !== "loc") addLocations(fields[key], positionOf);
  if (typeof fields.start === "number" && "type" in fields) fields.loc = { start: positionOf(fields.start) };
}

/** The text of the program, with its map in a comment at the end. */
export function printWithMap(program: Program, { file, text }: Source): string {
  addLocations(program, positionFinder(text));
  const sourceMap = new SourceMapGenerator({ file: toNative(file), skipValidation: true });
  sourceMap.setSourceContent(toNative(file), toNative(text));
  const code = print(program, { sourceMap });
  return `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(sourceMap.toString()).toString("base64")}\n`;
}
