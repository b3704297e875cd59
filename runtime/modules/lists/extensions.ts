// The standard library's larger extensions: serialisers, digests, dates and parsers.
// A build that carries the compiler includes the other lists whole, but one of these only if the program names it.
import type { ModuleList } from "./entry";

const exporting = ["Exporter"];

export const extensionModules: ModuleList = {
  "Compress::Raw::Zlib": { file: "zlib/module", xsOnly: true },
  "Data::Dumper": { file: "dumper/module", needs: [...exporting, "B::Deparse"] },
  "Digest::MD5": { file: "digest/md5", needs: exporting },
  "Digest::SHA": { file: "digest/sha", needs: exporting },
  "MIME::Base64": { file: "mime/base64", needs: exporting },
  "MIME::QuotedPrint": { file: "mime/quoted-printable", needs: exporting },
  POSIX: { file: "posix/module", needs: exporting },
  Storable: { file: "storable/module", needs: [...exporting, "B::Deparse"] },
  "Sys::Hostname": { file: "hostname", needs: exporting },
  "Time::Piece": { file: "time-piece/module", needs: ["Time::Seconds"] },
  "Time::Seconds": { file: "time-piece/seconds", needs: exporting },
  "XML::Parser::Expat": { file: "expat/module", xsOnly: true },
};
