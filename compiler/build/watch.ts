// Building again when a file changes. It polls, which also sees an editor replace a file, and works on any file system.
import { statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

const POLL_MS = 200;

function stampOf(path: string, latest = Infinity): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return ctimeMs > latest ? "changed" : `${ino}:${size}:${mtimeMs}:${ctimeMs}`;
  } catch {
    return "missing";
  }
}

/** Files, as they were at one time. */
export class Snapshot {
  private readonly stamps = new Map<string, string>();
  private readonly time = Date.now();

  constructor(paths: Iterable<string>) {
    for (const path of paths) this.stamps.set(path, stampOf(path));
  }

  /** One that has changed since the snapshot was made is stale already. */
  add(paths: Iterable<string>): void {
    for (const path of paths) if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path, this.time));
  }

  get paths(): Iterable<string> {
    return this.stamps.keys();
  }

  get isStale(): boolean {
    return [...this.stamps].some(([path, stamp]) => stampOf(path) !== stamp);
  }
}

/** `build` returns the files that it read. */
export async function watch<Request extends { input: string }>(
  requests: Request[],
  build: (request: Request) => Promise<readonly string[]>,
): Promise<never> {
  const snapshots = new Map<Request, Snapshot>();
  for (; ; await sleep(POLL_MS)) {
    for (const request of requests) {
      const last = snapshots.get(request);
      if (last && !last.isStale) continue;
      // Taken first, so that a change during the build brings another.
      const snapshot = new Snapshot(last?.paths ?? [request.input]);
      snapshot.add(await build(request));
      snapshots.set(request, snapshot);
    }
  }
}
