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
  inputs: SurveyReport["inputs"];
}

function runProcess(args: string[], input = ""): Promise<string> {
  return new Promise((resolve, reject) => {
    const child = spawn(process.execPath, [...STACK_FLAGS, ...args], { stdio: ["pipe", "ignore", "pipe"] });
    child.stdin.on("error", () => {}).end(input);
    let errors = "";
    child.stderr.setEncoding("utf8").on("data", (text: string) => (errors += text));
    child.on("error", reject).on("close", () => resolve(errors));
  });
}

export async function survey(request: SurveyRequest): Promise<Surveyed> {
  const folder = mkdtempSync(join(tmpdir(), "perl2js-"));
  const reportFile = join(folder, "report.json");
  try {
    // A text may be too long for an argument, so it goes to standard input and leaves an empty one in its place.
    const argument = JSON.stringify({ ...request, text: request.text && "" });
    const warnings = await runProcess([packageFile("bin/survey.js"), argument, reportFile], request.text);
    const report: SurveyReport = existsSync(reportFile)
      ? JSON.parse(readFileSync(reportFile, "utf8"))
      : { diagnostics: [], inputs: [] };
    const { diagnostics, inputs } = report;
    if (report.survey) return { ...report.survey, warnings, inputs };
    throw new BuildError(warnings || `${request.input} exited while it was being compiled`, diagnostics, inputs);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
