#!/bin/sh
":" //; ulimit -Ss 1048576 2>/dev/null && exec node --stack-size=1000000 "$0" "$@"; exec node --stack-size=$(($(ulimit -s) * 7 / 8)) "$0" "$@"
// The line above is both sh and JavaScript: see compiler/build/launcher.ts.
require("./start.js")("nperl");
