// A Perl module that JavaScript imports.
import { callCode } from "../core/calls";
import { type Interpreter, perl } from "../core/interpreter";
import { whenProcessEnds } from "../host/process";
import { type Supplies, supply } from "../loader/loader";
import { runQueue } from "../loader/phases";
import { createInterpreter, finishProgram, setBuiltArguments } from "../loader/program";
import { requireFile } from "../loader/require";
import { FROM_JAVASCRIPT, inPerl } from "./boundary";
import { type PerlFunction, perlFunction } from "./functions";
import { faceOfClass } from "./handles";

export interface ImportedModule {
  /** The default export. */
  package: object;
  sub(name: string): PerlFunction;
}

/** All the modules that import this copy of the runtime share these, one for each lifetime mode. */
const interpreters = /* @__PURE__ */ new Map<boolean, Interpreter>();

function sharedInterpreter(counting: boolean): Interpreter {
  const known = interpreters.get(counting);
  if (known) return known;
  const interpreter = createInterpreter(counting, {}, {});
  interpreter.run(() => setBuiltArguments([]));
  whenProcessEnds(() => interpreter.run(finishProgram));
  interpreters.set(counting, interpreter);
  return interpreter;
}

/** To the module it is the start of a program, so its `CHECK` and `INIT` blocks are in time. */
function load(file: string): void {
  perl.phase = "START";
  try {
    requireFile(FROM_JAVASCRIPT, file);
    runQueue("CHECK");
    runQueue("INIT");
  } finally {
    perl.phase = "RUN";
  }
}

/** `file` is what `require` calls the module. */
export function importModule(file: string, name: string, counting: boolean, supplies: Supplies): ImportedModule {
  const interpreter = sharedInterpreter(counting);
  return inPerl(interpreter, () => {
    supply(supplies);
    load(file);
    const stash = perl.stash(name);
    return {
      package: faceOfClass(name),
      sub(subName) {
        const glob = interpreter.run(() => stash.glob(subName));
        const sub = perlFunction(interpreter, (want, args) => callCode(glob.callee, FROM_JAVASCRIPT, want, args));
        return Object.defineProperty(sub, "name", { value: subName });
      },
    };
  });
}
