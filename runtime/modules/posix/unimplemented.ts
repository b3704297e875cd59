// The names that perl's POSIX declares only to refuse, each with the advice that it gives.
import { die } from "../../core/errors";
import { words } from "../extension/arguments";
import type { PackageBuilder } from "../module";

const WITHOUT_ADVICE = `L_tmpnam atof atoi atol calloc execl execle execlp execv execve execvp free malloc offsetof
  realloc strpbrk strspn strtok vfprintf vprintf vsprintf`;

/** By what to use in their place. */
const REPLACED: Record<string, string> = {
  "END {}": "atexit",
  "/, % and int": "div ldiv",
  printf: "fprintf",
  print: "fputc fputs fwrite putc putchar puts",
  read: "fread",
  open: "freopen",
  "<> and regular expressions": "fscanf scanf",
  abs: "labs",
  die: "longjmp siglongjmp",
  "index()": "memchr strchr",
  eq: "memcmp strcmp strncmp",
  "=": "memcpy memmove strcpy strncpy",
  x: "memset",
  sort: "qsort",
  "eval {}": "setjmp sigsetjmp",
  "regular expressions": "sscanf strcspn",
  ".=": "strcat strncat",
  length: "strlen",
  "rindex()": "strrchr",
};

const METHODS = `clearerr=Handle::clearerr fclose=Handle::close fdopen=Handle::new_from_fd feof=Handle::eof
  ferror=Handle::error fflush=Handle::flush fgetc=Handle::getc fgetpos=Seekable::getpos fgets=Handle::gets
  fileno=Handle::fileno fopen=File::open fseek=Seekable::seek fsetpos=Seekable::setpos fsync=Handle::sync
  ftell=Seekable::tell setbuf=Handle::setbuf setvbuf=Handle::setvbuf tmpfile=File::new_tmpfile ungetc=Handle::ungetc`;

/** Returns the advice for each name. */
export function installUnimplemented(posix: PackageBuilder): Map<string, string> {
  const advice = new Map([
    ["bsearch", "not supplied"],
    ["rand", "non-portable, use Perl's rand instead"],
    ["srand", "not supplied; refer to Perl's srand documentation"],
    ["tmpnam", "use File::Temp instead"],
  ]);
  for (const name of words(WITHOUT_ADVICE)) advice.set(name, "C-specific, stopped");
  for (const [instead, names] of Object.entries(REPLACED))
    for (const name of words(names)) advice.set(name, `C-specific: use ${instead} instead`);
  for (const [name, method] of words(METHODS).map((pair) => pair.split("=")))
    advice.set(name, `Use method IO::${method}() instead`);
  for (const [name, text] of advice) posix.sub(name, (site) => die(site, `Unimplemented: POSIX::${name}(): ${text}`));
  return advice;
}
