// Encode::Unicode.
import type { Site } from "../../../core/site";
import { loadModule } from "../../../loader/require";
import { defineCodecClass } from "./classes";
import { WIDE_UNICODE } from "./names";
import { defineBuiltIn } from "./registry";
import { WideUnicode } from "./utf16";

export default function install(site: Site): void {
  loadModule("Encode", site);
  defineCodecClass("Encode::Unicode", (object) => new WideUnicode(object), "2.20");
  for (const name of WIDE_UNICODE) {
    const size = name.includes("32") ? 4 : 2;
    const order = name.endsWith("BE") ? "n" : name.endsWith("LE") ? "v" : "";
    const endian = size === 4 ? order.toUpperCase() : order;
    defineBuiltIn("Encode::Unicode", name, ["size", size, "endian", endian, "ucs2", name.startsWith("UCS")]);
  }
}
