// The parsers under test, and where in the fixtures each finds its seeds.
import { Script } from "node:vm";
import { printLinkable, STRICT } from "../../compiler/driver/evaluate";
import { generate } from "../../compiler/generate";
import { parse } from "../../compiler/parse";
import { NOWHERE } from "../../runtime/core/site";
import { compilePattern } from "../../runtime/regex/compile";
import { parseTemplate } from "../../runtime/text/pack/template";
import { parseFormat } from "../../runtime/text/sprintf/directives";
import { InertHost } from "./inert-host";

export interface Target {
  seedsIn(program: string): string[];
  /** Reads the input without running it. `variant` picks among the modes that change the reading. */
  read(input: string, variant: number): void;
}

const LINES_PER_SEED = 4;
const PATTERN_FLAGS = ["", "i", "x", "xx", "msn", "ui", "aai"];

function parseInertly(text: string, host: InertHost, wide = false): void {
  host.steps.push({ sub: parse({ text, wide, origin: "program", inherited: [] }, host).main });
}

/** Short runs of whole top-level statements. */
function passages(program: string): string[] {
  const statements = program.split(/(?<=[;}]\n)(?=[^\s}])/);
  return statements.map((statement, index) =>
    statement.split("\n").length > LINES_PER_SEED ? statement : statements.slice(index, index + 2).join(""),
  );
}

function literalPatterns(program: string): string[] {
  const host = new InertHost(program.includes("5.36"));
  try {
    parseInertly(program, host);
  } catch {
    // Without its imports a program may not parse to the end. The patterns up to there will do.
  }
  return host.patterns;
}

const firstArguments =
  (call: RegExp) =>
  (program: string): string[] =>
    Array.from(program.matchAll(call), (found) => found[2]);

export const targets: Record<string, Target> = {
  perl: {
    seedsIn: passages,
    read(input, variant) {
      const host = new InertHost(variant % 2 === 0);
      parseInertly(input, host, variant % 5 === 0);
      const options = { counting: variant % 3 === 0, pads: false, strayLoopControl: false };
      for (const { sub, formatLines } of host.steps) {
        const { factory, helpers } = generate(sub, { ...options, formatLines });
        new Script(STRICT + printLinkable(factory, helpers));
      }
    },
  },
  regex: {
    seedsIn: literalPatterns,
    read: (input, variant) => void compilePattern(NOWHERE, input, PATTERN_FLAGS[variant % PATTERN_FLAGS.length]),
  },
  sprintf: {
    seedsIn: firstArguments(/printf\W*?(["'])(.+?)\1/g),
    read: (input) => void parseFormat(input),
  },
  pack: {
    seedsIn: firstArguments(/pack\W*?(["'])(.+?)\1/g),
    read: (input, variant) => void parseTemplate(input, variant % 2 ? "pack" : "unpack"),
  },
};
