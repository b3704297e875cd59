// How `build` and `check` print what they found.
import type { BuildError } from "../../build/errors";
import type { Finding } from "../../diagnostics/finding";
import { render, wantsColour } from "../../diagnostics/render";

export function report(findings: readonly Finding[], json: boolean): void {
  if (json) console.log(JSON.stringify({ diagnostics: findings }, undefined, 2));
  else for (const finding of findings) console.error(render(finding, wantsColour(process.stderr)));
}

export function explain({ message, diagnostics }: BuildError, json: boolean): void {
  if (diagnostics.length > 0) report(diagnostics, json);
  else if (json)
    console.log(JSON.stringify({ diagnostics: [{ severity: "error", code: "failed", message }] }, undefined, 2));
  else console.error(message);
}
