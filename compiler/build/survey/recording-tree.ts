// A recording as a JavaScript expression, for a built program.
import type { Expression, Property } from "estree";
import type { Step } from "../../../runtime/loader/steps";
import { GeneratedCode, type Modes } from "../../driver/generated-code";
import { checkDepth } from "./depth";

export const property = (name: string, value: Property["value"], kind: Property["kind"] = "init"): Property => ({
  type: "Property",
  key: /^[a-z]\w*$/i.test(name) ? { type: "Identifier", name } : { type: "Literal", value: name },
  value,
  kind,
  method: false,
  shorthand: false,
  computed: name === "__proto__",
});

/** Plain data, with each piece of generated code in it as its `Compiled`. */
export class RecordingTree {
  /** The runtime's helpers that the expressions made so far name. */
  readonly helpers = new Set<string>();

  constructor(private readonly modes: Modes) {}

  steps(steps: readonly Step[]): Expression {
    return this.data(steps);
  }

  data(value: unknown): Expression {
    if (value instanceof GeneratedCode) return this.code(value);
    if (Array.isArray(value)) return { type: "ArrayExpression", elements: value.map((item) => this.data(item)) };
    if (value === undefined) return { type: "Identifier", name: "undefined" };
    if (typeof value === "object" && value !== null)
      return { type: "ObjectExpression", properties: this.properties(value) };
    return { type: "Literal", value: value as string | number | boolean | null };
  }

  properties(record: object): Property[] {
    const needed = ([key, value]: [string, unknown]): boolean =>
      value !== undefined && (this.modes.counting || key !== "captures");
    return Object.entries(record)
      .filter(needed)
      .map(([key, value]) => property(key, this.data(value)));
  }

  private code(code: GeneratedCode<unknown>): Expression {
    const { factory, helpers, info } = code.generate(this.modes);
    checkDepth(factory, code.sub);
    for (const helper of helpers) this.helpers.add(helper);
    return { type: "ObjectExpression", properties: [...this.properties(info), property("make", factory)] };
  }
}
