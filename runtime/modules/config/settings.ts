// What `%Config` says: a 64-bit perl that has neither threads, `fork` nor a C compiler.
import { perl } from "../../core/interpreter";
import { systemName } from "../../host/process";
import { signalAliases, signalNames, signalNumber } from "../../host/signal-names";
import { installedLibrary } from "../../loader/library";
import { toChars } from "../../values/convert";
import { PERL_MINOR, PERL_VERSION } from "../version/perl-version";
import { architectureName } from "./architecture";

const PRESENT =
  "d_acosh d_erf d_fegetround d_fpclassify d_lround d_nan d_round d_sigaction d_sigprocmask d_tgamma d_trunc " +
  "d_access d_alarm d_chown d_crypt d_double_has_inf d_double_has_nan d_double_has_negative_zero d_double_has_subnormals " +
  "d_double_style_ieee d_dirfd d_dup2 d_fchdir d_fchmod d_fchown d_fcntl d_mkstemp d_flock d_futimes d_getgrent d_getppid d_getpwent d_gettimeod d_link d_longlong d_lstat d_mkdir " +
  "d_mktime d_pipe d_pwgecos d_pwpasswd d_quad d_readdir d_readlink d_rename d_rewinddir d_rmdir d_seekdir d_select d_setlocale d_strftime d_strtod " +
  "d_strtol d_strtoul d_symlink d_telldir d_times d_truncate d_tzname d_umask d_uname d_waitpid use64bitall " +
  "use64bitint uselargefiles useperlio";

const ABSENT =
  "d_fork d_msg d_pseudofork d_pwage d_pwchange d_pwclass d_pwcomment d_pwexpire d_pwquota d_sem d_shm d_socket d_syscall d_vfork dont_use_nlink use5005threads " +
  "usecrosscompile usedevel usedl useithreads uselongdouble usemultiplicity usemymalloc usequadmath usethreads " +
  "taint_support";

const SIZES = {
  char: 1,
  short: 2,
  int: 4,
  long: 8,
  longlong: 8,
  ptr: 8,
  double: 8,
  iv: 8,
  uv: 8,
  nv: 8,
  size: 8,
  lseek: 8,
};

const EXTENSIONS =
  "B Compress/Raw/Zlib Cwd Data/Dumper Digest/MD5 Digest/SHA Encode Fcntl File/Glob Filter/Util/Call Hash/Util " +
  "Hash/Util/FieldHash IO List/Util MIME/Base64 POSIX PerlIO/encoding PerlIO/scalar PerlIO/via Storable Sys/Hostname " +
  "Time/HiRes Time/Piece Unicode/Normalize attributes mro re";

export type Settings = Map<string, string | undefined>;

function libraryFolders(): Record<string, string> {
  const { privlib = "", archlib = "" } = installedLibrary();
  const settings: Record<string, string> = {};
  const places = { privlib, archlib, sitelib: "", sitearch: "", vendorlib: "", vendorarch: "" };
  for (const [name, path] of Object.entries(places))
    settings[name] = settings[`${name}exp`] = settings[`install${name}`] = path;
  return settings;
}

export function readSettings(): Settings {
  const windows = systemName() === "MSWin32";
  const perlpath = toChars(perl.glob("\x18").scalar.get()); // $^X
  const bin = perlpath.replace(/\/[^/]*$/, "");
  const signals = [...signalNames(), ...signalAliases()];
  const values: Record<string, string | undefined> = {
    ...libraryFolders(),
    ...Object.fromEntries(PRESENT.split(" ").map((name) => [name, "define"])),
    ...Object.fromEntries(ABSENT.split(" ").map((name) => [name, undefined])),
    ...Object.fromEntries(Object.entries(SIZES).map(([name, size]) => [`${name}size`, `${size}`])),
    d_has_C_UTF8: "true",
    package: "perl5",
    version: PERL_VERSION,
    api_versionstring: PERL_VERSION,
    api_revision: "5",
    api_version: `${PERL_MINOR}`,
    api_subversion: "0",
    revision: "5",
    patchlevel: `${PERL_MINOR}`,
    subversion: "0",
    PERL_REVISION: "5",
    PERL_VERSION: `${PERL_MINOR}`,
    PERL_SUBVERSION: "0",
    archname: architectureName(),
    osname: systemName(),
    osvers: "",
    perlpath,
    startperl: `#!${perlpath}`,
    prefix: bin.replace(/\/bin$/, ""),
    bin,
    binexp: bin,
    afsroot: "/afs",
    myuname: systemName(),
    scriptdir: bin,
    scriptdirexp: bin,
    path_sep: windows ? ";" : ":",
    exe_ext: windows ? ".exe" : "",
    _exe: windows ? ".exe" : "",
    sh: "/bin/sh",
    pager: "less",
    so: "so",
    dlext: "so",
    cc: "",
    ccflags: "",
    config_args: "",
    gccversion: "",
    optimize: "",
    libpth: "",
    inc_version_list: "",
    extensions: EXTENSIONS,
    known_extensions: EXTENSIONS,
    dynamic_ext: "",
    static_ext: EXTENSIONS,
    byteorder: "12345678",
    alignbytes: "8",
    charbits: "8",
    ivtype: "long",
    uvtype: "unsigned long",
    nvtype: "double",
    doublekind: "3",
    nvmantbits: "52",
    doublemantbits: "52",
    nv_preserves_uv_bits: "53",
    nv_overflows_integers_at: "256.0*256.0*256.0*256.0*256.0*256.0*2.0*2.0*2.0*2.0*2.0",
    randbits: "48",
    randfunc: "Perl_drand48",
    sig_name: `${signals.join(" ")} `,
    sig_num: `${signals.map(signalNumber).join(" ")} `,
    sig_count: `${signalNames().length}`,
  };
  return new Map(Object.entries(values).sort(([a], [b]) => (a < b ? -1 : 1)));
}
