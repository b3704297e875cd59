import { Hint } from "../../core/hints";
import type { Site } from "../../core/site";
import { chr, length, ord } from "../../text/characters";
import { index, rindex } from "../../text/search";
import { replaceSubstr, substr } from "../../text/substr";
import { cellOf, valueOf, valuesOf } from "../../values/scalar";
import { PackageBuilder } from "../module";
import { defineBitPragma } from "../pragmas/hint-bit";

const inBytes = (site: Site): Site => ({ ...site, hints: { ...site.hints, bits: site.hints.bits | Hint.bytes } });

export default function install(): void {
  const bytes = new PackageBuilder("bytes", "1.08");
  defineBitPragma(bytes, Hint.bytes);
  for (const [name, body] of Object.entries({ chr, length, ord })) {
    bytes.sub(name, (site, _want, [value]) => body(inBytes(site), value), "_");
  }
  for (const [name, body] of Object.entries({ index, rindex })) {
    bytes.sub(
      name,
      (site, _want, [within, wanted, ...from]) => body(inBytes(site), within, wanted, ...(from as [])),
      "$$;$",
    );
  }
  bytes.aliasingSub(
    "substr",
    (site, _want, [subject, ...rest]) => {
      const [offset, count, replacement] = valuesOf(rest);
      if (rest.length > 2) return replaceSubstr(inBytes(site), cellOf(subject), offset, count, replacement);
      return substr(inBytes(site), valueOf(subject), offset, rest.length > 1 ? count : Infinity);
    },
    "$$;$$",
  );
}
