// Runs one Perl program under a given interpreter, unprivileged and time-limited.
import { spawn } from "node:child_process";
import { chmodSync, mkdirSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const NOBODY = 65534;
const OUTPUT_LIMIT = 64 << 20;
const MEMORY_LIMIT_MB = 6000;

/** The suites are other people's programs, so root hands them to `nobody`. */
export const account = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};

const home = join(tmpdir(), "perl-conformance-home");
mkdirSync(home, { recursive: true });
chmodSync(home, 0o777);

/** The process's peak resident memory so far, or 0 once it has ended. */
function peakMegabytes(pid) {
  try {
    return Number(/^VmHWM:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "latin1"))[1]) / 1024;
  } catch {
    return 0;
  }
}

/** Resolves to `{ stdout, stderr, status, seconds, megabytes }`; the streams are Latin-1 strings. */
export function execute(command, args, { cwd, env = {}, input = "", limit }) {
  return new Promise((resolve, reject) => {
    const started = performance.now();
    const child = spawn(command, args, {
      cwd,
      env: { PATH: process.env.PATH, HOME: home, TZ: "UTC", LC_ALL: "C", ...env },
      detached: true,
      ...account,
    });
    const output = { stdout: "", stderr: "" };
    let stoppedFor;
    const killGroup = () => {
      try {
        process.kill(-child.pid, "SIGKILL");
      } catch {
        // The group has already gone.
      }
    };
    const stop = (reason) => {
      stoppedFor ??= reason;
      killGroup();
      child.stdout.destroy();
      child.stderr.destroy();
    };
    const timer = setTimeout(stop, limit * 1000, "time limit");
    let megabytes = 0;
    const sampler = setInterval(() => {
      megabytes = Math.max(megabytes, peakMegabytes(child.pid));
      if (megabytes > MEMORY_LIMIT_MB) stop("memory limit");
    }, 20);
    for (const name of ["stdout", "stderr"]) {
      child[name].setEncoding("latin1").on("data", (text) => {
        output[name] += text;
        if (output[name].length > OUTPUT_LIMIT) stop("output limit");
      });
    }
    child.stdin.on("error", () => {}).end(input);
    child.on("error", reject).on("exit", killGroup);
    child.on("close", (code, signal) => {
      clearTimeout(timer);
      clearInterval(sampler);
      const seconds = (performance.now() - started) / 1000;
      resolve({ ...output, status: stoppedFor ?? code ?? signal, seconds, megabytes });
    });
  });
}

/** Like `Promise.all(items.map(work))` with at most `jobs` in flight. */
export async function mapLimited(items, jobs, work) {
  const results = [];
  let next = 0;
  const worker = async () => {
    while (next < items.length) {
      const index = next++;
      results[index] = await work(items[index], index);
    }
  };
  await Promise.all(Array.from({ length: jobs }, worker));
  return results;
}
