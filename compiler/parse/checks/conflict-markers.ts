import type { Parser } from "../parser";

/** Fails if the line starts here with what a merge leaves behind. */
export function rejectConflictMarker(p: Parser): void {
  const marker = p.match(/(?<![^\n])(?:<{7}|={7}|>{7})/y)?.[0];
  if (marker === undefined) return;
  p.errorQuoting("conflict-marker", "Version control conflict marker", marker);
  p.abortCompilation();
}
