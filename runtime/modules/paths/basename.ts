import type { Site } from "../../core/site";
import { toChars } from "../../values/convert";
import { LIST, type Value } from "../../values/value";
import { croak } from "../carp/messages";
import { PackageBuilder } from "../module";
import { search } from "../patterns/matching";
import { pathFrom } from "./unix";

const SYSTEMS = ["MacOS", "VMS", "AmigaOS", "OS2", "RISCOS", "MSWin32", "MSDOS", "DOS", "Epoc", "Unix"];

interface Syntax {
  /** Matches the folders at the start of a path. */
  readonly folders: RegExp;
  /** Matches the separators at its end. */
  readonly trailing: RegExp;
  /** Completes the folders, which may be empty. */
  complete(folders: string): string;
}

function syntaxOf(system: string): Syntax {
  if (/^(?:MSWin32|MSDOS|DOS|Epoc|OS2)$/.test(system)) {
    const here = system === "OS2" ? "./" : ".\\";
    return {
      folders: /^.*[:\\/]/s,
      trailing: /(?<=[^:])[\\/]+$/,
      complete: (path) => (/[\\/]$/.test(path) ? path : path + here),
    };
  }
  if (system === "MacOS") return { folders: /^.*:/s, trailing: /(?<=[^:]):$/, complete: (path) => path || ":" };
  return { folders: /^.*\//s, trailing: /(?<=.)\/+$/s, complete: (path) => path || "./" };
}

class Parser {
  private readonly syntax: Syntax;
  private readonly ignoresCase: boolean;

  constructor(
    system: string,
    private readonly site: Site,
  ) {
    this.syntax = syntaxOf(system);
    this.ignoresCase = system !== "Unix";
  }

  private chars(path: Value): string {
    return toChars(path ?? croak(this.site, "fileparse(): need a valid pathname"));
  }

  private split(path: string): [string, string] {
    const folders = this.syntax.folders.exec(path)?.[0] ?? "";
    return [path.slice(folders.length), this.syntax.complete(folders)];
  }

  private trim(path: string): string {
    return path.replace(this.syntax.trailing, "");
  }

  /** The name, the folders and the suffix. */
  fileparse(path: Value, patterns: Value[]): string[] {
    const [whole, folders] = this.split(this.chars(path));
    let name = whole;
    for (const pattern of patterns) {
      const suffix = search(`(?s${this.ignoresCase ? "i" : ""})(?:${toChars(pattern)})$`, name, this.site);
      if (suffix) name = name.slice(0, suffix.start);
    }
    return [name, folders, whole.slice(name.length)];
  }

  basename(path: Value, suffixes: Value[]): string {
    const quoted = suffixes.map((suffix) => toChars(suffix).replace(/[^\w\x80-\uffff]/g, "\\$&"));
    const [name, folders, suffix] = this.fileparse(this.trim(this.chars(path)), quoted);
    return name || suffix || folders;
  }

  dirname(path: Value): string {
    const [name, folders] = this.split(this.chars(path));
    return this.trim(name === "" ? this.split(this.trim(folders))[1] : folders);
  }
}

export default function install(loadedAt: Site): void {
  const module = new PackageBuilder("File::Basename", "2.85");
  const system = module.stash.glob("Fileparse_fstype");
  system.scalar.set("Unix");
  const parser = (site: Site): Parser => new Parser(toChars(system.scalar.get()), site);
  module.sub("fileparse", (site, want, [path, ...patterns]) => {
    const parts = parser(site)
      .fileparse(path, patterns)
      .map((part) => pathFrom(part, [path]));
    return want === LIST ? parts : parts[0];
  });
  module.sub("basename", (site, _want, [path, ...suffixes]) => pathFrom(parser(site).basename(path, suffixes), [path]));
  module.sub("dirname", (site, _want, [path]) => pathFrom(parser(site).dirname(path), [path]));
  module.sub("fileparse_set_fstype", (_site, _want, args) => {
    const old = system.scalar.get();
    const wanted = toChars(args[0]).toLowerCase();
    if (args.length > 0) system.scalar.set(SYSTEMS.find((name) => wanted.startsWith(name.toLowerCase())) ?? "Unix");
    return old;
  });
  module.exports(loadedAt, { byDefault: module.subNames() });
}
