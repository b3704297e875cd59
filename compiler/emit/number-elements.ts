// Array elements that hot arithmetic reads and writes. Going straight to the items lets V8 keep floats unboxed.
import type * as js from "estree";
import type * as ir from "../ir";
import * as b from "./builders";
import type { Emitter } from "./emitter";
import { emitExpression } from "./expressions";
import { emitPaths, isNumber, numberTests } from "./hot";

type MethodCall = ir.Expr & { kind: "method" };

/** A negative constant counts from the end, and would never take the fast path. */
export const isElement = (node: ir.Expr, name: "fetch" | "store"): boolean =>
  node.kind === "method" &&
  node.name === name &&
  node.on === "array" &&
  !(node.args[0].kind === "literal" && Number(node.args[0].value) < 0);

export const expectingNumber = (node: ir.Expr): ir.Expr =>
  node.kind === "method" && isElement(node, "fetch") ? { ...node, expectsNumber: true } : node;

export function emitNumberElement(e: Emitter, { object, name, args }: MethodCall): js.Expression {
  // An index that is no integer finds no item, so only the slow path has to convert it.
  const [given, ...rest] = args;
  const conversion = name === "fetch" && given.kind === "helper" && given.name === "toInteger" ? given.args : undefined;
  const key = conversion ? expectingNumber(conversion[0]) : given;
  return emitPaths(e, [object, key, ...rest], ([array, index, ...others], spare) => {
    const item = b.member(b.member(array, "items"), b.binary(b.member(array, "head"), "+", index));
    const tests = conversion ? numberTests(key, index) : [];
    if (key.kind !== "literal" || conversion) tests.push(b.binary(index, ">=", b.literal(0)));
    const converted = conversion ? e.helper("toInteger", index, emitExpression(e, conversion[1])) : index;
    const slow = b.method(array, name, [converted, ...others]);
    if (name === "store")
      return { tests: [...tests, isNumber(others[0]), isNumber(item)], fast: b.assign(item, others[0]), slow };
    const value = spare();
    return { tests: [...tests, isNumber(b.assign(value, item))], fast: value, slow };
  });
}
