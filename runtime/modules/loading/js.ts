// `JS`, through which Perl reaches JavaScript. The objects that it hands out are in interop/foreign.ts.
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { compileExpression, requireFrom } from "../../host/javascript";
import { callJavaScript } from "../../interop/boundary";
import { toPerl, toPerlByReference } from "../../interop/to-perl";
import { toChars, toInteger } from "../../values/convert";
import type { Value } from "../../values/value";
import { PackageBuilder } from "../module";

export default function install(): void {
  const js = new PackageBuilder("JS");
  const lookUp = (name: string, find: (wanted: string, site: Site) => unknown): unknown =>
    js.sub(name, (site, _want, args) => {
      if (args.length !== 1) js.usage(site, name, "name");
      const wanted = toChars(args[0], site);
      return callJavaScript(site, () => toPerlByReference(find(wanted, site), site));
    });
  lookUp("require", (name, site) => requireFrom(site.hints.file)(name));
  lookUp("global", (name) => Reflect.get(globalThis, name));

  const expressions = new Map<string, ReturnType<typeof compileExpression>>();
  // The parser has checked the code, and added the line on which it starts.
  js.sub("inline", (site, _want, [text, line]): Value => {
    if (line === undefined) die(site, "JS::inline must be called by its name, with a constant string");
    const { file } = site.hints;
    const code = toChars(text);
    const key = `${file}:${line}:${code}`;
    return callJavaScript(site, () => {
      if (!expressions.has(key)) expressions.set(key, compileExpression(code, file, toInteger(line)));
      return toPerl(expressions.get(key)!(requireFrom(file)), site);
    });
  });
}
