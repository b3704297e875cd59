// Printing generated code with a map back to the Perl, from the `start` offsets that its nodes carry.
import { generate as print, GENERATOR, type Generator, type State } from "astring";
import type { Literal, Node } from "estree";
import { SourceMapGenerator } from "source-map/lib/source-map-generator";
import { type SourceText, SourceLines } from "../diagnostics/source-lines";
import { inlineMapComment } from "./map-comment";

/** `closes` is on the last statement of a Perl block, and is where that ends. */
type Marked = Node & { start?: number; closes?: number; perlName?: string };
type Printer = (this: Generator, node: Marked, state: State) => void;

const isStatement = ({ type }: Node): boolean => /Statement$|Declaration$/.test(type) && type !== "BlockStatement";

/** The text of the code, with its map in a comment at the end. */
export function printWithMap(tree: Node, source: SourceText): string {
  const lines = new SourceLines(source);
  const sourceMap = new SourceMapGenerator({ skipValidation: true });
  sourceMap.setSourceContent(lines.file, lines.text);
  // Where the Perl statement being printed starts. Outside subs there is none, since that code runs only once, on loading.
  let current: number | undefined;
  let methodKey: Literal | undefined;
  let namedAt: number | undefined;

  const add = (state: State, shift: number, offset: number, name?: string): void => {
    const generated = { line: state.line!, column: state.column! + shift };
    sourceMap.addMapping({ generated, original: lines.positionOf(offset), source: lines.file, name });
    namedAt = name === undefined ? undefined : state.column;
  };

  const mapping = (printer: Printer): Printer =>
    function (node, state) {
      const outer = current;
      const isFunction = node.type === "FunctionExpression" || (node.type === "Property" && node.method);
      if (isFunction || (current !== undefined && isStatement(node)))
        current = node.start ?? (isFunction ? undefined : current);
      const offset =
        current === undefined ? undefined : (node.start ?? (isStatement(node) || node.perlName ? current : undefined));
      if (offset !== undefined) add(state, 0, offset, node.perlName);
      // Debuggers give a name to every variable up to the next mapping.
      else if (namedAt !== undefined && namedAt !== state.column && current !== undefined) add(state, 0, current);
      if (node.type === "Property" && node.method && current !== undefined) methodKey = node.key as Literal;
      printer.call(this, node, state);
      // Coverage tools count a line only if a range of code spans all of it.
      const end =
        node.type === "BlockStatement" ? (node.closes ?? (node.body.at(-1) as Marked | undefined)?.closes) : undefined;
      if (end !== undefined && current !== undefined) add(state, -1, end);
      // DevTools looks for the name of a method at the parenthesis after it.
      if (node === methodKey && current !== undefined) add(state, 0, current, String(node.value));
      if (isFunction) current = outer;
    };

  const generator = Object.fromEntries(
    Object.entries(GENERATOR).map(([type, printer]) => [type, mapping(printer as Printer)]),
  );
  const code = print(tree, { generator: generator as unknown as Generator, sourceMap });
  return `${code}\n${inlineMapComment(sourceMap.toString())}`;
}
