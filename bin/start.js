// Runs a command's scripts from dist/ with V8's code cache, which spares parsing and compiling them on every start.
const fs = require("node:fs");
const { Script } = require("node:vm");

/** Both Node's release and its flags decide whether V8 accepts a cache. */
const CACHE_SUFFIX = `.${process.version}${process.execArgv
  .join("")
  .replace(/\W+|(?<=[a-z])[a-z]+/g, "")
  .slice(-99)}.cache`;

/** Saved at exit, a cache also holds the functions that V8 compiled on the way. */
function saveCaches(folder, scripts) {
  try {
    fs.accessSync(folder, fs.constants.W_OK);
    for (const [cache, script] of scripts) {
      fs.writeFileSync(`${cache}.${process.pid}`, script.createCachedData());
      fs.renameSync(`${cache}.${process.pid}`, cache);
    }
  } catch {
    // A read-only or full disk only costs the next start some time.
  }
}

module.exports = (command) => {
  const folder = `${__dirname.slice(0, -"bin".length)}dist/${command}`;
  const loaded = new Map();
  const uncached = new Map();

  function loadPiece(name) {
    if (loaded.has(name)) return loaded.get(name);
    const filename = `${folder}/${name}.js`;
    const cache = filename + CACHE_SUFFIX;
    const cachedData = fs.existsSync(cache) ? fs.readFileSync(cache) : undefined;
    const script = new Script(fs.readFileSync(filename, "latin1"), { filename, cachedData });
    if (!cachedData || script.cachedDataRejected) {
      if (uncached.size === 0) process.once("exit", () => saveCaches(folder, uncached));
      uncached.set(cache, script);
    }
    loaded.set(name, script.runInThisContext()(require, loadPiece));
    return loaded.get(name);
  }

  loadPiece("main").start();
};
