// `my Dog $spot; $spot->{nmae}`: a constant key must be among the `fields` of the variable's class.
import type { Expr, Variable } from "../../ast";
import { unwrap } from "../../ast/shapes";
import type { Parser } from "../parser";

export function checkFields(p: Parser, container: Variable, keys: Expr): void {
  const operand = container.kind === "dereference" ? unwrap(container.operand) : undefined;
  if (operand?.kind !== "lexical" || operand.binding.className === undefined) return;
  const { name, className } = operand.binding;
  const fields = p.host.fieldsOf(className);
  for (const key of fields ? (keys.kind === "list" ? keys.items : [keys]) : []) {
    if (key.kind === "string" && !fields!.includes(key.value))
      p.fail("unknown-field", `No such class field "${key.value}" in variable $${name} of type ${className}`);
  }
}
