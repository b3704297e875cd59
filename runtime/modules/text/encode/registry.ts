// Finding an encoding's object by name. As in perl they are in `%Encode::Encoding`, where modules add their own.
import { callScalar } from "../../../core/calls";
import { perInterpreter, perl } from "../../../core/interpreter";
import type { Site } from "../../../core/site";
import { loadModule } from "../../../loader/require";
import { toChars } from "../../../values/convert";
import { newHash, type PerlHash } from "../../../values/hash";
import { Referent } from "../../../values/referent";
import type { Value } from "../../../values/value";
import { resolveSpelling } from "./names";

const encodingsGlob = perInterpreter(() => perl.glob("Encode::Encoding"));

export const loadedEncodings = (): PerlHash => encodingsGlob().hash;

/** The module that defines each encoding that is loaded on demand. */
export const encodingModules = (): PerlHash => perl.glob("Encode::ExtModule").hash;

/** The name behind each other spelling that has been declared or looked up. */
const spellings = perInterpreter(() => new Map<string, string>());

export function defineEncoding(object: Value, name: string, aliases: string[] = []): void {
  loadedEncodings().store(name, object);
  for (const alias of aliases) spellings().set(alias.toLowerCase(), name);
}

export function defineBuiltIn(className: string, name: string, fields: Value[] = []): void {
  if (loadedEncodings().exists(name)) return;
  const object = newHash(["Name", name, ...fields]);
  object.blessed = perl.stash(className);
  defineEncoding(object, name);
}

export const knownNames = (): string[] =>
  [...loadedEncodings().keys(), ...encodingModules().keys()].map((key) => toChars(key));

export function findEncoding(site: Site, wanted: Value): Value {
  if (wanted === undefined || (wanted instanceof Referent && wanted.blessed)) return wanted;
  const loaded = loadedEncodings();
  const written = toChars(wanted, site);
  const usual = written === "UTF-8" ? loaded.fetch("utf-8-strict") : loaded.fetch(written);
  if (usual !== undefined) return usual;
  const spelling = written.replace(/\s+/g, "");
  const found = loaded.fetch(spelling) ?? loaded.fetch(spelling.toLowerCase()) ?? findAlias(site, spelling);
  if (found !== undefined) return found;
  const name = spellings().get(spelling.toLowerCase()) ?? resolveSpelling(spelling, knownNames());
  if (name === undefined) return undefined;
  spellings().set(spelling.toLowerCase(), name);
  const module = encodingModules().fetch(name);
  if (!loaded.exists(name) && module !== undefined) loadModule(toChars(module), site);
  return loaded.fetch(name);
}

/** Aliases with patterns or code are Encode::Alias's, if the program has loaded it. */
function findAlias(site: Site, spelling: string): Value {
  const finder = perl.findGlob("Encode::Alias::find_alias")?.code;
  return finder?.defined ? callScalar(finder, site, ["Encode", spelling]) : undefined;
}
