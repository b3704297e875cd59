// What `die` and `warn` need of input and output.
import type { Tie } from "../builtins/tie/tie";
import type { Site } from "../core/site";
import { keepingErrno } from "../host/errors";
import { stringify } from "../values/convert";
import type { Value } from "../values/value";
import { writeTo } from "./print";
import { ioState, lastReadGlob, recordSeparator } from "./state";

/** What `die` and `warn` add after the line number: `, <FH> line 3`. */
export function inputPosition(): string {
  const glob = lastReadGlob();
  const lines = glob?.slots.io?.lines;
  if (!lines) return "";
  return `, <${glob === ioState().argv ? "" : glob.name}> ${recordSeparator() === "\n" ? "line" : "chunk"} ${lines}`;
}

export function writeError(site: Site, value: Value): void {
  const { io } = ioState().standardError.slots;
  if (io?.tied && !printingErrors.has(io.tied)) return printTiedError(io.tied, site, value);
  if (!io?.stream || !io.writable) return;
  keepingErrno(() => {
    writeTo(site, io, stringify(value), "warn");
    io.stream?.flush();
  });
}

/** A warning from inside the method of a tied `STDERR` goes to the handle beneath. */
const printingErrors = /* @__PURE__ */ new WeakSet<Tie>();

function printTiedError(tie: Tie, site: Site, value: Value): void {
  printingErrors.add(tie);
  try {
    tie.ask("PRINT", site, value);
  } finally {
    printingErrors.delete(tie);
  }
}
