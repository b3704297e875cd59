// A unit's table of globs, as the parser sees it.
import { perl } from "../../runtime/core/interpreter";
import type { FoldableOperator } from "../../runtime/loader/constants";
import type { OverloadedLiteral } from "../../runtime/loader/steps";
import type { Unit } from "../../runtime/loader/unit";
import type { GlobalSymbol, Sigil } from "../ast";
import type { Journal } from "./journal";

interface Entry {
  readonly symbol: GlobalSymbol;
  /** It has been mentioned only once, where that could be a typo. */
  single: boolean;
  /** The last generation in which the name was known to mean this glob. */
  generation: number;
}

export class SymbolTable {
  private readonly entries = new Map<string, Entry>();
  private readonly constants = new Set<GlobalSymbol>();
  private size = 0;
  private generation = 0;

  constructor(
    private readonly unit: Unit,
    private readonly journal: Journal,
  ) {}

  /** Perl code has run, and may have deleted globs from their stashes. */
  distrust(): void {
    this.generation++;
  }

  bind(name: string, sigil: Sigil, line: number | undefined): GlobalSymbol {
    const known = this.entries.get(name);
    if (known && (known.generation === this.generation || !this.wasReplaced(known.symbol))) {
      if (known.single) this.journal.perform(["mention", known.symbol.index]);
      known.single = false;
      known.generation = this.generation;
      return known.symbol;
    }
    const single = line !== undefined && sigil !== "&";
    this.journal.perform(single ? ["bind", name, sigil, line] : ["bind", name, sigil]);
    const symbol = { name, index: this.size++ };
    this.entries.set(name, { symbol, single, generation: this.generation });
    return symbol;
  }

  constant(literal: OverloadedLiteral): GlobalSymbol {
    this.journal.perform(["constant", literal]);
    return this.newConstant();
  }

  fold(operator: FoldableOperator, left: GlobalSymbol, right: GlobalSymbol): GlobalSymbol | undefined {
    if (!this.constants.has(left) || !this.constants.has(right)) return undefined;
    this.journal.perform(["fold", operator, left.index, right.index]);
    return this.newConstant();
  }

  private newConstant(): GlobalSymbol {
    const symbol = { name: "main::constant", index: this.size++ };
    this.constants.add(symbol);
    return symbol;
  }

  private wasReplaced({ name, index }: GlobalSymbol): boolean {
    const { upcoming } = this.journal;
    return upcoming ? upcoming[0] === "bind" && upcoming[1] === name : perl.findGlob(name) !== this.unit.globs[index];
  }
}
