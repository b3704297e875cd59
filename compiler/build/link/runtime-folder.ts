// The folder of runtime files that a build without `--bundle` imports from.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packageFile } from "../installation";
import type { OutputFile } from "../output";

interface Manifest {
  /** A digest of the whole runtime. */
  release: string;
  imports: Record<string, string[]>;
}

export class RuntimeFolder {
  readonly name: string;
  private readonly manifest: Manifest = JSON.parse(readFileSync(packageFile("dist/runtime/manifest.json"), "utf8"));
  private readonly used = new Set<string>();

  /** Programs share an interpreter when they share a folder, so each lifetime mode has its own. */
  constructor(counting: boolean) {
    this.name = `perl2js-runtime-${this.manifest.release}-${counting ? "exact" : "off"}`;
  }

  /** Returns what a file beside the folder imports the part as. */
  use(part: string): string {
    this.used.add(`${part}.mjs`);
    return `./${this.name}/${part}.mjs`;
  }

  /** The parts used, and all that they import. */
  files(parent: string): OutputFile[] {
    for (const file of this.used) for (const imported of this.manifest.imports[file]) this.used.add(imported);
    return Array.from(this.used, (file) => ({
      path: join(parent, this.name, file),
      folder: this.name,
      contents: readFileSync(packageFile("dist/runtime", file)),
    }));
  }
}
