// Not a command: `perl2js build` and `check` start this as their throwaway process.
require("./start.js")("survey");
