// A Perl sub or method as a JavaScript function.
import type { Interpreter } from "../core/interpreter";
import { LIST, type Result, SCALAR, toList, type Value, type Want } from "../values/value";
import { FROM_JAVASCRIPT, inPerl } from "./boundary";
import { listToJavaScript, toBytes, toJavaScript } from "./to-javascript";
import { listToPerl } from "./to-perl";

export interface PerlFunction {
  /** Scalar context. */
  (...args: unknown[]): unknown;
  list(...args: unknown[]): unknown[];
  bytes(...args: unknown[]): Uint8Array | undefined;
}

export function perlFunction(interpreter: Interpreter, call: (want: Want, args: Value[]) => Result): PerlFunction {
  const run = (want: Want, args: unknown[]): Result => call(want, listToPerl(args, FROM_JAVASCRIPT));
  const scalar: PerlFunction = (...args) => inPerl(interpreter, () => toJavaScript(run(SCALAR, args) as Value), scalar);
  scalar.list = (...args) => inPerl(interpreter, () => listToJavaScript(toList(run(LIST, args))), scalar.list);
  scalar.bytes = (...args) => inPerl(interpreter, () => toBytes(run(SCALAR, args) as Value), scalar.bytes);
  return scalar;
}
