// The current locale. There are two, which differ only in their characters: C has ASCII, and C.UTF-8 has Unicode.
import { environmentVariable } from "../host/host";
import { perInterpreter } from "./interpreter";

// prettier-ignore
export const CATEGORIES = [
  "LC_CTYPE", "LC_NUMERIC", "LC_TIME", "LC_COLLATE", "LC_MONETARY", "LC_MESSAGES", "LC_PAPER", "LC_NAME", "LC_ADDRESS",
  "LC_TELEPHONE", "LC_MEASUREMENT", "LC_IDENTIFICATION",
];

/** The locale's own name, if it is one of those that every system has. */
export function knownLocale(name: string, category: string): string | undefined {
  const chosen = name || environmentVariable("LC_ALL") || environmentVariable(category) || environmentVariable("LANG");
  if (!chosen || chosen === "C" || chosen === "POSIX") return "C";
  return /^C\.utf-?8$/i.test(chosen) ? chosen : undefined;
}

export const locales = perInterpreter(
  () => new Map(CATEGORIES.map((category) => [category, knownLocale("", category) ?? "C"])),
);

export const isUtf8Locale = (): boolean => locales().get("LC_CTYPE") !== "C";
