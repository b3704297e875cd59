// Runs a bundle from dist/ with V8's code cache, which spares parsing and compiling it on every start.
const fs = require("node:fs");
const { Script } = require("node:vm");

/** Both Node's release and its flags decide whether V8 accepts a cache. */
const cacheOf = (bundle) =>
  `${bundle}.${process.version}${process.execArgv
    .join("")
    .replace(/\W+|(?<=[a-z])[a-z]+/g, "")
    .slice(-99)}.cache`;

function save(script, cache) {
  try {
    fs.writeFileSync(`${cache}.${process.pid}`, script.createCachedData());
    fs.renameSync(`${cache}.${process.pid}`, cache);
  } catch {
    // A full disk only costs the next start some time.
  }
}

function isWritable(folder) {
  try {
    fs.accessSync(folder, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

module.exports = (name) => {
  const folder = `${__dirname.slice(0, -"bin".length)}dist`;
  const filename = `${folder}/${name}.js`;
  const cache = cacheOf(filename);
  const cachedData = fs.existsSync(cache) ? fs.readFileSync(cache) : undefined;
  const script = new Script(fs.readFileSync(filename, "latin1"), { filename, cachedData });
  // Saved at exit, the cache also holds the functions that V8 compiled on the way.
  if ((!cachedData || script.cachedDataRejected) && isWritable(folder)) process.once("exit", () => save(script, cache));
  script.runInThisContext()(require);
};
