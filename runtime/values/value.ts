import type { GlobValue } from "../core/glob";
import type { Referent } from "./referent";
import type { Scalar } from "./scalar";
import type { Dual, Text } from "./text";

/** A `bigint` is an integer from 1e15 up to 64 bits. A `number` that large is a float. */
export type Numeric = number | bigint;

/** A primitive is bytes, every unit at most 0xFF. A `Text` is a string with the UTF-8 flag. */
export type PerlString = string | Text;

export type Value = undefined | boolean | Numeric | PerlString | Dual | GlobValue | Referent;

/** An array element, hash value or argument: a plain value until something needs its identity. */
export type Slot = Value | Scalar;

export const VOID = 0;
export const SCALAR = 1;
export const LIST = 2;
export type Want = typeof VOID | typeof SCALAR | typeof LIST;

/** An array only if `LIST` was wanted, and then the receiver owns it. A lone value there is a list of one. */
export type Result = Value | Value[];

export const isList = (result: Result): boolean => Array.isArray(result);
export const toList = (result: Result): Value[] => (Array.isArray(result) ? result : [result]);

/** The result of a bare `return`. */
export const nothing = (want: Want): Result => (want === LIST ? [] : undefined);

/** A list as the comma operator yields it: its last item unless a list is wanted. */
export const listOrLast = (want: Want, values: Value[]): Result => (want === LIST ? values : values[values.length - 1]);
