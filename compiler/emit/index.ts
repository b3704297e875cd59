// From the IR of one step to a JavaScript syntax tree.
import type * as js from "estree";
import type * as ir from "../ir";
import * as b from "./builders";
import { type EmitOptions, Emitter } from "./emitter";
import { emitExpression } from "./expressions";
import { emitStatements } from "./statements";

export interface Emitted {
  /** A function of the unit that gives the step's entry. */
  factory: js.FunctionExpression;
  /** The free names in it. */
  helpers: Set<string>;
}

export function emit(step: ir.Step, options: EmitOptions): Emitted {
  const e = new Emitter(options);
  emitStatements(e, step.prologue);
  // As with constants, `let` would cost a test at each use.
  for (const statement of e.out) if (statement.type === "VariableDeclaration") statement.kind = "var";
  const entry = emitExpression(e, step.entry);
  const body: js.Statement[] = [...e.constants, ...e.out, { type: "ReturnStatement", argument: entry }];
  return {
    factory: { type: "FunctionExpression", params: [b.id("unit")], body: { type: "BlockStatement", body } },
    helpers: e.helpers,
  };
}
