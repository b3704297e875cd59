// `die`, `warn` and `exit`.
import type { Frame } from "../core/frames";
import { owned } from "../lifetimes/counts";
import { callScalar } from "../core/calls";
import { Exit, located, exception, type PerlException } from "../core/errors";
import { perl } from "../core/interpreter";
import { findMethod } from "../core/methods";
import type { Site } from "../core/site";
import { warnWith } from "../core/warnings";
import { join } from "../text/join";
import { stringify, toInteger } from "../values/convert";
import { Referent } from "../values/referent";
import { charsOf, fromChars, Text } from "../values/text";
import type { Value } from "../values/value";

/** A lone reference stays as it is. Undefined if there is nothing to say. */
function messageOf(site: Site, values: Value[]): Value {
  if (values.length === 1 && values[0] instanceof Referent) return values[0];
  const message =
    values.length === 1
      ? stringify(values[0], site, 0)
      : join({ ...site, operands: ["", ...(site.operands ?? [])] }, "", values);
  return message.length === 0 ? undefined : message;
}

function finished(site: Site, message: Value, suffix = ""): Value {
  if (message instanceof Referent) return message;
  const string = stringify(message);
  const chars = located(site, charsOf(string) + suffix);
  return string instanceof Text ? new Text(chars) : fromChars(chars);
}

function exceptionOf(site: Site, values: Value[]): PerlException {
  const message = messageOf(site, values);
  return exception(site, message === undefined ? propagated(site) : finished(site, message));
}

export function dieWith(site: Site, values: Value[]): never {
  throw exceptionOf(site, values);
}

/** An exception to hand to `failEval`. It owns its value, which must outlive the scopes left on the way. */
export function failure(site: Site, values: Value[]): PerlException {
  const made = exceptionOf(site, values);
  owned(made.value);
  return made;
}

/** Gives the exception for the sub to return if its caller is an `eval` that looks for one, and otherwise throws it. */
export function dieToCaller(site: Site, values: Value[], frame: Frame): PerlException {
  return frame.site.catches && frame.parent.awaited === frame.code ? failure(site, values) : dieWith(site, values);
}

/** What a bare `die` makes of `$@`. */
function propagated(site: Site): Value {
  const error = messageOf(site, [perl.error.scalar.get() ?? ""]);
  if (error === undefined) return finished(site, "Died");
  const method = error instanceof Referent && error.blessed && findMethod(error.blessed, "PROPAGATE");
  if (method) return finished(site, callScalar(method, site, [error, fromChars(site.hints.file), site.line]));
  return finished(site, error, "\t...propagated");
}

export function warnOf(site: Site, values: Value[]): number {
  const message = messageOf(site, values);
  let warning = message === undefined ? caught(site) : finished(site, message);
  if (warning instanceof Referent && perl.hooks.__WARN__ === undefined)
    warning = finished(site, stringify(warning, site));
  warnWith(site, warning);
  return 1;
}

/** What a bare `warn` makes of `$@`. */
function caught(site: Site): Value {
  const error = messageOf(site, [perl.error.scalar.get() ?? ""]);
  return error === undefined ? finished(site, "Warning: something's wrong") : finished(site, error, "\t...caught");
}

export function exit(site: Site, status: Value = 0): never {
  throw new Exit(toInteger(status, site));
}
