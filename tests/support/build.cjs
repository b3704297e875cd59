// The tests run the commands in bin/, which load dist/, so jest builds that first.
const { execFileSync } = require("node:child_process");
const { join } = require("node:path");

module.exports = () => {
  execFileSync(process.execPath, ["scripts/build.mjs"], { cwd: join(__dirname, "../.."), stdio: "inherit" });
};
