// Running generated JavaScript in this process.
import { generate as print } from "astring";
import type { Expression, FunctionExpression, Statement } from "estree";
import { id } from "../emit/builders";
import { link, type Linkable, STRICT } from "./linking";

/**
 * `function (helpers) { var { add, join } = helpers; return value; }`. V8 would test a destructured parameter for
 * being initialised at each use.
 */
export function withHelpers(value: Expression, helpers: Iterable<string>): FunctionExpression {
  const properties = Array.from(helpers, id).map(
    (name) =>
      ({
        type: "Property",
        key: name,
        value: name,
        kind: "init",
        shorthand: true,
        computed: false,
        method: false,
      }) as const,
  );
  const names = { type: "VariableDeclarator", id: { type: "ObjectPattern", properties }, init: id("helpers") } as const;
  const body: Statement[] = [
    { type: "VariableDeclaration", kind: "var", declarations: [names] },
    { type: "ReturnStatement", argument: value },
  ];
  return {
    type: "FunctionExpression",
    params: [id("helpers")],
    body: { type: "BlockStatement", body },
  };
}

const showsCode = (): boolean => Boolean(process.env.PERL2JS_SHOW_CODE);

/** The text of that function. */
export const printLinkable = (value: Expression, helpers: Iterable<string>): string =>
  `(${print(withHelpers(value, helpers), { indent: showsCode() ? "  " : "" })})`;

export function evaluateLinkable<T>(text: string): T {
  if (showsCode()) console.error(text);
  return evaluateScript(STRICT + text);
}

export const evaluateScript = <T>(script: string): T => link((0, eval)(script) as Linkable<T>);
