import { decodeSource } from "../../runtime/loader/encodings";
import type { Source } from "../../runtime/loader/steps";
import { parseSwitches } from "../switches";

/** The program that perl's command line asks for, and its arguments. */
export function readProgram(commandLine: string[]): { source: Source; args: string[] } {
  const { args, text, ...program } = parseSwitches(commandLine);
  return { source: { ...program, ...decodeSource(text), origin: "program" }, args };
}
