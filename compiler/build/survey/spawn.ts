// Compiling runs `BEGIN` blocks, which may do anything. So it happens in a process of its own, with output muted.
import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BuildError } from "../errors";
import { packageFile } from "../installation";
import type { Survey, SurveyReport, SurveyRequest } from "./report";

/** In kB: as much as fits in the usual 8 MB. Windows gives no more than Node takes by default. */
const STACK_FLAGS = process.platform === "win32" ? [] : ["--stack-size=6000"];

export interface Surveyed extends Survey {
  /** What compiling the program wrote to standard error. */
  warnings: string;
}

function runProcess(args: string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    const child = spawn(process.execPath, [...STACK_FLAGS, ...args], { stdio: ["ignore", "ignore", "pipe"] });
    let errors = "";
    child.stderr.setEncoding("utf8").on("data", (text: string) => (errors += text));
    child.on("error", reject).on("close", () => resolve(errors));
  });
}

export async function survey(request: SurveyRequest): Promise<Surveyed> {
  const folder = mkdtempSync(join(tmpdir(), "perl2js-"));
  const reportFile = join(folder, "report.json");
  try {
    const warnings = await runProcess([packageFile("bin/survey.js"), JSON.stringify(request), reportFile]);
    const report: SurveyReport = existsSync(reportFile)
      ? JSON.parse(readFileSync(reportFile, "utf8"))
      : { diagnostics: [] };
    if (report.survey) return { ...report.survey, warnings };
    throw new BuildError(warnings || `${request.input} exited while it was being compiled`, report.diagnostics);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
