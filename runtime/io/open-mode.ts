// Reading what `open` was asked for.
import { die } from "../core/errors";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { O_APPEND, O_CREAT, O_RDONLY, O_RDWR, O_TRUNC, O_WRONLY } from "../host/open-flags";
import type { Value } from "../values/value";
import { parseLayers } from "./streams/layers";

export interface OpenRequest {
  /** A `duplicate` is `>&`, an `alias` is `>&=`, and `standard` is the name `-`. */
  readonly kind: "file" | "pipe" | "duplicate" | "alias" | "standard";
  /** As `sysopen` would take them. */
  readonly flags: number;
  readonly layers: string;
  /** The file, handle or command. */
  readonly targets: Value[];
  /** The target was an argument of its own. */
  readonly isSeparate?: boolean;
}

function flagsFor(sign: string): number {
  const writing = sign.endsWith(">>") ? O_CREAT | O_APPEND : sign.endsWith(">") ? O_CREAT | O_TRUNC : 0;
  return writing | (sign.startsWith("+") ? O_RDWR : writing ? O_WRONLY : O_RDONLY);
}

const trim = (text: string): string => text.replace(/^[ \t-\r]+|[ \t-\r]+$/g, "");

const duplication = (sign: string): OpenRequest["kind"] => (sign === "&" ? "duplicate" : "alias");

/** The form with a separate mode. */
export function parseMode(site: Site, mode: string, targets: Value[]): OpenRequest {
  if (mode === "<" && targets.length === 1) return { kind: "file", flags: O_RDONLY, layers: "", targets };
  const [, pipe, sign, dup, layers] = /^(?:(-\||\|-)|(\+?(?:<|>>?))(&=?)?)\s*(.*)$/s.exec(trim(mode)) ?? [];
  if (pipe) return { kind: "pipe", flags: pipe === "-|" ? O_RDONLY : O_WRONLY, layers, targets };
  if (!sign || (/^[^:\w]/.test(layers) && !parseLayers(site, layers))) die(site, `Unknown open() mode '${mode}'`);
  if (targets.length > 1) die(site, `More than one argument to ${dup ? `'${sign[0]}&' open` : "open(,':perlio')"}`);
  return { kind: dup ? duplication(dup) : "file", flags: flagsFor(sign), layers, targets, isSeparate: true };
}

/** The form with the mode and the name in one string. */
export function parseSpecification(site: Site, specification: string): OpenRequest {
  const text = trim(specification);
  const request = (kind: OpenRequest["kind"], flags: number, target: string): OpenRequest => ({
    kind,
    flags,
    layers: "",
    targets: [trim(target)],
  });
  if (text.startsWith("|")) {
    if (text.length > 1 && text.endsWith("|")) warnIf(site, "pipe", "Can't open bidirectional pipe");
    return request("pipe", O_WRONLY, text.slice(1).replace(/\|$/, ""));
  }
  const [, sign, dup, name] = /^(?:(\+?(?:<|>>?))(&=?)?)?(.*)$/s.exec(text)!;
  if (!sign && text.endsWith("|")) return request("pipe", O_RDONLY, text.slice(0, -1));
  return request(dup ? duplication(dup) : trim(name) === "-" ? "standard" : "file", flagsFor(sign ?? "<"), name);
}
