// Modules for encodings and Unicode.
import type { ModuleEntry, ModuleList } from "./entry";

const tables: ModuleEntry = { file: "text/encode/table-modules", needs: ["Encode"] };

export const textModules: ModuleList = {
  bytes: { file: "text/bytes" },
  utf8: { file: "text/utf8" },
  Encode: {
    file: "text/encode/encode",
    needs: [
      "Exporter",
      "Encode::Unicode",
      "Encode::Byte",
      "Encode::CN",
      "Encode::EBCDIC",
      "Encode::JP",
      "Encode::KR",
      "Encode::TW",
    ],
  },
  "Encode::Byte": tables,
  "Encode::CN": tables,
  "Encode::EBCDIC": tables,
  "Encode::JP": tables,
  "Encode::KR": tables,
  "Encode::TW": tables,
  "Encode::Encoding": { file: "text/encode/encoding-module", needs: ["Encode"] },
  "Encode::Unicode": { file: "text/encode/unicode-module", needs: ["Encode"] },
  "I18N::Langinfo": { file: "text/langinfo", needs: ["Exporter"] },
  "Internals::Crypt": { file: "text/crypt" },
  "Unicode::Normalize": { file: "text/normalize/normalize", xsOnly: true },
};
