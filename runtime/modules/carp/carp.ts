import { raise } from "../../core/errors";
import type { Site } from "../../core/site";
import { warnWith } from "../../core/warnings";
import { toChars, toInteger } from "../../values/convert";
import { newHash } from "../../values/hash";
import { fromChars } from "../../values/text";
import { LIST, nothing, type Value } from "../../values/value";
import { PackageBuilder } from "../module";
import { describeCall, formatArgument, formatPattern, shorten } from "./arguments";
import { CallStack, culpritLevel, isInternal, traceLevel } from "./callers";
import { backtrace, longMessage, shortMessage, summary } from "./messages";

function warnAndSucceed(site: Site, message: Value): Value {
  warnWith(site, message);
  return 1;
}

function installReports(carp: PackageBuilder): void {
  carp.framedSub("croak", (site, _want, args) => raise(site, shortMessage(args)));
  carp.framedSub("confess", (site, _want, args) => raise(site, longMessage(args)));
  carp.framedSub("carp", (site, _want, args) => warnAndSucceed(site, shortMessage(args)));
  carp.framedSub("cluck", (site, _want, args) => warnAndSucceed(site, longMessage(args)));
  carp.framedSub("shortmess", (_site, _want, args) => shortMessage(args));
  carp.framedSub("longmess", (site, _want, args) => longMessage(args, isInternal(site.hints.package) ? 0 : 1));
}

/** Undocumented, but called by the modules that extend Carp. Their levels count from the sub that calls them. */
function installParts(carp: PackageBuilder): void {
  const stack = (): CallStack => new CallStack(true);
  carp.framedSub("shortmess_heavy", (_site, _want, args) => shortMessage(args));
  carp.framedSub("longmess_heavy", (_site, _want, args) => longMessage(args));
  carp.framedSub("short_error_loc", () => (culpritLevel(stack(), 1) ?? 1) - 1);
  carp.framedSub("long_error_loc", () => traceLevel(stack(), 1) - 1);
  carp.framedSub("ret_summary", (_site, _want, [level, ...parts]) => summary(stack(), toInteger(level) + 1, parts));
  carp.framedSub("ret_backtrace", (_site, _want, [level, ...parts]) => backtrace(stack(), toInteger(level) + 1, parts));
  carp.framedSub("caller_info", (_site, want, [level]) => {
    const call = stack().at(toInteger(level) + 1);
    if (!call) return nothing(want);
    const { hints, line } = call.site;
    const names = { pack: hints.package, file: hints.file, sub: call.sub, sub_name: describeCall(call) };
    const pairs: Value[] = Object.entries(names).flat().map(fromChars);
    pairs.push("line", line, "has_args", call.args() !== undefined);
    pairs.push("evaltext", call.evalText, "is_require", call.isRequire);
    return want === LIST ? pairs : newHash(pairs);
  });
  carp.sub("format_arg", (site, _want, [value]) => fromChars(formatArgument(value, site)));
  carp.sub("str_len_trim", (_site, _want, [text, limit]) => fromChars(shorten(toChars(text), limit).join("")));
}

export default function install(loadedAt: Site): void {
  const carp = new PackageBuilder("Carp", "1.52");
  const settings = { MaxEvalLen: 0, Verbose: 0, CarpLevel: 0, MaxArgLen: 64, MaxArgNums: 8 };
  for (const [name, value] of Object.entries(settings)) carp.scalar(name, value);
  carp.stash.glob("CarpInternal").hash.storePairs(["Carp", 1, "warnings", 1]);
  carp.stash.glob("Internal").hash.storePairs(["Exporter", 1, "Exporter::Heavy", 1]);
  carp.constant("CALLER_OVERRIDE_CHECK_OK", true);
  installReports(carp);
  installParts(carp);
  new PackageBuilder("Regexp").sub("CARP_TRACE", (_site, _want, [pattern]) => formatPattern(pattern));
  carp.exports(loadedAt, {
    byDefault: ["confess", "croak", "carp"],
    onRequest: ["cluck", "verbose", "longmess", "shortmess"],
  });
  carp.array("EXPORT_FAIL", ["verbose"]);
  carp.sub("export_fail", (_site, want, [, symbol]) => {
    carp.scalar("Verbose", symbol);
    return nothing(want);
  });
}
