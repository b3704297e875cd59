// Starts a built bundle from V8's code cache. Parsing it would be most of the time that a short run takes.
// The project's build makes one line of this, which each such bundle carries: see `compiler/build/launcher.ts`.
import { fs, nodeModule } from "../../runtime/host/node";
import { Store } from "./store";

/** `source` was read from `fd`. `runPlainly` runs it without the cache. */
export function boot(filename: string, fd: number, source: string, runPlainly: () => void): void {
  const { ino, size, ctimeMs } = fs().fstatSync(fd);
  fs().closeSync(fd);
  // Source maps, debuggers and coverage tools need Node's own loader.
  const store = process.env.NODE_OPTIONS || process.env.NODE_V8_COVERAGE ? undefined : Store.open();
  if (!store) return runPlainly();
  const key = `bundle ${process.version} ${filename}`;
  // V8 compares no more of the source than its length.
  const text = `${ino} ${size} ${ctimeMs}`;
  const entry = store.read(key);
  const cachedData = entry?.text === text ? entry.codeCache : undefined;
  const script = new (nodeModule("vm").Script)(source, { filename, cachedData });
  if ((!cachedData || script.cachedDataRejected) && store.writable) {
    // By then the cache also holds the functions that V8 compiled on the way.
    process.once("exit", () => {
      const codeCache = script.createCachedData();
      store.write(new Map([[key, [{ key, text, steps: "", script: "", codeCache, warm: true }]]]));
    });
  }
  script.runInThisContext();
}
