// Feeds a parser mutated pieces of the fixtures. Each must end in a result or a Perl error.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createContext, Script } from "node:vm";
import { LoweringError } from "../../compiler/lower/context";
import { CompileError } from "../../compiler/parse/errors";
import { PerlException } from "../../runtime/core/errors";
import { Interpreter } from "../../runtime/core/interpreter";
import { mutate, Random } from "./mutations";
import type { Target } from "./targets";

const BATCH_SIZE = 50;
const HANG_MS = 30_000;
const PERL_ERRORS = [CompileError, LoweringError, PerlException];

export interface Report {
  accepted: number;
  rejected: number;
  /** The shortest input for each distinct failure. */
  failures: Map<string, string>;
}

function seedsFor(target: Target, fixtures: string): string[] {
  const programs = readdirSync(fixtures, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".pl"));
  return [...new Set(programs.sort().flatMap((name) => target.seedsIn(readFileSync(join(fixtures, name), "latin1"))))];
}

export function fuzz(target: Target, fixtures: string, count: number, seed: number): Report {
  const report: Report = { accepted: 0, rejected: 0, failures: new Map() };
  const random = new Random(seed);
  new Interpreter(false).run(() => {
    const seeds = seedsFor(target, fixtures);
    let input = "";
    let done = 0;
    const batch = (): void => {
      for (const end = Math.min(done + BATCH_SIZE, count); done < end;) {
        input = mutate(random.pick(seeds), random.pick(seeds), random);
        attempt(report, target, input, done++);
      }
    };
    const [watchdog, context] = [new Script("batch()"), createContext({ batch })];
    while (done < count) {
      try {
        // A script's timeout is the one way to stop a function that never returns.
        watchdog.runInContext(context, { timeout: HANG_MS });
      } catch (timeout) {
        noteFailure(report, timeout as Error, input);
      }
    }
  });
  return report;
}

function attempt(report: Report, target: Target, input: string, variant: number): void {
  try {
    target.read(input, variant);
    report.accepted++;
  } catch (thrown) {
    if (PERL_ERRORS.some((kind) => thrown instanceof kind)) report.rejected++;
    else noteFailure(report, thrown as Error, input);
  }
}

function noteFailure({ failures }: Report, { message, stack }: Error, input: string): void {
  const failure = `${message} ${/at .*/.exec(stack ?? "")?.[0]}`;
  if (input.length < (failures.get(failure)?.length ?? Infinity)) failures.set(failure, input);
}
