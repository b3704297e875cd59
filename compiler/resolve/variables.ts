// From a name as written to the lexical or package variable it means, under `strict vars`.
import { Hint, type Hints } from "../../runtime/core/hints";
import type { Global, Lexical, Sigil } from "../ast";
import type { ResolveContext } from "./context";
import type { Scopes } from "./scopes";

type Resolver = ResolveContext & { readonly scopes: Scopes };

const NAMES_IN_MAIN: ReadonlySet<string> = new Set([
  "_",
  "ENV",
  "INC",
  "SIG",
  "ARGV",
  "ARGVOUT",
  "STDIN",
  "STDOUT",
  "STDERR",
]);

/** Punctuation, digits, control characters and a few words mean the same in every package. */
export const isForcedIntoMain = (name: string): boolean =>
  !/^[A-Za-z_\xaa\xb5\xba\xc0-\uffff]/.test(name) || NAMES_IN_MAIN.has(name);

/** The full name of the glob that `name` means in `currentPackage`. */
export function qualify(name: string, currentPackage: string): string {
  if (!name.includes("::")) return `${isForcedIntoMain(name) ? "main" : currentPackage}::${name}`;
  const path = name.replace(/^(?:::)?(?:main::)*/, "");
  if (path === "") return "main::main::";
  const separator = path.indexOf("::");
  // `Foo::` is an entry of main, while `Foo::Bar::` is one of Foo.
  return separator < 0 || separator === path.length - 2 ? `main::${path}` : path;
}

/** The same for a sub, which `use builtin` may have imported lexically. */
export const qualifySub = (name: string, hints: Hints): string =>
  hints.hash?.[`builtin/${name}`] ? `builtin::${name}` : qualify(name, hints.package);

/** A package variable by its full name. Without `line` the use does not count towards "used only once". */
export function globalNamed(
  context: ResolveContext,
  at: number,
  sigil: Sigil,
  fullName: string,
  line?: number,
): Global {
  return { kind: "global", at, sigil, symbol: context.host.symbol(fullName, sigil, line) };
}

export const topic = (context: ResolveContext, at: number): Global => globalNamed(context, at, "$", "main::_");

export function resolveVariable(resolver: Resolver, at: number, sigil: Sigil, name: string): Lexical | Global {
  const meaning = sigil === "*" ? undefined : resolver.scopes.find(sigil, name);
  if (meaning?.kind === "our") return globalNamed(resolver, at, sigil, qualify(name, meaning.package));
  if (meaning) {
    resolver.scopes.use(meaning.binding);
    return { kind: "lexical", at, binding: meaning.binding };
  }
  const { hints } = resolver.host;
  const fullName = sigil === "&" ? qualifySub(name, hints) : qualify(name, hints.package);
  if (hints.bits & Hint.strictVars && !passesStrict(resolver, sigil, name, fullName)) {
    reportUndeclared(resolver, at, sigil + name, fullName);
    // Under its own name it would exist from now on, and the next use would be "not imported".
    return globalNamed(resolver, at, sigil, `<none>::${name}`);
  }
  return globalNamed(resolver, at, sigil, fullName, sigil === "&" ? undefined : resolver.line);
}

function passesStrict(context: ResolveContext, sigil: Sigil, name: string, fullName: string): boolean {
  if (sigil === "&" || sigil === "*" || name.includes("::") || isForcedIntoMain(name)) return true;
  // A single byte above 127 is a punctuation variable, even if it is a letter in Latin-1.
  if (name.length === 1 && name > "~" && !context.isUnicode) return true;
  return (sigil === "$" && (name === "a" || name === "b")) || context.host.isImported(fullName, sigil);
}

function reportUndeclared(context: ResolveContext, at: number, written: string, fullName: string): void {
  if (context.host.hasGlob(fullName)) {
    context.warnByDefault("misc", `Variable "${written}" is not imported`);
    if (context.host.sub(fullName)) context.advise("misc", `Did you mean &${written.slice(1)} instead?`, true);
  }
  context.error(
    "undeclared-variable",
    `Global symbol "${written}" requires explicit package name (did you forget to declare "my ${written}"?)`,
    context.line,
    at,
  );
}
