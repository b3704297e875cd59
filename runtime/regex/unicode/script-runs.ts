// `(*script_run:...)`: text whose characters could all come from one writing system.
import { codePoints } from "../sets/char-set";
import { propertyNamed } from "./database";

/** The writing systems that mix Han with another script. */
const MIXTURES: Readonly<Record<string, string[] | undefined>> = {
  Hani: ["Japanese", "Korean", "Bopomofo"],
  Hira: ["Japanese"],
  Kana: ["Japanese"],
  Hang: ["Korean"],
  Bopo: ["Bopomofo"],
};

export function isScriptRun(chars: string): boolean {
  const codes = codePoints(chars);
  if (codes.length < 2) return true;
  const [scripts, categories, numbers] = ["scx", "gc", "nv"].map((name) => propertyNamed(name)!);
  let possible: string[] | undefined;
  let zero: number | undefined;
  return codes.every((code) => {
    // All digits must come from the same set of ten.
    const ownZero = categories.valueAt(code) === "Nd" ? code - Number(numbers.valueAt(code)) : zero;
    if ((zero ??= ownZero) !== ownZero) return false;
    const own = scripts.valuesAt(code).flatMap((script) => MIXTURES[script] ?? script);
    if (own[0] === "Zyyy" || own[0] === "Zinh") return true;
    possible = possible?.filter((script) => own.includes(script)) ?? own;
    return possible.length > 0 && own[0] !== "Zzzz";
  });
}
