#!/bin/sh
":" //; set -- --min-semi-space-size=16 --max-valid-polymorphic-map-count=12 "$0" "$@"; ulimit -Ss 1048576 2>/dev/null && exec node --stack-size=1000000 "$@"; exec node --stack-size=$(($(ulimit -s) * 7 / 8)) "$@"
// The line above is both sh and JavaScript: see compiler/build/launcher.ts. The nursery is large enough to
// load a library without a collection, and runtime/host/tuning.ts explains the other flag.
require("./start.js")("nperl");
