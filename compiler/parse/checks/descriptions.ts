// How perl's messages name an operation.
import { builtins } from "../../../runtime/builtins/catalogue";
import type { Assignment, BinaryOperator, Expr, LogicalOperator, Sigil } from "../../ast";
import { sigilOf } from "../../ast/shapes";

const OPERATORS: Readonly<Record<BinaryOperator | LogicalOperator, string>> = {
  "+": "addition (+)",
  "-": "subtraction (-)",
  "*": "multiplication (*)",
  "/": "division (/)",
  "%": "modulus (%)",
  "**": "exponentiation (**)",
  ".": "concatenation (.) or string",
  x: "repeat (x)",
  "<<": "left bitshift (<<)",
  ">>": "right bitshift (>>)",
  "&": "bitwise and (&)",
  "|": "bitwise or (|)",
  "^": "bitwise xor (^)",
  "&.": "string bitwise and (&.)",
  "|.": "string bitwise or (|.)",
  "^.": "string bitwise xor (^.)",
  "<": "numeric lt (<)",
  ">": "numeric gt (>)",
  "<=": "numeric le (<=)",
  ">=": "numeric ge (>=)",
  "==": "numeric eq (==)",
  "!=": "numeric ne (!=)",
  "<=>": "numeric comparison (<=>)",
  lt: "string lt",
  gt: "string gt",
  le: "string le",
  ge: "string ge",
  eq: "string eq",
  ne: "string ne",
  cmp: "string comparison (cmp)",
  xor: "logical xor",
  isa: "derived class test",
  "~~": "smart match",
  "&&": "logical and (&&)",
  "||": "logical or (||)",
  "//": "defined or (//)",
};

const UNARY = { "!": "not", "-": "negation (-)", "~": "1's complement (~)", "~.": "string 1's complement (~)" };
const PRIVATE = { $: "private variable", "@": "private array", "%": "private hash", "&": "private subroutine" };
const DEREFERENCES: Readonly<Record<Sigil, string>> = {
  $: "scalar dereference",
  "@": "array dereference",
  "%": "hash dereference",
  "&": "subroutine dereference",
  "*": "ref-to-glob cast",
};

const KINDS: Readonly<Partial<Record<Expr["kind"], string>>> = {
  number: "constant item",
  string: "constant item",
  version: "constant item",
  bareword: "constant item",
  listSlice: "list slice",
  lastIndex: "array length",
  globSlot: "glob elem",
  anonArray: "anonymous array ([])",
  anonHash: "anonymous hash ({})",
  anonSub: "single ref constructor",
  reference: "single ref constructor",
  conditional: "conditional expression",
  range: "range (or flop)",
  call: "subroutine entry",
  methodCall: "subroutine entry",
  match: "pattern match (m//)",
  substitution: "substitution (s///)",
  transliteration: "transliteration (tr///)",
  quotedPattern: "pattern quote (qr//)",
  do: "do block",
  evalBlock: "eval {block} exit",
  evalString: 'eval "string"',
  comparisons: "logical and (&&)",
};

/** Whether assigning to `target` gives the right side list context. */
export function isListTarget(target: Expr): boolean {
  if (target.kind === "local") return isListTarget(target.target);
  if (target.kind === "declaration" && target.parenthesized) return true;
  const sigil = sigilOf(target);
  return target.kind === "list" || target.kind === "slice" || sigil === "@" || sigil === "%";
}

function describeAssignment({ operator, target }: Assignment): string {
  if (!operator) return isListTarget(target) ? "list assignment" : "scalar assignment";
  const isLogical = operator === "&&" || operator === "||" || operator === "//";
  return isLogical ? OPERATORS[operator].replace(/ \(.*/, ` assignment (${operator}=)`) : OPERATORS[operator];
}

export function describe(node: Expr): string {
  switch (node.kind) {
    case "binary":
    case "logical":
      return OPERATORS[node.operator];
    case "unary":
      return UNARY[node.operator];
    case "step":
      return `${node.prefix ? "pre" : "post"}${node.operator === "++" ? "in" : "de"}crement (${node.operator})`;
    case "assignment":
      return describeAssignment(node);
    case "lexical":
      return PRIVATE[node.binding.sigil];
    case "declaration":
      return node.bindings.length === 1 ? PRIVATE[node.bindings[0]?.sigil ?? "$"] : "list";
    case "global":
    case "dereference":
      return DEREFERENCES[node.sigil];
    case "element":
      return `${node.of} element`;
    case "slice":
      return node.pairs ? `${node.of === "array" ? "index" : "key"}/value ${node.of} slice` : `${node.of} slice`;
    case "interpolation":
      return node.parts.length > 1 ? OPERATORS["."] : "string";
    case "builtin":
      return builtins.get(node.name)?.description ?? node.name;
    case "fileTest":
      return `-${node.test}`;
    case "iteration":
      return `${node.name} iterator`;
    case "print":
    case "loopControl":
    case "intrinsic":
      return node.name;
    default:
      return KINDS[node.kind] ?? node.kind;
  }
}
