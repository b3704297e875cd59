// The functions of Sub::Util. As in perl, loading List::Util is what defines them.
import { Code } from "../../core/code";
import { codeOf } from "../../core/dereference";
import { die } from "../../core/errors";
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { toChars } from "../../values/convert";
import { Referent } from "../../values/referent";
import { fromChars } from "../../values/text";
import type { Value } from "../../values/value";
import { PackageBuilder } from "../module";

export function setPrototype(code: Value, prototype: Value, site: Site): Code {
  if (!(code instanceof Code))
    die(site, `set_prototype: not a ${code instanceof Referent ? "subroutine " : ""}reference`);
  code.info = { ...code.info, prototype: prototype === undefined ? undefined : toChars(prototype) };
  return code;
}

function rename(fullName: string, target: Value, site: Site): Value {
  if (target instanceof Referent && !(target instanceof Code)) die(site, "Not a subroutine reference");
  const code = codeOf(target, site);
  const [, home = "main", name] = /^(?:(.*)(?:::|'))?(.*)$/s.exec(fullName)!;
  code.info = { ...code.info, package: perl.stash(home.replaceAll("'", "::")).name, name, lexical: false };
  return code;
}

export function installSubFunctions(): void {
  const util = new PackageBuilder("Sub::Util");
  util.sub("set_prototype", (site, _want, [prototype, code]) => setPrototype(code, prototype, site));
  util.sub("set_subname", (site, _want, [name, code]) => rename(toChars(name, site), code, site));
  util.sub("subname", (site, _want, [code]) =>
    code instanceof Code
      ? fromChars(`${code.info.package}::${code.info.name}`)
      : die(site, "Not a subroutine reference"),
  );
}
