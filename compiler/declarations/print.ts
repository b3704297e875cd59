// The TypeScript declarations of built files. They need neither this package nor Node's types.
import { readFileSync } from "node:fs";
import { packageFile } from "../build/installation";
import type { ModuleInterface, SubInterface } from "./interface";
import type { Parameter } from "./signatures";

const MODULE_PRELUDE = `/// <reference lib="esnext.disposable" />

/** A Buffer, where Node's types are present. */
type PerlBytes = typeof globalThis extends { Buffer: { alloc(size: number): infer B } } ? B : Uint8Array;

type PerlValue = {} | null | undefined | ((...args: any[]) => unknown);

interface PerlSub<Args extends unknown[], Result = any> {
  /** Calls it in scalar context. */
  (...args: Args): Result;
  /** Calls it in list context. */
  list(...args: Args): any[];
  /** Calls it in scalar context, for a binary result. */
  bytes(...args: Args): PerlBytes | undefined;
}
`;

export const embedDeclarations = (): string => readFileSync(packageFile("runtime/interop/script.d.mts"), "utf8");

const RESERVED = new Set(
  (
    "arguments await break case catch class const continue debugger default delete do else enum eval export extends " +
    "false finally for function globalThis if implements import in instanceof interface let new null package private " +
    "protected public return static super switch this throw true try typeof undefined var void while with yield"
  ).split(" "),
);

function comment(text: string | undefined, indent = ""): string {
  if (!text) return "";
  const lines = text.replaceAll("*/", "*\\/").split("\n");
  if (lines.length === 1) return `${indent}/** ${lines[0]} */\n`;
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"].map((line) => `${indent}${line}\n`).join("");
}

function parameter({ name, kind }: Parameter, index: number): string {
  const label = name === undefined ? `unused${index + 1}` : RESERVED.has(name) ? `${name}_` : name;
  return kind === "rest" ? `...${label}: PerlValue[]` : `${label}${kind === "optional" ? "?" : ""}: PerlValue`;
}

export function moduleDeclarations({ package: name, description, subs, autoloads }: ModuleInterface): string {
  const stem = name.replaceAll("::", "");
  const [objectType, classType] = [`${stem}Object`, `${stem}Class`];
  const typeOf = (sub: SubInterface, parameters: Parameter[]): string =>
    `PerlSub<[${parameters.map(parameter).join(", ")}]${sub.returnsObject ? `, ${objectType}` : ""}>`;

  function method(sub: SubInterface): string {
    const afterInvocant = sub.parameters.slice(sub.parameters[0]?.kind === "rest" ? 0 : 1);
    return `${comment(sub.description, "  ")}  ${sub.name}: ${typeOf(sub, afterInvocant)};\n`;
  }

  function namedExport(sub: SubInterface): string {
    const declaration = (local: string): string => `declare const ${local}: ${typeOf(sub, sub.parameters)};\n`;
    if (!RESERVED.has(sub.name)) return `${comment(sub.description)}export ${declaration(sub.name)}`;
    return `${comment(sub.description)}${declaration(`$${sub.name}`)}export { $${sub.name} as ${sub.name} };\n`;
  }

  const methods = subs.map(method).join("") + (autoloads ? "  [method: string]: any;\n" : "");
  return [
    MODULE_PRELUDE,
    `export interface ${classType} {\n${methods}}\n`,
    `export interface ${objectType} extends ${classType} {\n  /** Releases the object at once. */\n  [Symbol.dispose](): void;\n}\n`,
    ...subs.filter(({ exported }) => exported).map(namedExport),
    `${comment(description)}declare const $${stem}$: ${classType};\nexport default $${stem}$;\n`,
  ].join("\n");
}
