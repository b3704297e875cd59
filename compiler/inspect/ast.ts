// A syntax tree as an indented outline, for `--emit ast`.
import type { Binding, GlobalSymbol, Sub } from "../ast";

const LEFT_OUT = new Set(["kind", "at", "hints", "parent", "captures", "visible", "hasEval", "a", "b"]);

const isBinding = (value: object): value is Binding => "declarator" in value;
const isSymbol = (value: object): value is GlobalSymbol => "index" in value && "name" in value;

/** Undefined for what needs lines of its own. */
function inline(value: unknown): string | undefined {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) {
    const items = value.map(inline);
    return items.includes(undefined) ? undefined : `[${items.join(", ")}]`;
  }
  return isBinding(value) ? value.sigil + value.name : isSymbol(value) ? value.name : undefined;
}

function outline(node: object, label: string, indent: string): string[] {
  const words = [label, "kind" in node ? node.kind : ""].filter(Boolean);
  const children: string[] = [];
  for (const [key, value] of Object.entries(node)) {
    if (LEFT_OUT.has(key) || value === undefined || value === false || (Array.isArray(value) && value.length === 0))
      continue;
    const text = inline(value);
    if (text !== undefined) words.push(value === true ? key : `${key}=${text}`);
    else
      for (const child of [value].flat())
        children.push(...outline(child ?? { kind: "undef" }, key === "statements" ? "" : `${key}:`, `${indent}  `));
  }
  return [indent + words.join(" "), ...children];
}

export const showAst = (sub: Sub): string => `${outline(sub, "sub", "").join("\n")}\n`;
