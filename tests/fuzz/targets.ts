// The parsers under test, and where in the fixtures each finds its seeds.
import { Script } from "node:vm";
import { checkDepth } from "../../compiler/build/survey/depth";
import { printLinkable } from "../../compiler/driver/evaluate";
import { STRICT } from "../../compiler/driver/linking";
import { generate } from "../../compiler/generate";
import { parse } from "../../compiler/parse";
import { NOWHERE } from "../../runtime/core/site";
import { compilePattern } from "../../runtime/regex/compile";
import { pack } from "../../runtime/text/pack/pack";
import { unpack } from "../../runtime/text/pack/unpack";
import { sprintf } from "../../runtime/text/sprintf/sprintf";
import { LIST, type Value } from "../../runtime/values/value";
import { InertHost } from "./inert-host";

export interface Target {
  seedsIn(program: string): string[];
  /** Reads the input without running it. `variant` picks among the modes that change the reading. */
  read(input: string, variant: number): void;
}

const LINES_PER_SEED = 4;
// Formats and templates are checked as they are used, so they need something to work on.
const VALUES: Value[] = [3, "text", -1.5, undefined, 65, "1.22", 0];
const PACKED = "\x02\0\0\0text and \xff\x80 bytes 12\n";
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
        checkDepth(factory, sub);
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
    read: (input) => void sprintf(NOWHERE, input, VALUES),
  },
  pack: {
    seedsIn: firstArguments(/pack\W*?(["'])(.+?)\1/g),
    read: (input, variant) => void (variant % 2 ? pack(NOWHERE, input, VALUES) : unpack(NOWHERE, LIST, input, PACKED)),
  },
};
