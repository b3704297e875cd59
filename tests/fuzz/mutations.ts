// Seeded, so that every failure can be found again.

export class Random {
  constructor(private state: number) {}

  /** From 0 up to, but not including, `limit`. */
  below(limit: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) % limit;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }
}

const PUNCTUATION = [..."$@%&*\\{}[]()<>/'\"`#;:,.?!=~^|+-_ \n\r\t\0\x80\xe9\xff"];
const EXTREMES = ["0", "-1", "255", "65536", "2147483648", "18446744073709551616", "1e999"];

const tokensOf = (text: string): string[] => text.match(/[$@%]?\w+|[^]/g) ?? [""];

/** One to three small edits of `seed`, some with material from `donor`. */
export function mutate(seed: string, donor: string, random: Random): string {
  const tokens = tokensOf(seed);
  const spare = tokensOf(donor);
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const at = random.below(tokens.length + 1);
    const from = random.below(spare.length);
    const span = 1 + random.below(6);
    random.pick([
      () => tokens.splice(at, span),
      () => tokens.splice(at, 0, random.pick(PUNCTUATION)),
      () => tokens.splice(at, 1, random.pick(PUNCTUATION)),
      () => tokens.splice(at, 1, random.pick(EXTREMES)),
      () => tokens.splice(at, 1, spare[from]),
      () => tokens.splice(at, 0, ...spare.slice(from, from + span)),
      () =>
        tokens.splice(
          at,
          0,
          tokens
            .slice(at, at + span)
            .join("")
            .repeat(1 + random.below(40)),
        ),
      () => tokens.splice(at),
    ])();
  }
  return tokens.join("");
}
