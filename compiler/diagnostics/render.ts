// Findings as text for people.
import { styleText } from "node:util";
import type { Finding } from "./finding";

/** A longer line is shown only around the caret. */
const SHOWN_WIDTH = 120;

export const wantsColour = (stream: NodeJS.WriteStream): boolean =>
  process.env.FORCE_COLOR ? process.env.FORCE_COLOR !== "0" : stream.isTTY === true && stream.hasColors();

export function render(
  { severity, message, file, line, column, source, hint, chain, installed }: Finding,
  colour: boolean,
): string {
  const paint = (style: "red" | "yellow" | "cyan" | "bold", text: string): string =>
    colour ? styleText(style, text, { validateStream: false }) : text;
  const tone = severity === "error" ? "red" : "yellow";
  // A library has many of these, mostly in code that the program never runs.
  if (installed && severity === "warning")
    return `${paint(tone, "warning:")} ${message} at ${file} line ${line}, via ${chain.map(({ module }) => module).join(" > ")}`;
  const from = source.length > SHOWN_WIDTH ? Math.max(0, column - SHOWN_WIDTH / 2) : 0;
  // A binary file must not send its control characters to the terminal.
  const shown = source.slice(from, from + SHOWN_WIDTH).replace(/[^\P{Cc}\t]/gu, "?");
  const indent = shown.slice(0, column - 1 - from).replace(/[^\t]/gu, " ");
  const margin = " ".repeat(`${line}`.length);
  return [
    `${paint(tone, `${severity}:`)} ${paint("bold", message)}`,
    `${margin} ${paint("cyan", `${file}:${line}:${column}`)}`,
    `${paint("cyan", `${line} |`)} ${shown}`,
    `${paint("cyan", `${margin} |`)} ${indent}${paint(tone, "^")}`,
    ...chain.map(
      (link, i) => `${margin} ${i === 0 ? "via:" : "    "} ${link.module}, loaded at ${link.file} line ${link.line}`,
    ),
    ...(hint ? [`${margin} ${paint("cyan", "help:")} ${hint}`] : []),
    "",
  ].join("\n");
}
