import { processorName, systemName } from "../../host/process";

/** As Debian's perl names itself, so that `use lib` finds the subfolders that it installed modules in. */
export const architectureName = (): string =>
  `${processorName()}-${systemName()}${systemName() === "linux" ? "-gnu" : ""}-thread-multi`;
