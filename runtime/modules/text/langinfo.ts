// I18N::Langinfo, for the C locale. Only the character set follows the environment.
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { environmentLocale } from "../../host/host";
import { DAY_NAMES, MONTH_NAMES } from "../../time/calendar";
import { toInteger } from "../../values/convert";
import { PackageBuilder } from "../module";

const CODESET = 14;

function series(prefix: string, first: number, names: string[], length = Infinity): [string, number, string][] {
  return names.map((name, i) => [`${prefix}_${i + 1}`, first + i, name.slice(0, length)]);
}

/** Each item's name, its number in the GNU C library, and its text. */
const items = (): [string, number, string][] => [
  ["CODESET", CODESET, "ANSI_X3.4-1968"],
  ["RADIXCHAR", 0x10000, "."],
  ["THOUSEP", 0x10001, ""],
  ...series("ABDAY", 0x20000, DAY_NAMES, 3),
  ...series("DAY", 0x20007, DAY_NAMES),
  ...series("ABMON", 0x2000e, MONTH_NAMES, 3),
  ...series("MON", 0x2001a, MONTH_NAMES),
  ["AM_STR", 0x20026, "AM"],
  ["PM_STR", 0x20027, "PM"],
  ["D_T_FMT", 0x20028, "%a %b %e %H:%M:%S %Y"],
  ["D_FMT", 0x20029, "%m/%d/%y"],
  ["T_FMT", 0x2002a, "%H:%M:%S"],
  ["T_FMT_AMPM", 0x2002b, "%I:%M:%S %p"],
  ["ERA", 0x2002c, ""],
  ["ERA_D_FMT", 0x2002e, ""],
  ["ALT_DIGITS", 0x2002f, ""],
  ["ERA_D_T_FMT", 0x20030, ""],
  ["ERA_T_FMT", 0x20031, ""],
  ["CRNCYSTR", 0x4000f, "-"],
  ["YESEXPR", 0x50000, "^[yY]"],
  ["NOEXPR", 0x50001, "^[nN]"],
  ["YESSTR", 0x50002, ""],
  ["NOSTR", 0x50003, ""],
];

function characterSet(): string | undefined {
  const named = /\.([^@]+)/.exec(environmentLocale())?.[1];
  return named?.toUpperCase().replace(/^UTF8$/, "UTF-8");
}

export default function install(site: Site): void {
  const module = new PackageBuilder("I18N::Langinfo", "0.21");
  const known = items();
  for (const [name, number] of known) module.constant(name, number);
  module.sub(
    "langinfo",
    (site, _want, args) => {
      const wanted = toInteger(args.length > 0 ? args[0] : perl.topic.scalar.get(), site);
      return (wanted === CODESET ? characterSet() : undefined) ?? known.find((item) => item[1] === wanted)?.[2] ?? "";
    },
    "_",
  );
  module.exports(site, { byDefault: ["langinfo"], onRequest: known.map(([name]) => name) });
}
