// A long flat chain such as `a . b . c ...` makes a tree as deep as it is long, which neither the later stages nor
// JavaScript's own parser can take on an ordinary stack. These rewrites keep the meaning and make it shallow.
import type { Binding, Expr } from "../../ast";
import { declaration, list, number } from "../nodes";
import type { Parser } from "../parser";

const LONGEST_CHAIN = 200;

export interface Rung {
  test: Expr;
  then: Expr;
}

const assign = (target: Expr, value: Expr): Expr => ({
  kind: "assignment",
  at: value.at,
  operator: undefined,
  target,
  value,
});
const read = (at: number, binding: Binding): Expr => ({ kind: "lexical", at, binding });

/** The operand that is evaluated first, always in scalar context. */
function firstOperand(link: Expr): Expr | undefined {
  if (link.kind === "binary" || link.kind === "logical") return link.left;
  return link.kind === "methodCall" ? link.invocant : undefined;
}

function replaceFirstOperand(link: Expr, operand: Expr): void {
  if (link.kind === "binary" || link.kind === "logical") link.left = operand;
  else if (link.kind === "methodCall") link.invocant = operand;
}

/** Turns `a + b + c + d` into `(my $t = a, $t = $t + b, $t + c) + d`, with many links to each step. */
export function shallow(p: Parser, chain: Expr, links: number): Expr {
  if (links <= LONGEST_CHAIN) return chain;
  const cuts: Expr[] = [];
  for (let link: Expr | undefined = chain, count = 0; link && firstOperand(link); link = firstOperand(link), count++) {
    if (count % LONGEST_CHAIN === 0) cuts.push(link);
  }
  const [, ...inner] = cuts;
  if (inner.length === 0) return chain;
  const { at } = chain;
  const partial = p.scopes.temporary("partial");
  const steps = inner.reverse().map((cut, index) => {
    const operand = firstOperand(cut)!;
    replaceFirstOperand(cut, read(at, partial));
    return assign(index === 0 ? declaration(at, [partial], false) : read(at, partial), operand);
  });
  replaceFirstOperand(chain, list(at, [...steps, firstOperand(chain)!], false));
  return chain;
}

/** `a ? b : c ? d : e`. A long one first finds the number of the rung that holds, and then searches for it by halves. */
export function ladder(p: Parser, at: number, rungs: Rung[], last: Expr): Expr {
  const choose = (test: Expr, then: Expr, otherwise: Expr): Expr => ({
    kind: "conditional",
    at,
    test,
    then,
    otherwise,
  });
  if (rungs.length <= LONGEST_CHAIN)
    return rungs.reduceRight((otherwise, { test, then }) => choose(test, then, otherwise), last);
  const results = [...rungs.map(({ then }) => then), last];
  const numbers = [
    ...rungs.map(({ test }, index) => choose(test, number(at, index + 1), number(at, 0))),
    number(at, results.length),
  ];
  const firstTrue = numbers.reduce((left, right) => ({ kind: "logical", at, operator: "||", left, right }));
  const rung = p.scopes.temporary("rung");
  const search = (from: number, to: number, found: Expr = read(at, rung)): Expr => {
    if (from === to) return results[from - 1];
    const middle = (from + to) >> 1;
    const test: Expr = { kind: "binary", at, operator: "<=", left: found, right: number(at, middle) };
    return choose(test, search(from, middle), search(middle + 1, to));
  };
  return search(1, results.length, assign(declaration(at, [rung], false), shallow(p, firstTrue, rungs.length)));
}
