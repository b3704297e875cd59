import { nodeModule } from "../host/node";

/** Text that a build has deflated and written in base 64, since most runs never read it. */
export const unpackText = (packed: string): string =>
  nodeModule("zlib").inflateRawSync(Buffer.from(packed, "base64")).toString();
