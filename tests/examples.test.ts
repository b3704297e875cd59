import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { inTemporaryFolder, perl2js, ROOT, succeed } from "./support/run";

test("the example HTTP server answers from Perl", () =>
  inTemporaryFolder(async (cwd) => {
    cpSync(join(ROOT, "examples/http-server"), cwd, { recursive: true });
    await succeed(perl2js(["build", "lib/Receipt.pm", "--bundle"], { cwd }));
    const server = spawn(process.execPath, ["server.mjs"], {
      cwd,
      env: { PORT: "0" },
      stdio: ["ignore", "pipe", "inherit"],
    });
    const closed = once(server, "close");
    try {
      const url = String(await once(server.stdout, "data")).trim();
      expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
      const post = async (body: unknown): Promise<[number, string]> => {
        const response = await fetch(url, { method: "POST", body: JSON.stringify(body) });
        return [response.status, await response.text()];
      };
      expect(await post([{ name: "tea" }])).toEqual([400, "each item needs a name and a price\n"]);
      const items = [
        { name: "éclair", price: 2.5 },
        { name: "tea", price: 1 },
      ];
      expect(await post(items)).toEqual([200, "Éclair          2.50\nTea             1.00\nTotal           3.50\n"]);
    } finally {
      server.kill();
      await closed;
    }
  }));
