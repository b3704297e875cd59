// POSIX.
import { die } from "../../core/errors";
import { callCode } from "../../core/calls";
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { warn } from "../../core/warnings";
import { errorNumber } from "../../host/error-table";
import { toChars } from "../../values/convert";
import type { Numeric, Value } from "../../values/value";
import { words } from "../extension/arguments";
import { PackageBuilder } from "../module";
import { installBuiltins } from "./builtins";
import { CONSTANTS } from "./constants";
import { installMaths } from "./maths";
import { installNumerals } from "./numerals";
import { installSignals } from "./signals";
import { installStrings } from "./strings";
import { installSystem } from "./system";
import { installTimes } from "./times";
import { installUnimplemented } from "./unimplemented";

/** What each tag that `use POSIX` imports has beside its constants. */
const DEFAULT_TAGS: Record<string, string> = {
  assert_h: "assert",
  ctype_h: "",
  dirent_h: "",
  errno_h: "errno",
  fcntl_h: "creat S_ISBLK S_ISCHR S_ISDIR S_ISFIFO S_ISREG",
  float_h: "FLT_ROUNDS",
  grp_h: "",
  limits_h: "",
  locale_h: "localeconv setlocale",
  math_h: "acos asin atan ceil cosh fabs floor fmod frexp ldexp log10 modf pow sinh tan tanh",
  pwd_h: "",
  setjmp_h: "longjmp setjmp siglongjmp sigsetjmp",
  signal_h: "%SIGRT raise sigaction signal sigpending sigprocmask sigsuspend",
  stdarg_h: "",
  stddef_h: "offsetof",
  stdio_h: `clearerr fclose fdopen feof ferror fflush fgetc fgetpos fgets fopen fprintf fputc fputs fread freopen fscanf
    fseek fsetpos ftell fwrite getchar gets perror putc putchar puts remove rewind scanf setbuf setvbuf sscanf stderr stdin
    stdout tmpfile tmpnam ungetc vfprintf vprintf vsprintf`,
  stdlib_h: `abort atexit atof atoi atol bsearch calloc div free getenv labs ldiv malloc mblen mbstowcs mbtowc qsort
    realloc strtod strtol strtoul wcstombs wctomb`,
  string_h: `memchr memcmp memcpy memmove memset strcat strchr strcmp strcoll strcpy strcspn strerror strlen strncat
    strncmp strncpy strpbrk strrchr strspn strstr strtok strxfrm`,
  sys_stat_h: "fstat mkfifo S_ISBLK S_ISCHR S_ISDIR S_ISFIFO S_ISREG",
  sys_times_h: "",
  sys_types_h: "",
  sys_utsname_h: "uname",
  sys_wait_h: "WEXITSTATUS WIFEXITED WIFSIGNALED WIFSTOPPED WSTOPSIG WTERMSIG",
  termios_h: "cfgetispeed cfgetospeed cfsetispeed cfsetospeed tcdrain tcflow tcflush tcgetattr tcsendbreak tcsetattr",
  time_h: "asctime clock ctime difftime mktime strftime tzname tzset",
  unistd_h: `_exit access ctermid cuserid dup dup2 execl execle execlp execv execve execvp fpathconf fsync getcwd getegid
    geteuid getgid getgroups getpid getuid isatty lseek pathconf pause setgid setpgid setsid setuid sysconf tcgetpgrp
    tcsetpgrp ttyname`,
  utime_h: "",
};

const C99_MATHS = `Inf NaN acosh asinh atanh cbrt copysign erf erfc exp2 expm1 fdim fma fmax fmin fpclassify hypot ilogb
  isfinite isgreater isgreaterequal isinf isless islessequal islessgreater isnan isnormal isunordered j0 j1 jn lgamma log1p
  log2 logb lrint lround nan nearbyint nextafter nexttoward remainder remquo rint round scalbn signbit tgamma trunc y0 y1 yn`;

const ERRORS = `E2BIG EACCES EADDRINUSE EADDRNOTAVAIL EAFNOSUPPORT EAGAIN EALREADY EBADF EBADMSG EBUSY ECANCELED
  ECHILD ECONNABORTED ECONNREFUSED ECONNRESET EDEADLK EDESTADDRREQ EDOM EDQUOT EEXIST EFAULT EFBIG
  EHOSTDOWN EHOSTUNREACH EIDRM EILSEQ EINPROGRESS EINTR EINVAL EIO EISCONN EISDIR ELOOP EMFILE EMLINK
  EMSGSIZE ENAMETOOLONG ENETDOWN ENETRESET ENETUNREACH ENFILE ENOBUFS ENODATA ENODEV ENOENT ENOEXEC
  ENOLCK ENOLINK ENOMEM ENOMSG ENOPROTOOPT ENOSPC ENOSR ENOSTR ENOSYS ENOTBLK ENOTCONN ENOTDIR
  ENOTEMPTY ENOTRECOVERABLE ENOTSOCK ENOTSUP ENOTTY ENXIO EOPNOTSUPP EOTHER EOVERFLOW EOWNERDEAD
  EPERM EPFNOSUPPORT EPIPE EPROCLIM EPROTO EPROTONOSUPPORT EPROTOTYPE ERANGE EREMOTE ERESTART EROFS
  ESHUTDOWN ESOCKTNOSUPPORT ESPIPE ESRCH ESTALE ETIME ETIMEDOUT ETOOMANYREFS ETXTBSY EUSERS
  EWOULDBLOCK EXDEV`;

/** Returns the names of each tag's constants. */
function installConstants(posix: PackageBuilder): Record<string, string[]> {
  const errors = Object.fromEntries(words(ERRORS).map((name) => [name, errorNumber(name) ?? null]));
  const groups = Object.entries<Record<string, Numeric | null>>({ ...CONSTANTS, errno_h: errors });
  for (const [name, value] of groups.flatMap(([, group]) => Object.entries(group))) {
    if (value !== null) posix.constant(name, value);
    else posix.sub(name, (site) => die(site, `Your vendor has not defined POSIX macro ${name}, used`), "");
  }
  posix.constant("Inf", Infinity);
  posix.constant("NaN", NaN);
  return Object.fromEntries(groups.map(([tag, group]) => [tag, Object.keys(group)]));
}

function declareExports(posix: PackageBuilder, tags: Record<string, string[]>, site: Site): void {
  for (const [tag, names] of Object.entries(DEFAULT_TAGS)) (tags[tag] ??= []).push(...words(names));
  const byDefault = new Set(Object.keys(DEFAULT_TAGS).flatMap((tag) => tags[tag]));
  tags.fenv_h.push("fegetround", "fesetround");
  tags.math_h_c99 = [...tags.math_h, ...words(C99_MATHS)];
  tags.stdlib_h_c99 = [...tags.stdlib_h, "strtold"];
  tags.nan_payload = ["getpayload", "setpayload", "setpayloadsig", "issignaling"];
  posix.exports(site, {
    byDefault: [...byDefault],
    onRequest: posix.subNames().filter((name) => !byDefault.has(name)),
    tags,
  });
}

function refuseUnimplemented(names: Value[], advice: Map<string, string>, site: Site): void {
  const refused = names
    .map((name) => toChars(name))
    .filter((name) => advice.has(name))
    .sort();
  for (const name of refused) warn(site, `Unimplemented: POSIX::${name}(): ${advice.get(name)}`);
  if (refused.length > 0) die(site, `Unimplemented: ${refused.map((name) => `POSIX::${name}()`).join(" ")}`);
}

export default function install(loadedAt: Site): void {
  const posix = new PackageBuilder("POSIX", "2.03");
  const parts = [
    installMaths,
    installNumerals,
    installStrings,
    installTimes,
    installSignals,
    installSystem,
    installBuiltins,
  ];
  for (const part of parts) part(posix);
  const advice = installUnimplemented(posix);
  declareExports(posix, installConstants(posix), loadedAt);
  posix.sub("import", (site, want, [from, ...names]) => {
    refuseUnimplemented(names, advice, site);
    // A tag may be written without its colon.
    const specs = names.map((name) => (/^\w+_h$/.test(toChars(name)) ? `:${toChars(name)}` : name));
    return callCode(perl.glob("Exporter::import").callee, site, want, [from, ...specs]);
  });
}
