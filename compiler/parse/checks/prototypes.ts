import type { Parser } from "../parser";

export function checkPrototype(p: Parser, name: string, written: string): void {
  const prototype = written.replace(/\s+/g, "");
  const warn = (fault: string): void => p.warn("illegalproto", `${fault} for ${name} : ${written}`);
  const greedy = /([@%])./.exec(prototype.replace(/\\(?:\[[^\]]*\]?|.)/g, "$"));
  if (greedy) warn(`Prototype after '${greedy[1]}'`);
  if (prototype.lastIndexOf("[") > prototype.lastIndexOf("]")) warn("Missing ']' in prototype");
  if (/[^$@%*;[\]&\\_+]/.test(prototype)) warn("Illegal character in prototype");
  if (/_[^;@%_]/.test(prototype)) warn("Illegal character after '_' in prototype");
}
