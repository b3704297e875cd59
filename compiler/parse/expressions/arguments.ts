// The three ways a function takes arguments: none, one, or a list.
import type { Expr } from "../../ast";
import { itemsOf } from "../nodes";
import type { Parser } from "../parser";
import { parseCommaList, parseOperand } from "./operators";
import { Level } from "./precedence";
import { parseBracketed, startsTerm } from "./terms";

export interface Arguments {
  args: Expr[];
  parenthesized: boolean;
}

const parseParenthesized = (p: Parser): Arguments => ({ args: itemsOf(parseBracketed(p, ")")), parenthesized: true });

/** What stands to the right of a list operator that has no parentheses. */
export const parseBareList = (p: Parser): Expr[] => (startsTerm(p) ? itemsOf(parseCommaList(p)) : []);

export function parseListArguments(p: Parser): Arguments {
  return p.peek() === "(" ? parseParenthesized(p) : { args: parseBareList(p), parenthesized: false };
}

/** `beforeDefinedOr` makes a following `//` the operator, as in `shift // 0`, and not an empty pattern. Likewise `~~`. */
export function parseUnaryArguments(p: Parser, beforeDefinedOr = false): Arguments {
  if (p.peek() === "(") return parseParenthesized(p);
  const present = startsTerm(p) && !(beforeDefinedOr && (p.startsWith("//") || p.startsWith("~~")));
  return { args: present ? [parseOperand(p, Level.shift)] : [], parenthesized: false };
}

/** Parses a call as its prototype directs, without yet applying that to the arguments. */
export function parseArgumentsFor(p: Parser, prototype: string | undefined, beforeDefinedOr = false): Arguments {
  if (prototype === "" && p.peek() !== "(") return { args: [], parenthesized: false };
  const isUnary = prototype !== undefined && /^;*(?:[$_*+]|\\.|\\\[[^\]]*\])$/.test(prototype);
  return isUnary ? parseUnaryArguments(p, beforeDefinedOr) : parseListArguments(p);
}
