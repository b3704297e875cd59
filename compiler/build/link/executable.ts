// A script built to be run.
import { deepStackLauncher, PLAIN_LAUNCHER } from "../launcher";
import type { Survey } from "../survey/report";
import { RUNTIME } from "./parts";
import { type Target, wiringOf } from "./target";

/** In bytes of Perl. A larger program has so many warm subs that deeper inlining costs more to compile than it saves. */
const TUNED_BELOW = 600_000;

/** `pod2usage` reads the file that `$0` names, so the POD goes into it as a comment. */
export function podComment(pod: string): string {
  const escape = (line: string): string => line.replaceAll("*/", /^\s/.test(line) ? "*\\/" : "*Z<>/");
  return pod && `/*\n\n${pod.split("\n").map(escape).join("\n")}\n\n=pod\n\n=cut\n\n*/\n`;
}

export function executable(survey: Survey): Target {
  const { imports, main, supplies } = wiringOf(survey);
  const run = `runExecutable(${main}(), ${survey.modes.counting}, ${supplies});`;
  return {
    entry: [`import { runExecutable } from "${RUNTIME}";`, ...imports, run].join("\n"),
    exports: [],
    launcher: survey.worksHard ? deepStackLauncher(survey.perlSize < TUNED_BELOW) : PLAIN_LAUNCHER,
    trailer: podComment(survey.pod),
  };
}
