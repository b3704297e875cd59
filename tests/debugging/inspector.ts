// A debugger's side of Node's inspector protocol, speaking in Perl files and lines through the source maps.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { SourceMapConsumer } from "source-map";
import WebSocket from "ws";

async function mapOf({ url, sourceMapURL }) {
  const text = sourceMapURL.startsWith("data:")
    ? Buffer.from(sourceMapURL.replace(/^.*?,/, ""), "base64").toString()
    : readFileSync(fileURLToPath(new URL(sourceMapURL, url)), "utf8");
  return new SourceMapConsumer(JSON.parse(text));
}

export class Debugger {
  private readonly scripts = new Map();
  private readonly replies = new Map();
  private readonly pauses = [];
  private wake = () => {};
  private calls = 0;
  private finished = false;
  /** The call stack at the latest pause. */
  frames;

  private constructor(
    private readonly child,
    private readonly socket,
  ) {
    socket.on("message", (data) => {
      const { id, result, error, method, params } = JSON.parse(data);
      if (id) this.replies.get(id)(error ? Promise.reject(new Error(error.message)) : result);
      else if (method === "Debugger.scriptParsed" && params.sourceMapURL)
        this.scripts.set(params.scriptId, mapOf(params));
      else if (method === "Debugger.paused") this.pauses.push(params);
      else if (method === "NodeRuntime.waitingForDisconnect") this.finished = true;
      this.wake();
    });
  }

  /** Starts Node with arguments that make it wait for a debugger, and runs it to its first pause. */
  static async launch(args: string[], cwd: string) {
    const child = spawn(process.execPath, args, { cwd, stdio: ["ignore", "ignore", "pipe"] });
    let errors = "";
    const url = await new Promise((resolve, reject) => {
      child.stderr.on("data", (text) => /ws:\S+\n/.test((errors += text)) && resolve(/ws:\S+/.exec(errors)[0]));
      child.on("exit", () => reject(new Error(errors)));
    });
    const socket = new WebSocket(url);
    await once(socket, "open");
    const session = new Debugger(child, socket);
    await session.send("NodeRuntime.notifyWhenWaitingForDisconnect", { enabled: true });
    await session.send("Debugger.enable");
    await session.proceed("Runtime.runIfWaitingForDebugger");
    return session;
  }

  send(method: string, params = {}) {
    this.socket.send(JSON.stringify({ id: ++this.calls, method, params }));
    return new Promise((resolve) => this.replies.set(this.calls, resolve));
  }

  /** Where it next pauses, as `FILE:LINE`, or undefined if the program ends first. */
  async proceed(method = "Debugger.resume") {
    await this.send(method);
    while (this.pauses.length === 0 && !this.finished) await new Promise((resolve) => (this.wake = resolve));
    this.frames = this.pauses.shift()?.callFrames;
    if (!this.frames) return undefined;
    const { scriptId, lineNumber, columnNumber } = this.frames[0].location;
    const { source, line } =
      (await this.scripts.get(scriptId))?.originalPositionFor({ line: lineNumber + 1, column: columnNumber }) ?? {};
    return `${decodeURI(source?.replace(/^.*\//, ""))}:${line}`;
  }

  /** As a debugger does, this steps on until the source line changes. */
  async stepOver(from: string) {
    let place = from;
    while (place === from) place = await this.proceed("Debugger.stepOver");
    return place;
  }

  async breakAt(file: string, line: number) {
    for (const [scriptId, pending] of this.scripts) {
      const map = await pending;
      const positions = [];
      map.eachMapping((entry) => entry.source?.endsWith(file) && entry.originalLine === line && positions.push(entry));
      if (positions.length === 0) continue;
      const location = {
        scriptId,
        lineNumber: positions[0].generatedLine - 1,
        columnNumber: positions[0].generatedColumn,
      };
      return this.send("Debugger.setBreakpoint", { location });
    }
    throw new Error(`Nothing maps to ${file} line ${line}`);
  }

  async valueOf(expression: string) {
    const { callFrameId } = this.frames[0];
    return (await this.send("Debugger.evaluateOnCallFrame", { callFrameId, expression, returnByValue: true })).result
      .value;
  }

  async close() {
    const exit = this.child.exitCode === null ? once(this.child, "exit") : undefined;
    this.socket.close();
    await exit;
  }
}

export async function debugging(args: string[], cwd: string, body: (session: Debugger) => Promise<void>) {
  const session = await Debugger.launch(args, cwd);
  try {
    await body(session);
  } finally {
    await session.close();
  }
}
