/** The levels of perlop from assignment up. Commas and the word operators below them have functions of their own. */
export const Level = {
  assignment: 1,
  conditional: 2,
  range: 3,
  or: 4,
  and: 5,
  bitOr: 6,
  bitAnd: 7,
  equality: 8,
  relational: 9,
  /** Also what the operand of a named unary operator takes in. */
  shift: 10,
  additive: 11,
  multiplicative: 12,
  binding: 13,
  /** Also what the operand of `!`, `\` or `-` takes in. */
  power: 14,
} as const;

export interface Infix {
  readonly token: string;
  readonly level: number;
}

const ASSIGNMENTS = "= += -= *= /= %= **= .= x= <<= >>= &= |= ^= &.= |.= ^.= &&= ||= //=";
const TOKENS_BY_LEVEL = [
  ASSIGNMENTS,
  "?",
  ".. ...",
  "|| //",
  "&&",
  "| ^ |. ^.",
  "& &.",
  "== != eq ne <=> cmp ~~",
  "< > <= >= lt gt le ge isa",
  "<< >>",
  "+ - .",
  "* / % x",
  "=~ !~",
  "**",
];

/** The infix operators by their first character, longest first. */
export const infixByInitial = new Map<string, Infix[]>();
TOKENS_BY_LEVEL.forEach((tokens, index) => {
  for (const token of tokens.split(" ")) {
    const others = infixByInitial.get(token[0]) ?? [];
    others.push({ token, level: index + 1 });
    infixByInitial.set(
      token[0],
      others.sort((a, b) => b.token.length - a.token.length),
    );
  }
});
