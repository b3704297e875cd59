// Runs a command's scripts from dist/ with V8's code cache, which spares parsing and compiling them on every start.
const fs = require("node:fs");
const { Script } = require("node:vm");

/** Both Node's release and its flags decide whether V8 accepts a cache. */
const CACHE_SUFFIX = `.${process.version}${process.execArgv
  .join("")
  .replace(/\W+|(?<=[a-z])[a-z]+/g, "")
  .slice(-99)}.cache`;

/** Larger than any script or cache. One buffer serves for all, since fresh memory costs more than reading into it. */
const scratch = Buffer.allocUnsafeSlow(2 ** 23);

function borrow(path) {
  const fd = fs.openSync(path);
  let size = 0;
  for (let count = 1; count > 0; size += count) count = fs.readSync(fd, scratch, size, scratch.length - size, size);
  fs.closeSync(fd);
  return scratch.subarray(0, size);
}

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
    const source = borrow(filename).toString("latin1");
    const cachedData = fs.existsSync(cache) ? borrow(cache) : undefined;
    const script = new Script(source, { filename, cachedData });
    if (!cachedData || script.cachedDataRejected) {
      if (uncached.size === 0) process.once("exit", () => saveCaches(folder, uncached));
      uncached.set(cache, script);
    }
    loaded.set(name, script.runInThisContext()(require, loadPiece));
    return loaded.get(name);
  }

  loadPiece("main").start();
};
