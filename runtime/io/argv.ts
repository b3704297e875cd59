// Taking `ARGV` from one file of `@ARGV` to the next.
import type { Glob } from "../core/glob";
import { perl } from "../core/interpreter";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { lastError } from "../host/errors";
import { toChars } from "../values/convert";
import { closeImplicitly } from "./close";
import { beginEdit, endEdit } from "./in-place";
import { openFile } from "./open";

/** Opens the next file that can be opened. After the last it returns false, and the next call starts afresh. */
export function nextArgumentFile(site: Site, glob: Glob, literalNames: boolean): boolean {
  const { io, array: names } = glob;
  const extension = perl.main.glob("\t").scalar.get(); // $^I
  if (!io.inArguments) {
    io.inArguments = true;
    if (!io.stream) io.lines = 0;
    if (!io.stream && names.length === 0) {
      glob.scalar.set("-", site);
      return openFile(site, glob, "-", []) !== undefined;
    }
  }
  while (names.length > 0) {
    endEdit(io);
    const name = names.shift(site);
    glob.scalar.set(name, site);
    const literal = literalNames || extension !== undefined;
    if ((literal ? openFile(site, glob, "<", [name]) : openFile(site, glob, name, [])) === undefined)
      warnIf(site, "inplace", `Can't open ${toChars(name)}: ${lastError()}`, true);
    else if (extension === undefined || beginEdit(site, io, name, toChars(extension))) return true;
  }
  endEdit(io);
  closeImplicitly(io, site);
  io.inArguments = false;
  return false;
}
