// The switches that act on the interpreter. They are plain data, so a built program can carry those of its `#!` line.
import { perl } from "../core/interpreter";
import { hasUtf8Locale } from "../host/host";
import { decodeUtf8Verbatim } from "../text/utf8";
import { fromChars, Text } from "../values/text";
import { ioState, STANDARD_HANDLES } from "./state";

export interface Settings {
  /** `-w`, and `-W` or `-X`. */
  warn?: boolean;
  forcedWarnings?: boolean;
  /** `$/` from `-0`, where null is undef, and `$\` from `-l`. */
  recordSeparator?: string | null;
  recordEnd?: string | null;
  /** `-i`. */
  inPlace?: string;
  /** `-s`. */
  readsSwitches?: boolean;
  /** `-C`, as `${^UNICODE}` gives it. */
  unicode?: number;
}

/** The letters of `-C`. */
export const UnicodeFlag = { I: 1, O: 2, E: 4, S: 7, i: 8, o: 16, D: 24, A: 32, L: 64, a: 256 } as const;

/** The flags that are in force: under `L`, none unless the locale is a UTF-8 one. */
export const activeUnicode = ({ unicode = 0 }: Settings): number =>
  unicode & UnicodeFlag.L && !hasUtf8Locale() ? 0 : unicode;

/** Call it once `@ARGV` is set. */
export function applySettings(settings: Settings): void {
  const store = (name: string, value: string | null | undefined): unknown =>
    value !== undefined && perl.main.glob(name).scalar.set(value === null ? undefined : fromChars(value));
  perl.warnFlag ||= settings.warn ?? false;
  perl.forcedWarnings = settings.forcedWarnings;
  store("/", settings.recordSeparator);
  store("\\", settings.recordEnd);
  store("\t", settings.inPlace);
  if (settings.readsSwitches) takeSwitches();
  ioState().unicodeFlags = settings.unicode ?? 0;
  if (settings.unicode) applyUnicode(activeUnicode(settings));
}

function takeSwitches(): void {
  const args = ioState().argv.array;
  for (let arg; typeof (arg = args.fetch(0)) === "string" && /^-./s.test(arg);) {
    args.shift();
    if (arg === "--") return;
    const [, name, value] = /^-([^=]*)(?:=(.*))?$/s.exec(arg)!;
    perl.glob(name.replaceAll("-", "_")).scalar.set(value ?? 1);
  }
}

function applyUnicode(flags: number): void {
  STANDARD_HANDLES.forEach((name, fd) => {
    const { stream } = perl.main.glob(name).io;
    if (stream && flags & (1 << fd)) stream.utf8 = true;
  });
  const args = ioState().argv.array;
  if (flags & UnicodeFlag.A) args.assign(args.values().map((arg) => new Text(decodeUtf8Verbatim(arg as string))));
}
