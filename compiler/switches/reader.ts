// Reading perl's switches, wherever they are written.
import { die } from "../../runtime/core/errors";
import { NOWHERE, type Site } from "../../runtime/core/site";
import { warn } from "../../runtime/core/warnings";
import { UnicodeFlag } from "../../runtime/io/settings";
import type { Options } from "./options";

type Origin = "command" | "shebang" | "environment";

const UNSUPPORTED: Record<string, string | undefined> = {
  T: "there are no taint checks",
  t: "there are no taint checks",
  d: "use Node's inspector to debug",
  u: "Node cannot dump its core",
};

/** Reads one group of switches, such as `-lane`. */
export class SwitchReader {
  private rest = "";

  /** `nextWord` gives the argument that follows, for a switch that takes one. */
  constructor(
    private readonly options: Options,
    private readonly origin: Origin,
    private readonly site: Site,
    private readonly nextWord: () => string | undefined = () => undefined,
  ) {}

  /** `group` starts after the `-`. */
  read(group: string): void {
    for (this.rest = group; this.rest !== "";) {
      const letter = this.take(/^[^]/);
      if (/\s/.test(letter)) this.rest = /^\s*-(.*)/s.exec(this.rest)?.[1] ?? "";
      else if (this.origin === "shebang" && /[-*]/.test(letter)) return;
      else this.apply(letter);
    }
  }

  private take(pattern: RegExp): string {
    const taken = pattern.exec(this.rest)?.[0] ?? "";
    this.rest = this.rest.slice(taken.length);
    return taken;
  }

  private refuse(message: string): never {
    die(this.site, message);
  }

  private apply(letter: string): unknown {
    const { options, origin } = this;
    const { settings } = options;
    if (UNSUPPORTED[letter]) this.refuse(`The -${letter} switch is not supported: ${UNSUPPORTED[letter]}`);
    if (origin === "shebang" && /[eESVx]/.test(letter)) this.refuse(`Can't emulate -${letter} on #! line`);
    switch (letter) {
      case "0":
        return (settings.recordSeparator = this.recordSeparator());
      case "g":
        return (settings.recordSeparator = null);
      case "l":
        options.chomps = true;
        return (settings.recordEnd = this.recordEnd());
      case "F":
      case "a":
        if (letter === "F") options.separator = this.take(/^\S*/);
        options.splits = true;
        return (options.loop ??= "read");
      case "n":
        return (options.loop ??= "read");
      case "p":
        return (options.loop = "print");
      case "c":
        return (options.checkOnly = true);
      case "C":
        return (settings.unicode = this.unicodeFlags());
      case "E":
      case "e":
        options.features ||= letter === "E";
        return (options.code ??= []).push(
          this.take(/^.*/s) || (this.nextWord() ?? this.refuse(`No code specified for -${letter}`)),
        );
      case "i":
        return (settings.inPlace = this.take(/^\S*/));
      case "I":
        return options.includes.push(this.directory());
      case "M":
      case "m":
        return options.uses.push(this.useStatement(letter));
      case "s":
        return (settings.readsSwitches = true);
      case "S":
        return (options.searchesPath = true);
      case "w":
        return (settings.warn = true);
      case "W":
      case "X":
        return (settings.forcedWarnings = settings.warn = letter === "W");
      case "x":
        return (options.embedded = this.take(/^.*/s));
      case "v":
      case "V":
      case "h":
      case "?":
        return (options.inquiry ??= letter + this.take(/^:.*/s));
      case "D":
        warn(NOWHERE, "Recompile perl with -DDEBUGGING to use -D switch (did you mean -d ?)\n");
        return this.take(/^\w*/);
      case "f":
      case "U":
        return;
      default:
        if (origin === "shebang") this.refuse(`Can't emulate -${letter} on #! line`);
        this.refuse(`Unrecognized switch: -${letter}${this.rest}  (-h will show valid options)`);
    }
  }

  private recordSeparator(): string | null {
    const hex = this.take(/^x[\da-f]+/i);
    if (hex) return String.fromCodePoint(Math.min(parseInt(hex.slice(1), 16), 0x10ffff));
    const digits = this.take(/^[0-7]{0,3}/);
    const code = parseInt(`0${digits}`, 8);
    return code > 0xff ? null : code === 0 && digits !== "" ? "" : String.fromCharCode(code);
  }

  private recordEnd(): string | null {
    const digits = this.take(/^0?[0-7]{0,3}/);
    if (digits) return String.fromCharCode(parseInt(digits, 8) & 0xff);
    const { recordSeparator = "\n" } = this.options.settings;
    return recordSeparator === "" ? "\n\n" : recordSeparator;
  }

  private unicodeFlags(): number {
    return parseUnicodeFlags(this.take(/^\S*/), this.site);
  }

  private directory(): string {
    const written = this.origin === "shebang" ? this.take(/^\s*\S+(?:\s+[^-\s]\S*)*/).trim() : this.take(/^.*/s);
    return written || this.nextWord() || this.refuse("No directory specified for -I");
  }

  private useStatement(letter: string): string {
    const text = this.take(/^.*/s);
    if (this.origin === "shebang") this.refuse(`Too late for "-${letter}${text}" option`);
    if (text === "") this.refuse(`Missing argument to -${letter}`);
    const [, minus, name, rest] = /^(-?)([\w:]*)(.*)$/s.exec(text)!;
    if (text === "-") this.refuse(`Missing argument to -${letter}-`);
    if (name === "") this.refuse(`Module name required with -${letter} option`);
    if (name.replaceAll("::", "").includes(":"))
      this.refuse(`Invalid module name ${name} with -${letter} option: contains single ':'`);
    const start = `${minus ? "no" : "use"} ${name}`;
    if (rest.startsWith("=")) return `${start} split(/,/,q\0${rest.slice(1)}\0);`;
    if (letter === "m" && rest !== "") this.refuse(`Can't use '${rest[0]}' after -mname`);
    return `${start}${letter === "m" ? " ()" : rest};`;
  }
}

const ALL_UNICODE_FLAGS = 0x1ff;

/** The argument of `-C`, or the value of `PERL_UNICODE`. */
export function parseUnicodeFlags(text: string, site: Site): number {
  if (text === "") return UnicodeFlag.S | UnicodeFlag.D | UnicodeFlag.L;
  if (/^\d/.test(text)) {
    if (!/^(?:0|[1-9]\d*)$/.test(text)) die(site, `Invalid number '${text}' for -C option.\n`);
    const unknown = Number(text) & ~ALL_UNICODE_FLAGS;
    return unknown === 0 ? Number(text) : die(site, `Unknown Unicode option value ${unknown}`);
  }
  const flagOf = (letter: string): number =>
    (UnicodeFlag as Record<string, number | undefined>)[letter] ??
    die(site, `Unknown Unicode option letter '${letter}'`);
  return [...text].reduce((flags, letter) => flags | flagOf(letter), 0);
}
