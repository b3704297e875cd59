// The process that the jest transform waits for.
import { loadPerl } from "./load";

const request: Parameters<typeof loadPerl> = JSON.parse(process.argv[2]);
process.stdout.write(JSON.stringify(await loadPerl(...request)));
