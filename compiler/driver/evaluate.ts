// Running generated JavaScript in this process.
import { generate as print } from "astring";
import type { Expression, FunctionExpression, Statement } from "estree";
import { id } from "../emit/builders";
import { link, type Linkable, STRICT } from "./linking";

/** `function ({ add, join }) { return value; }`: given the runtime's helpers, it yields the value. */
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
  const body: Statement[] = [{ type: "ReturnStatement", argument: value }];
  return {
    type: "FunctionExpression",
    params: [{ type: "ObjectPattern", properties }],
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
