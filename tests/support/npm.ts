// npm, with the user's own settings, since it may have to reach their registry.
import { execFile } from "node:child_process";
import { promisify } from "node:util";

export const INSTALL_LIMIT_MS = 600_000;

export async function npm(args: string[], cwd: string): Promise<string> {
  // Under `npm test` these would point the inner npm at this checkout.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_.*(?:prefix|package)/.test(name)),
  );
  const quiet = ["--no-audit", "--no-fund", "--prefer-offline"];
  return (await promisify(execFile)("npm", [...args, ...quiet], { cwd, env, timeout: INSTALL_LIMIT_MS })).stdout;
}
