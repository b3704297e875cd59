// Node's module hook, which runs on a thread of its own.
import type { LoadHook } from "node:module";
import { fileURLToPath } from "node:url";
import { loadPerl, PERL_FILE, withInlineMap } from "./load";

export const load: LoadHook = async (url, context, nextLoad) => {
  const path = url.startsWith("file:") ? fileURLToPath(url) : "";
  if (!PERL_FILE.test(path)) return nextLoad(url, context);
  return { format: "module", source: withInlineMap(await loadPerl(path, {}, { runtime: "node" })), shortCircuit: true };
};
