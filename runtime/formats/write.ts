// `write`: runs a handle's format and prints the result, page by page.
import { callScalar } from "../core/calls";
import { die } from "../core/errors";
import type { Glob } from "../core/glob";
import { perl } from "../core/interpreter";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import type { Handle } from "../io/handle";
import { handleGlob } from "../io/lookup";
import { writableHandle } from "../io/lookup";
import { writeTo } from "../io/print";
import { ioState } from "../io/state";
import { stringify, toChars } from "../values/convert";
import { charsOf, flaggedIf } from "../values/text";
import { type PerlString, type Value } from "../values/value";
import { accumulator } from "./formline";
import { type Page, pageOf } from "./page";

const linesOf = (text: PerlString): string[] => charsOf(text).split(/(?<=\n)/);
const countLines = (text: PerlString): number => charsOf(text).split("\n").length - 1;

/** False if the format left by `return`. */
function runFormat(site: Site, glob: Glob, kind: string): boolean {
  const { format } = glob.slots;
  if (!format) die(site, `Undefined ${kind} "${glob.fullName.replace(/^main::/, "")}" called`);
  return callScalar(format, site, []) === true;
}

export function write(site: Site, target?: Value): Value {
  const glob = arguments.length > 1 ? handleGlob(target, site) : ioState().selected;
  if (!glob.slots.io) return false;
  const page = pageOf(glob);
  if (!runFormat(site, page.body?.glob ?? glob, "format")) return undefined;
  const handle = writableHandle(site, glob, "write");
  if (!handle) return false;
  let text = stringify(accumulator().get());
  for (let pages = 0; page.linesLeft < countLines(text); pages++) {
    const top = topFormat(site, glob, page);
    if (!top) page.linesLeft = page.length;
    if (!top || (pages > 0 && page.linesLeft <= 0)) break;
    // What does not fit even on a fresh page is split.
    if (pages > 0) text = printLines(site, handle, text, page.linesLeft);
    startPage(site, handle, page, top);
  }
  accumulator().set("");
  return print(site, handle, page, text);
}

function topFormat(site: Site, glob: Glob, page: Page): Glob | undefined {
  if (page.top) return page.top.glob;
  for (const name of [`${glob.name}_TOP`, "top"]) {
    const found = perl.findGlob(name, site.hints.package);
    if (found?.slots.format) return (page.top = { name, glob: found }).glob;
  }
  return undefined;
}

/** Prints the first lines and returns the rest. */
function printLines(site: Site, handle: Handle, text: PerlString, count: number): PerlString {
  const lines = linesOf(text);
  const wide = typeof text !== "string";
  writeTo(site, handle, flaggedIf(wide, lines.slice(0, count).join("")));
  return flaggedIf(wide, lines.slice(count).join(""));
}

function startPage(site: Site, handle: Handle, page: Page, top: Glob): void {
  if (page.linesLeft >= 0 && page.number > 0) writeTo(site, handle, toChars(perl.main.glob("\f").scalar.get()));
  page.linesLeft = page.length;
  page.number++;
  accumulator().set("");
  runFormat(site, top, "top format");
  print(site, handle, page, stringify(accumulator().get()));
}

function print(site: Site, handle: Handle, page: Page, text: PerlString): boolean {
  page.linesLeft -= countLines(text);
  if (page.linesLeft < 0) warnIf(site, "io", "page overflow");
  return writeTo(site, handle, text);
}
