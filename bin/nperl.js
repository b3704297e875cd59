#!/bin/sh
":" //; set -- --min-semi-space-size=16 --max-semi-space-size=64 --max-valid-polymorphic-map-count=12 "$0" "$@"; ulimit -Ss 1048576 2>/dev/null && exec node --stack-size=1000000 "$@"; exec node --stack-size=$(($(ulimit -s) * 7 / 8)) "$@"
// The line above is both sh and JavaScript: see compiler/build/launcher.ts. The nursery is large enough to
// load a library without a collection, and grows if much survives. runtime/host/tuning.ts explains the other flags.
require("./start.js")("nperl");
