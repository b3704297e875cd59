// What in a file's text shows that it needs exact lifetimes. Words count inside strings too, since class builders
// generate destructors.

/** The text without its POD, whole-line comments and anything after `__END__`. */
export function codeOnly(text: string): string {
  const end = text.search(/^__END__\b/m);
  return (end < 0 ? text : text.slice(0, end))
    .replace(/^=[a-zA-Z][^]*?(?:^=cut\b|$(?![^]))/gm, "")
    .replace(/^[ \t]*#.*/gm, "");
}

const EMPTY_DESTRUCTOR = /\bsub\s+DESTROY\s*\{\s*(?:(?:return|1)\s*;?\s*)?\}/g;
/** An `AUTOLOAD` that passes over `DESTROY` mentions it too. */
const DESTROY_IN_TEST = /(?:\b(?:eq|ne)\s*['"][\w:]*DESTROY['"]|[=!]~\s*m?\/[^/\n]*DESTROY[^/\n]*\/)/g;
const LIFETIME_WORDS = /\b(?:DESTROY|DEMOLISH|weaken|untie|fieldhash(?:es)?|SvREFCNT|refcount)\b/;
/** Handles that are objects from birth, and so have no scope to close with. */
const HANDLE_MAKERS =
  /\b(?:IO::(?:File|Handle|Pipe|Dir)|FileHandle|DirHandle)\s*->\s*new|\bnew\s+(?:IO::\w+|FileHandle)\b|\bgensym\b|\blocal\s*\(?\s*\*\w+\s*[;,)}]/;

const OPENS = /\b(?:open|sysopen|opendir|pipe)\b\s*\(?\s*(?:(my|local|our)\s*\(?\s*)?\$(\w*)/g;
const HANDLE_FUNCTIONS =
  "open|sysopen|opendir|close|closedir|print|printf|say|binmode|eof|read|readline|readdir|rewinddir|sysread|syswrite|" +
  "seek|sysseek|tell|getc|fileno|flock|truncate|stat|write|my|defined|if|unless";
const AS_HANDLE = new RegExp(`(?:<|\\b(?:${HANDLE_FUNCTIONS})\\s*\\(?\\s*\\{?\\s*|-[a-zA-Z]\\s+)$`);
const LONGEST_LEAD = 24;

/** Whether a handle in this variable is ever used other than by name in an I/O operation. */
function escapes(code: string, name: string): boolean {
  for (const { index } of code.matchAll(new RegExp(`\\$${name}\\b(?!\\s*->\\s*\\w)`, "g"))) {
    if (!AS_HANDLE.test(code.slice(Math.max(0, index - LONGEST_LEAD), index))) return true;
  }
  return false;
}

function hasEscapingHandle(code: string): boolean {
  const names = new Set<string>();
  for (const [, declarator, name] of code.matchAll(OPENS)) {
    // Without counts, only a handle that its own `open` declares is closed with its scope.
    if (declarator !== "my" && !names.has(name)) return true;
    names.add(name);
  }
  return [...names].some((name) => escapes(code, name));
}

/** Takes the result of `codeOnly`. */
export function needsExactLifetimes(code: string): boolean {
  const telling = code.includes("DESTROY") ? code.replace(EMPTY_DESTRUCTOR, "").replace(DESTROY_IN_TEST, "") : code;
  return LIFETIME_WORDS.test(telling) || HANDLE_MAKERS.test(code) || hasEscapingHandle(code);
}

export const needsPads = (code: string): boolean => /\b(?:PadWalker|Devel::LexAlias)\b/.test(code);
