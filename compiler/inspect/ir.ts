// The IR as text, for `--emit ir`. Sites are shown as `@LINE`.
import type * as ir from "../ir";

const nameOf = ({ sigil, name }: ir.Variable): string => sigil + name;

function expression(node: ir.Expr, indent: string): string {
  const of = (operand: ir.Expr): string => expression(operand, indent);
  const all = (operands: ir.Expr[]): string => operands.map(of).join(", ");
  switch (node.kind) {
    case "temp":
    case "helperValue":
      return node.name;
    case "literal":
    case "data":
      return typeof node.value === "bigint" ? `${node.value}` : (JSON.stringify(node.value) ?? "undef");
    case "site":
      return `@${node.site.line}`;
    case "constant":
      return node.key?.startsWith("*") ? node.name : `once(${of(node.value)})`;
    case "read":
      return nameOf(node.variable);
    case "write":
    case "append":
      return `${nameOf(node.variable)} ${node.kind === "write" ? "=" : ".="} ${of(node.value)}`;
    case "vivify":
      return `vivify ${node.of}(${nameOf(node.variable)})`;
    case "container":
    case "argument":
      return `${node.kind}(${nameOf(node.variable)})`;
    case "captures":
      return `captures(${node.variables.map(nameOf).join(", ")})`;
    case "set":
      return `${of(node.target)} = ${of(node.value)}`;
    case "helper":
      return `${node.name}(${all(node.args)})`;
    case "method":
      return `${of(node.object)}.${node.name}(${all(node.args)})`;
    case "property":
      return typeof node.key === "string" ? `${of(node.object)}.${node.key}` : `${of(node.object)}[${of(node.key)}]`;
    case "operator":
    case "logical":
      return `(${of(node.left)} ${node.operator} ${of(node.right)})`;
    case "not":
      return `not ${of(node.operand)}`;
    case "conditional":
      return `(${of(node.test)} ? ${of(node.then)} : ${of(node.otherwise)})`;
    case "sequence":
      return `(${all([...node.effects, node.result])})`;
    case "list":
      return `[${all(node.items)}]`;
    case "spread":
      return `...${of(node.list)}`;
    case "block":
      return `do ${block(node.body, indent)} giving ${of(node.result)}`;
    case "function":
      return `sub ${node.name ?? `(${all(node.parameters)})`} ${block(node.body, indent)}`;
  }
}

function statement(node: ir.Statement, indent: string): string {
  const of = (operand: ir.Expr): string => expression(operand, indent);
  const body = (nodes: ir.Statement[]): string => block(nodes, indent);
  switch (node.kind) {
    case "evaluate": {
      const { value } = node;
      const isOnlyStatements = value.kind === "block" && value.result.kind === "literal";
      return isOnlyStatements ? value.body.map((inner) => statement(inner, indent)).join(`\n${indent}`) : of(value);
    }
    case "declare": {
      const { variable, value, container } = node;
      return `declare ${nameOf(variable)} (${variable.storage}, ${variable.type})${container ? ` as ${of(container)}` : value ? ` = ${of(value)}` : ""}`;
    }
    case "hoist":
      return `hoist ${node.variables.map(nameOf).join(", ")}`;
    case "let":
      return `let ${node.temp.name} = ${of(node.value)}`;
    case "if":
      return `if ${of(node.test)} ${body(node.then)}${node.otherwise.length > 0 ? ` else ${body(node.otherwise)}` : ""}`;
    case "loop":
      return `${node.label.name}: repeat${node.test ? ` while ${of(node.test)}` : ""}${node.step ? ` stepping ${of(node.step)}` : ""} ${body(node.body)}`;
    case "labelled":
      return `${node.label.name}: ${body(node.body)}`;
    case "dispatch":
      return `dispatch ${of(node.value)} ${node.cases.map((entry) => `at ${entry.values.join(", ") || "start"} ${body(entry.body)}`).join(" ")}`;
    case "jump":
      return `${node.how} ${node.label.name}`;
    case "return":
      return `return ${of(node.value)}`;
    case "try":
      return `try ${body(node.body)} catch ${body(node.handler)}`;
    case "breakpoint":
      return "breakpoint";
    case "scope": {
      const exits = [
        node.saves && "unwinds",
        node.matches && "restores the match",
        node.cleanup && of(node.cleanup),
      ].filter(Boolean);
      return `scope ${exits.length > 0 ? `(${exits.join(", ")}) ` : ""}${body(node.body)}`;
    }
  }
}

function block(nodes: ir.Statement[], indent: string): string {
  const inner = `${indent}  `;
  return `{\n${nodes.map((node) => `${inner}${statement(node, inner)}\n`).join("")}${indent}}`;
}

export const showIr = ({ prologue, entry }: ir.Step): string =>
  `${[...prologue.map((node) => statement(node, "")), expression(entry, "")].join("\n")}\n`;
