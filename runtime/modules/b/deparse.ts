// B::Deparse's `coderef2text`. With no op tree to rebuild a sub from, it gives the text that the sub was written as.
import { Code } from "../../core/code";
import { die } from "../../core/errors";
import { Hint, type Hints } from "../../core/hints";
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { blessInto } from "../../lifetimes/global";
import { toChars } from "../../values/convert";
import { newHash } from "../../values/hash";
import { fromChars } from "../../values/text";
import { decodeUtf8Loosely } from "../../text/utf8";
import type { Value } from "../../values/value";
import { PackageBuilder } from "../module";
import { strictures } from "../pragmas/strict";

/** What the text needs from its surroundings to mean the same elsewhere. */
function pragmasOf({ package: name, bits, warnings }: Hints): string {
  const statements = [
    name !== "main" && `package ${name}`,
    warnings?.startsWith("\x55") && "use warnings",
    strictures.every(({ bit }) => bits & bit) && "use strict",
    bits & Hint.integer && "use integer",
  ];
  return statements.map((statement) => (statement ? ` ${statement};` : "")).join("");
}

function textOf(code: Code, site: Site): Value {
  const { span, source, prototype, site: home } = code.info;
  if (!code.defined || !span) return `${prototype === undefined ? "" : `(${prototype}) `};`;
  let text = source?.text.slice(span[0], span[1] + 1).trimStart() ?? "";
  if (!/^[({:].*\}$/s.test(text)) die(site, `Can't deparse &${code.fullName}: its source text was not kept`);
  if (home!.hints.bits & Hint.utf8 && !source!.wide) text = decodeUtf8Loosely(text);
  const pragmas = pragmasOf(home!.hints);
  return fromChars(text.replace(/^(?:\([^(){]*\)\s*)?\{/, (start) => start + pragmas));
}

export default function install(): void {
  const deparse = new PackageBuilder("B::Deparse", "1.64");
  deparse.sub("new", (_site, _want, [className]) => {
    const deparser = newHash();
    blessInto(deparser, perl.stash(toChars(className)));
    return deparser;
  });
  // Text is given as it was written, so the pragmas that the reader will have in force change nothing.
  deparse.sub("ambient_pragmas", () => undefined);
  deparse.sub("coderef2text", (site, _want, [, code]) =>
    code instanceof Code ? textOf(code, site) : die(site, "Usage: ->coderef2text(CODEREF)"),
  );
}
