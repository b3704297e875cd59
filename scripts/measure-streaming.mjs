// The peak memory of a filter over a long stream, on Linux: `node scripts/measure-streaming.mjs [MEGABYTES]`.
import { spawnSync } from "node:child_process";
import { join } from "node:path";

const megabytes = Number(process.argv[2] ?? 1024);
const nperl = join(import.meta.dirname, "../bin/nperl.js");
const line = "2026-01-01 12:00:00 GET /some/page.html 200 1234 a line of the usual length";
const filter = String.raw`
  s/GET/PUT/;
  END {
    open my $status, "<", "/proc/self/status" or die $!;
    my ($peak) = map /^VmHWM:\s*(\d+)/, <$status>;
    printf STDERR "peak memory %d MB, processor time %.1f s\n", $peak / 1024, (times)[0] + (times)[1];
  }`;
const pipeline = `yes "$1" | head -c ${megabytes}M | "$2" -pe "$3" | wc -c`;
process.exitCode = spawnSync("sh", ["-c", pipeline, "sh", line, nperl, filter], { stdio: "inherit" }).status;
