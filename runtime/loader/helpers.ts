export { noVersion, useVersion } from "../modules/version/requirements";
export { evalString } from "./eval";
export { doFile, requireFile } from "./require";
export { unpackText } from "./packed";
