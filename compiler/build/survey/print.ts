// A recording as the text of an ES module.
import { generate as print } from "astring";
import type { Expression, ImportDeclaration, Program } from "estree";
import { deflateRawSync } from "node:zlib";
import type { Recording } from "../../../runtime/loader/steps";
import { printLinkable } from "../../driver/evaluate";
import type { Modes } from "../../driver/generated-code";
import { property, RecordingTree } from "./recording-tree";
import { COMPILER, RUNTIME } from "../link/parts";
import { printWithMap } from "../../emit/source-map";

export const packText = (text: string): string => deflateRawSync(text).toString("base64");

export interface PrintOptions {
  modes: Modes;
  /** Keep the Perl text, for the compiler to resume from. */
  keepSource: boolean;
  /** Store the code compressed, for the compiler's part to evaluate if it is ever required. It gets no source map. */
  packed: boolean;
}

function unpacking(helper: string, text: string): Expression {
  const value = packText(text);
  const callee = { type: "Identifier", name: helper } as const;
  return { type: "CallExpression", callee, arguments: [{ type: "Literal", value }], optional: false };
}

function importOf(names: Iterable<string>, from: string): ImportDeclaration {
  const specifiers = [...names].sort().map((name) => {
    const local = { type: "Identifier", name } as const;
    return { type: "ImportSpecifier", local, imported: local } as const;
  });
  return { type: "ImportDeclaration", specifiers, source: { type: "Literal", value: from }, attributes: [] };
}

function moduleOf(imports: ImportDeclaration[], body: Expression): Program {
  const declaration: Expression = { type: "ArrowFunctionExpression", params: [], body, expression: true };
  return {
    type: "Program",
    sourceType: "module",
    body: [...imports, { type: "ExportDefaultDeclaration", declaration }],
  };
}

/** The text is unpacked only if something reads it. */
function sourceTree({ source, steps }: Recording, tree: RecordingTree, keepSource: boolean): Expression {
  const { file, origin, firstLine, wide, settings, text } = source;
  const properties = tree.properties({ file, origin, firstLine, wide, settings });
  if (keepSource || steps.some(([kind]) => kind === "data")) {
    tree.helpers.add("unpackText");
    const body = [{ type: "ReturnStatement", argument: unpacking("unpackText", text) } as const];
    properties.push(
      property("text", { type: "FunctionExpression", params: [], body: { type: "BlockStatement", body } }, "get"),
    );
  } else {
    properties.push(property("text", tree.data("")));
  }
  return { type: "ObjectExpression", properties };
}

export function printUnit(recording: Recording, { modes, keepSource, packed }: PrintOptions): string {
  const tree = new RecordingTree(modes);
  const properties = [
    property("source", sourceTree(recording, tree, keepSource)),
    property("steps", tree.steps(recording.steps)),
  ];
  const value: Expression = { type: "ObjectExpression", properties };
  if (!packed) return printWithMap(moduleOf([importOf(tree.helpers, RUNTIME)], value), recording.source);
  return print(
    moduleOf([importOf(["unpackCode"], COMPILER)], unpacking("unpackCode", printLinkable(value, tree.helpers))),
  );
}
