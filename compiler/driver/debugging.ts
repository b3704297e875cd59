// Code compiled in memory, as a debugger should see it.
import type { Expression } from "estree";
import { toNative, fromNative } from "../../runtime/host/bytes";
import { realPath } from "../../runtime/host/files";
import { nodeModule } from "../../runtime/host/node";
import type { Source } from "../../runtime/loader/steps";
import { printWithMap } from "../emit/source-map";

let scripts = 0;

/** `perl2js run --inspect-brk` asks for a pause before the first statement. */
export const pausesAtStart = ({ origin }: Source): boolean =>
  origin === "program" && process.env.PERL2JS_PAUSE === `${process.ppid}`;

/** A script whose map leads to the Perl file, or for a string `eval` to a source of its own. */
export function debuggableScript(value: Expression, source: Source): string {
  const path = source.origin === "eval" ? undefined : realPath(source.file);
  const file = path === undefined ? source.file : fromNative(nodeModule("url").pathToFileURL(toNative(path)).href);
  const directive = { type: "ExpressionStatement", expression: { type: "Literal", value: "use strict" } } as const;
  const body = [directive, { type: "ExpressionStatement", expression: value } as const];
  return `${printWithMap({ type: "Program", sourceType: "script", body }, { ...source, file })}//# sourceURL=perl2js:///compiled/${++scripts}.js\n`;
}
