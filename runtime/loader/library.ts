// The library folders of an installed Perl, found by looking where systems put them. No perl is run.
import { perInterpreter } from "../core/interpreter";
import { keepingErrno } from "../host/errors";
import { fileStatus, listDirectory, realPath } from "../host/files";
import { environmentVariable } from "../host/host";
import { PERL_MINOR } from "../modules/version/perl-version";

export interface Library {
  /** In the order of perl's own `@INC`. */
  all: string[];
  /** The standard modules, and those among them that depend on the machine. */
  privlib?: string;
  archlib?: string;
}

const exists = (path: string): boolean => fileStatus(path) !== undefined;
const inside = (folder: string): string[] => (exists(folder) ? (listDirectory(folder) ?? []) : []);

/** The subfolder named for the release closest to ours, such as `5.36` or `5.38.2`. */
function closestRelease(folder: string): string | undefined {
  if (exists(`${folder}/5.${PERL_MINOR}`)) return `5.${PERL_MINOR}`;
  const distance = (name: string): number => Math.abs(Number(name.split(".")[1]) - PERL_MINOR);
  const releases = inside(folder).filter((name) => /^5\.\d+(\.\d+)?$/.test(name));
  return releases.sort((a, b) => distance(a) - distance(b) || a.length - b.length || (a < b ? 1 : -1))[0];
}

function debian(): Library | undefined {
  const release = closestRelease("/usr/share/perl");
  if (release === undefined) return undefined;
  const machine = `${{ x64: "x86_64", arm64: "aarch64" }[process.arch as string] ?? process.arch}-linux-gnu`;
  const full = realPath(`/usr/share/perl/${release}`)?.split("/").pop() ?? release;
  const [archlib, privlib] = [`/usr/lib/${machine}/perl/${release}`, `/usr/share/perl/${release}`];
  const site = [`/usr/local/lib/${machine}/perl/${full}`, `/usr/local/share/perl/${full}`];
  const vendor = [`/usr/lib/${machine}/perl5/${release}`, "/usr/share/perl5", `/usr/lib/${machine}/perl-base`];
  return { all: ["/etc/perl", ...site, ...vendor, archlib, privlib, "/usr/local/lib/site_perl"], privlib, archlib };
}

/** Fedora, Alpine and Arch, whose folders have no release in their names. */
function unversioned(): Library | undefined {
  const kinds = ["/site_perl", "/vendor_perl", "/core_perl", ""];
  const roots = ["/usr/lib64/perl5", "/usr/lib/perl5", "/usr/share/perl5"];
  const all = kinds.flatMap((kind) => roots.map((root) => root + kind)).filter(exists);
  return withStandardFolders(all);
}

/** The layout of perl's own installer, as under perlbrew, Homebrew and Docker's image, and that of macOS. */
function versioned(root: string): Library | undefined {
  const release = closestRelease(root);
  if (release === undefined) return undefined;
  const machine = inside(`${root}/${release}`).find((name) => exists(`${root}/${release}/${name}/Config.pm`));
  const folders = [`${root}/site_perl/${release}`, `${root}/vendor_perl/${release}`, `${root}/${release}`];
  return withStandardFolders(folders.flatMap((folder) => [`${folder}/${machine}`, folder]).filter(exists));
}

function withStandardFolders(all: string[]): Library | undefined {
  const holding = (file: string): string | undefined => all.findLast((folder) => exists(`${folder}/${file}`));
  const privlib = holding("strict.pm");
  return privlib === undefined ? undefined : { all, privlib, archlib: holding("Config.pm") };
}

function besidePerlOnPath(): Library | undefined {
  for (const folder of environmentVariable("PATH")?.split(":") ?? []) {
    const prefix = exists(`${folder}/perl`) ? realPath(`${folder}/perl`)?.replace(/\/bin\/[^/]*$/, "") : undefined;
    const library = prefix && (versioned(`${prefix}/lib/perl5`) ?? versioned(`${prefix}/lib`));
    if (library) return library;
  }
  return undefined;
}

export const installedLibrary = perInterpreter((): Library => {
  const chosen = environmentVariable("PERL2JS_LIBRARY")?.split(":").filter(Boolean);
  const library = keepingErrno(() =>
    chosen
      ? (withStandardFolders(chosen) ?? { all: chosen })
      : (debian() ?? unversioned() ?? besidePerlOnPath() ?? versioned("/System/Library/Perl")),
  );
  return library ?? { all: [] };
});

/** `@INC` before any `-I`. */
export function defaultSearchPath(): string[] {
  const given = environmentVariable("PERL5LIB") ?? environmentVariable("PERLLIB") ?? "";
  const here = environmentVariable("PERL_USE_UNSAFE_INC") === "1" ? ["."] : [];
  return [...given.split(":").filter(Boolean), ...installedLibrary().all, ...here];
}
