// The steps of recent string `eval`s, since programs often evaluate the same text at the same place again and again.
import type { InheritedName, Recording, Source, Step } from "../../runtime/loader/steps";

const MAX_PER_PLACE = 4000;
const MAX_LENGTH = 20_000;

const keyOf = ({ text, wide }: Source): string => (wide ? `${text}\u0100` : text);

export class EvalCache {
  /** Each `eval` in the code has its own list of names, which so stands for the place. */
  private readonly places = new WeakMap<InheritedName[], Map<string, readonly Step[]>>();

  find(source: Source): readonly Step[] | undefined {
    return source.inherited && this.places.get(source.inherited)?.get(keyOf(source));
  }

  keep({ source, steps }: Recording): void {
    const { inherited, text } = source;
    // Each evaluation has its own file name, which `__FILE__` and a warning's text would carry over.
    if (!inherited || text.length > MAX_LENGTH || text.includes("__FILE__") || steps.some(([kind]) => kind === "warn"))
      return;
    let texts = this.places.get(inherited);
    if (!texts || texts.size >= MAX_PER_PLACE) this.places.set(inherited, (texts = new Map()));
    texts.set(keyOf(source), steps);
  }
}
