// How `build` and `check` print what they found.
import type { Finding } from "../../diagnostics/finding";
import { render, wantsColour } from "../../diagnostics/render";

export function report(findings: readonly Finding[], json: boolean): void {
  if (json) console.log(JSON.stringify({ diagnostics: findings }, undefined, 2));
  else for (const finding of findings) console.error(render(finding, wantsColour(process.stderr)));
}
