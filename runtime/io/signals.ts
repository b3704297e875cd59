// What storing into `%SIG` does.
import { callCode } from "../core/calls";
import { Code } from "../core/code";
import { namedCode } from "../core/dereference";
import { currentSite } from "../core/frames";
import { GlobValue } from "../core/glob";
import { perl } from "../core/interpreter";
import { localScalar } from "../core/local";
import { scopeMark, unwind } from "../core/scope";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { keepingErrno } from "../host/errors";
import { signalAliases, signalNames as namesByNumber, signalNumber } from "../host/signal-names";
import { setDisposition } from "../host/signals";
import { toChars } from "../values/convert";
import { type Value, VOID } from "../values/value";

export const signalNames = (): string[] => [...namesByNumber().slice(1), ...signalAliases()];

/** `CHLD` for `CLD`. */
export const canonicalSignal = (name: string): string =>
  name.startsWith("_") ? name : (namesByNumber()[signalNumber(name) ?? -1] ?? name);

function runHandler(name: string, handler: Value, site: Site): void {
  const code = namedCode(handler, site);
  if (!code?.defined) {
    const shown =
      handler instanceof Code
        ? handler.info.name
        : handler instanceof GlobValue
          ? handler.glob.name
          : toChars(handler).replace(/.*::/, "");
    return warnIf(site, "signal", `SIG${name} handler "${shown}" not defined.\n`);
  }
  keepingErrno(() => {
    const mark = scopeMark();
    localScalar(perl.error, site).set("");
    callCode(code, currentSite().line ? currentSite() : site, VOID, [name]);
    unwind(mark);
  });
}

export function setSignalHandler(name: string, handler: Value, site: Site): void {
  const signal = signalNumber(name)!;
  if (handler === undefined || handler === "" || handler === "DEFAULT") setDisposition(signal, undefined);
  else setDisposition(signal, handler === "IGNORE" ? "ignore" : () => runHandler(name, handler, site));
}
