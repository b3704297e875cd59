// PerlIO and the modules of its layers, which are all part of the runtime already.
import { DEFAULT_FALLBACK } from "../../io/streams/codecs";
import { PackageBuilder } from "../module";
import { UTF8_FLAG } from "./perlio";

const VERSIONS = { PerlIO: "1.12", "PerlIO::scalar": "0.31", "PerlIO::via": "0.18", "PerlIO::encoding": "0.30" };

export default function install(): void {
  for (const [name, version] of Object.entries(VERSIONS)) new PackageBuilder(name, version);
  new PackageBuilder("PerlIO").constant("F_UTF8", UTF8_FLAG);
  new PackageBuilder("PerlIO::encoding").defaultScalar("fallback", DEFAULT_FALLBACK);
}
