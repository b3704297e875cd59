// Whether a debugger or a coverage tool is watching this process.
import { nodeModule } from "./node";

let debugging: boolean | undefined;
let measuring: boolean | undefined;

/** Loading the inspector's module costs start-up time, so it is asked only if Node's options hint at it. */
export function isDebugging(): boolean {
  return (debugging ??=
    /inspect|js-debug/.test(`${process.execArgv} ${process.env.NODE_OPTIONS}`) &&
    nodeModule("inspector").url() !== undefined);
}

export const isMeasuringCoverage = (): boolean => (measuring ??= Boolean(process.env.NODE_V8_COVERAGE));
