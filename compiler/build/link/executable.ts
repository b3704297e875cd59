// A script built to be run.
import { SMALL_PROGRAM } from "../../../runtime/host/tuning";
import { launcher, type LauncherOptions } from "../launcher";
import type { Survey } from "../survey/report";
import { RUNTIME } from "./parts";
import { type Target, wiringOf } from "./target";

/** `pod2usage` reads the file that `$0` names, so the POD goes into it as a comment. */
export function podComment(pod: string): string {
  const escape = (line: string): string => line.replaceAll("*/", /^\s/.test(line) ? "*\\/" : "*Z<>/");
  return pod && `/*\n\n${pod.split("\n").map(escape).join("\n")}\n\n=pod\n\n=cut\n\n*/\n`;
}

export function executable(survey: Survey, form: LauncherOptions["form"]): Target {
  const { imports, main, supplies } = wiringOf(survey);
  const run = `runExecutable(${main}(), ${survey.modes.counting}, ${supplies});`;
  const isSmall = survey.perlSize < SMALL_PROGRAM;
  return {
    entry: [`import { runExecutable } from "${RUNTIME}";`, ...imports, run].join("\n"),
    exports: [],
    launcher: launcher({ worksHard: survey.worksHard, isSmall, form }),
    trailer: podComment(survey.pod),
  };
}
