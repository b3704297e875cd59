// `dbmopen` and `dbmclose`, which are `tie` and `untie` with AnyDBM_File.
import { die } from "../../core/errors";
import { perl } from "../../core/interpreter";
import { findMethod } from "../../core/methods";
import type { Site } from "../../core/site";
import { attempt } from "../../core/try";
import { warnUninitialized } from "../../core/warnings";
import { O_CREAT, O_RDONLY, O_RDWR } from "../../host/open-flags";
import { loadModule } from "../../loader/require";
import type { PerlHash } from "../../values/hash";
import type { Value } from "../../values/value";
import { tie } from "./functions";

const CLASS = "AnyDBM_File";

export function dbmopen(site: Site, hash: PerlHash, file: Value, mode: Value): Value {
  const isLoaded = (): boolean => findMethod(perl.stash(CLASS), "TIEHASH") !== undefined;
  if (!isLoaded()) attempt(site, () => loadModule(CLASS, site));
  if (!isLoaded()) die(site, "No dbm on this machine");
  if (mode === undefined) warnUninitialized(site, undefined);
  const open = (flags: number): Value => tie(site, hash, CLASS, [file, flags, mode ?? 0]);
  return open(mode === undefined ? O_RDWR : O_RDWR | O_CREAT) ?? open(O_RDONLY);
}
