// The standard library's larger extensions: serialisers, digests, dates and parsers.
import type { ModuleList } from "./entry";

const needs = ["Exporter"];

export const extensionModules: ModuleList = {
  "Compress::Raw::Zlib": { file: "zlib/module", xsOnly: true },
  "Data::Dumper": { file: "dumper/module", needs: [...needs, "B::Deparse"] },
  "Digest::MD5": { file: "digest/md5", needs },
  "Digest::SHA": { file: "digest/sha", needs },
  "MIME::Base64": { file: "mime/base64", needs },
  "MIME::QuotedPrint": { file: "mime/quoted-printable", needs },
  POSIX: { file: "posix/module", needs },
  Storable: { file: "storable/module", needs: [...needs, "B::Deparse"] },
  "Sys::Hostname": { file: "hostname", needs },
  "Time::Piece": { file: "time-piece/module", needs: ["Time::Seconds"] },
  "Time::Seconds": { file: "time-piece/seconds", needs },
  "XML::Parser::Expat": { file: "expat/module", xsOnly: true },
};
