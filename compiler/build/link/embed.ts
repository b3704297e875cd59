// A script built to be called.
import { embedDeclarations } from "../../declarations/print";
import type { Survey } from "../survey/report";
import { podComment } from "./executable";
import { RUNTIME } from "./parts";
import { BUILT_FILE, type Target, wiringOf } from "./target";

export function embedded(survey: Survey): Target {
  const { imports, main, supplies } = wiringOf(survey);
  const run = `export const run = embedScript(${main}, ${survey.modes.counting}, ${supplies}, ${BUILT_FILE});`;
  return {
    entry: [`import { embedScript } from "${RUNTIME}";`, ...imports, run].join("\n"),
    exports: ["run"],
    declarations: embedDeclarations(),
    trailer: podComment(survey.pod),
  };
}
