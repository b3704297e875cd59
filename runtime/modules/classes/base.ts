import { raise } from "../../core/errors";
import { perl } from "../../core/interpreter";
import { callMethod } from "../../core/methods";
import type { Site } from "../../core/site";
import { attempt } from "../../core/try";
import { warn } from "../../core/warnings";
import { fileStatus } from "../../host/files";
import { requireFile } from "../../loader/require";
import { fileOfModule } from "../../loader/search";
import { encodeUtf8 } from "../../text/utf8";
import { isTrue, toChars } from "../../values/convert";
import { fromChars } from "../../values/text";
import { SCALAR, type Value } from "../../values/value";
import { croak } from "../carp/messages";
import { inPackage, PackageBuilder } from "../module";
import { hasFields, inheritFields } from "./fields";

const ADVICE =
  "    An optional file is not loaded from the last entry of @INC when that is '.'. To load it, use lib '.'.\n";

/** Whoever can write to the working directory could otherwise supply a file that was never meant to exist. */
function isOnlyInCurrentFolder(file: string): boolean {
  const folders = perl.glob("INC").array.values();
  if (folders.at(-1) !== "." || perl.glob("INC").hash.exists(file)) return false;
  return folders.findIndex((folder) => fileStatus(`${toChars(folder)}/${file}`)) === folders.length - 1;
}

/** Loads the class's file if there is one. Its absence is no error, so `$SIG{__DIE__}` must not hear of it. */
function loadIfPresent(name: string, site: Site): boolean {
  const file = encodeUtf8(fileOfModule(name));
  if (isOnlyInCurrentFolder(file) && perl.findStash(name)?.symbols.size)
    croak(site, `Base class package "${name}" is not empty but "${file}" exists in the current directory.\n${ADVICE}`);
  const { hooks } = perl;
  const hook = hooks.__DIE__;
  hooks.__DIE__ = undefined;
  const failure = attempt(site, () => requireFile(inPackage(site, "base"), file, false));
  hooks.__DIE__ ??= hook;
  if (!failure) return true;
  const message = toChars(failure.value);
  if (!message.startsWith(`Can't locate ${file} `) || message.includes("Compilation failed in require"))
    raise(site, failure.value);
  return false;
}

function load(name: string, site: Site): void {
  if (loadIfPresent(name, site) || perl.findStash(name)?.symbols.size) return;
  const searched = perl
    .glob("INC")
    .array.values()
    .map((folder) => toChars(folder));
  croak(
    site,
    `Base class package "${name}" is empty.\n` +
      "    (Perhaps you need to 'use' the module which defines that package first,\n" +
      `    or make that module available in @INC (@INC contains: ${searched.join(" ")}).\n`,
  );
}

function inherit(heir: string, names: string[], site: Site): void {
  const parents: string[] = [];
  const inherits = (child: string, parent: string): boolean =>
    isTrue(callMethod(fromChars(child), "isa", site, SCALAR, [fromChars(parent)]) as Value);
  for (const name of names) {
    if (name === heir) warn(site, `Class '${heir}' tried to inherit from itself\n`);
    if ([heir, ...parents].some((child) => inherits(child, name))) continue;
    load(name, site);
    parents.push(name);
  }
  const withFields = parents.filter(hasFields);
  if (withFields.length > 1) croak(site, "Can't multiply inherit fields");
  perl.stash(heir).glob("ISA").array.pushAll(parents.map(fromChars), site);
  if (withFields.length > 0) inheritFields(heir, withFields[0], site);
}

export default function install(): void {
  const base = new PackageBuilder("base", "2.27");
  base.sub("import", (site, _want, [, ...names]) => {
    inherit(
      site.hints.package,
      names.map((name) => toChars(name)),
      site,
    );
    return 1;
  });
  base.sub("inherit_fields", (site, _want, [heir, parent]) => {
    if (isTrue(parent)) inheritFields(toChars(heir), toChars(parent), site);
    return 1;
  });
}
