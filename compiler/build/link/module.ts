// A module built to be imported.
import type { ModuleInterface } from "../../declarations/interface";
import { moduleDeclarations } from "../../declarations/print";
import type { Survey } from "../survey/report";
import { RUNTIME } from "./parts";
import { type Target, wiringOf } from "./target";

export function importable(survey: Survey, module: ModuleInterface): Target {
  const { imports, supplies } = wiringOf(survey);
  const args = [survey.units[0].name, module.package, survey.modes.counting].map((arg) => JSON.stringify(arg));
  const names = module.subs.filter(({ exported }) => exported).map(({ name }) => name);
  // A sub may have a name that no variable can, such as `new`.
  const exports = names.map((name) => `const $${name} = loaded.sub("${name}");\nexport { $${name} as ${name} };`);
  return {
    entry: [
      `import { importModule } from "${RUNTIME}";`,
      ...imports,
      `const loaded = importModule(${args.join(", ")}, ${supplies});`,
      "export default loaded.package;",
      ...exports,
    ].join("\n"),
    exports: ["default", ...names],
    declarations: moduleDeclarations(module),
  };
}
