// Raising Perl exceptions.
import { inputPosition } from "../io/messages";
import { mortal } from "../lifetimes/counts";
import { fromChars } from "../values/text";
import { type Value, VOID } from "../values/value";
import { callCode } from "./calls";
import type { Code } from "./code";
import { namedCode } from "./dereference";
import { currentSite } from "./frames";
import { perl } from "./interpreter";
import { sealed, type Site } from "./site";

/** What `die` throws. It is no `Error`, whose stack trace would cost several times the throw. */
export class PerlException {
  constructor(
    readonly value: Value,
    readonly site: Site,
  ) {}
}

/** Thrown to leave code by another way than `die`, so `eval` lets it through. */
export abstract class ControlTransfer {}

/** `exit`. */
export class Exit extends ControlTransfer {
  constructor(readonly status: number) {
    super();
  }
}

/** Adds " at FILE line N." unless the message ends in a newline. */
export function located(site: Site | undefined, message: string): string {
  if (message.endsWith("\n")) return message;
  const { hints, line } = site ?? currentSite();
  const place = line === 0 ? "" : ` at ${hints.file} line ${line}`;
  const phase = perl.phase === "DESTRUCT" ? " during global destruction" : "";
  return `${message}${place}${inputPosition()}${phase}.\n`;
}

/** Dies with a message of JavaScript characters. With no site, the innermost call's is used. */
export function die(site: Site | undefined, message: string): never {
  raise(site, fromChars(located(site, message)));
}

/** Dies with a finished value, after any `$SIG{__DIE__}` has seen it. */
export function raise(site: Site | undefined, value: Value): never {
  throw exception(site ?? currentSite(), value);
}

export function exception(site: Site, value: Value): PerlException {
  if (perl.hooks.__DIE__ !== undefined) runHook("__DIE__", site, value);
  return new PerlException(mortal(value), site);
}

/** Calls a `%SIG` hook, which is switched off meanwhile. Returns false if there is none to call. */
export function runHook(name: "__DIE__" | "__WARN__", site: Site, value: Value): boolean {
  const { hooks } = perl;
  const hook = hooks[name];
  const handler: Code | undefined = hook === undefined ? undefined : namedCode(hook, site);
  if (!handler?.defined || handler.depth > 0) return false;
  if (name === "__WARN__") hooks[name] = undefined;
  try {
    callCode(handler, sealed(site), VOID, [value]);
  } finally {
    if (name === "__WARN__") hooks[name] ??= hook;
  }
  return true;
}
