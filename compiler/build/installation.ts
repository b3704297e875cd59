// Where this package's own files are. Whatever bundle holds this code lies directly in dist/.
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const packageFile = (...parts: string[]): string => join(fileURLToPath(import.meta.url), "../..", ...parts);
