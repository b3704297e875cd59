// Choosing a program's modes before any of it is compiled, from its text and that of the modules it names.
import { fileOfModule } from "../../runtime/loader/search";
import type { Modes } from "./generated-code";
import { codeOnly, needsExactLifetimes, needsPads } from "./lifetime-signs";

export const LIFETIME_CHOICES = ["auto", "exact", "off"] as const;
export type LifetimeChoice = (typeof LIFETIME_CHOICES)[number];

/** How the scan reaches other files. */
export interface ScanWorld {
  folders: string[];
  /** The standard library's own, which never lead to PadWalker. */
  standardFolders: string[];
  isBuiltIn(module: string): boolean;
  read(path: string): string | undefined;
}

const STATEMENT_START = String.raw`(?:^|[;{}("'|&]|\b(?:and|or|if|unless|eval))[ \t]*`;
const LOADS = new RegExp(
  String.raw`${STATEMENT_START}(?:use|no|require)\s+(?!v\d)([A-Za-z_][\w:]*)(?=([^;]{0,200}))`,
  "gm",
);
const LOADS_FILE = new RegExp(String.raw`${STATEMENT_START}(?:require\b\s*\(?|use\s|do\b)\s*(?:['"$]|q[qw]?\W)`, "m");
/** Pragmas whose arguments are modules to load. */
const LOADING_PRAGMAS = ["parent", "base", "if", "autouse", "ok"];

/** The modules that the code names in `use` or `require`. */
function modulesNamed(code: string, folders: string[]): { name: string; certain: boolean }[] {
  const found = [];
  for (const [, name, rest] of code.matchAll(LOADS)) {
    // In prose, such as a message that says "use the other one", a word is followed by another word.
    found.push({ name, certain: /[A-Z]/.test(name) });
    if (name === "lib") folders.unshift(...(rest.match(/(?<=['"(\s])[\w./-]+(?=['")\s])/g) ?? []));
    if (!LOADING_PRAGMAS.includes(name) || rest.includes("-norequire")) continue;
    for (const other of rest.match(/(?<![$\w^])[A-Z][\w:]*/g) ?? [])
      found.push({ name: other, certain: !code.includes(`package ${other}`) });
  }
  return found;
}

export function chooseModes(text: string, choice: LifetimeChoice, world: ScanWorld): Modes {
  const folders = [...world.folders];
  const seen = new Set<string>();
  const waiting = [text];
  let decided = choice !== "auto";
  let counting = choice === "exact";

  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    const code = codeOnly(next);
    if (needsPads(code)) return { counting: choice !== "off", pads: true };
    if (!decided && (needsExactLifetimes(code) || LOADS_FILE.test(code))) decided = counting = true;
    for (const { name, certain } of modulesNamed(code, folders)) {
      if (seen.has(name) || world.isBuiltIn(name)) continue;
      seen.add(name);
      const places = decided ? folders.filter((folder) => !world.standardFolders.includes(folder)) : folders;
      const module = readFirst(places, fileOfModule(name), world);
      if (module !== undefined) waiting.push(module);
      else if (certain && !decided) decided = counting = true;
    }
  }
  return { counting, pads: false };
}

function readFirst(folders: string[], file: string, world: ScanWorld): string | undefined {
  for (const folder of folders) {
    const text = world.read(`${folder}/${file}`);
    if (text !== undefined) return text;
  }
  return undefined;
}
