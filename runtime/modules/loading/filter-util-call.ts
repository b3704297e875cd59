// Source filters written in Perl.
import { callScalar } from "../../core/calls";
import { Code } from "../../core/code";
import { die } from "../../core/errors";
import { perl } from "../../core/interpreter";
import { localScalar } from "../../core/local";
import { callMethod } from "../../core/methods";
import { scopeMark, unwind } from "../../core/scope";
import type { Site } from "../../core/site";
import { owned } from "../../lifetimes/counts";
import { openUnits } from "../../loader/compile";
import { chunkReader, type Reader, type SourceFilter } from "../../loader/filters";
import { internalBytes } from "../../text/utf8";
import { stringify, toChars, toInteger } from "../../values/convert";
import { Referent } from "../../values/referent";
import { referenceTo } from "../../values/scalar";
import { SCALAR, type Value } from "../../values/value";
import { PackageBuilder } from "../module";

interface Running {
  readonly input: Reader;
  /** After `filter_del`, the input passes through. */
  deleted: boolean;
}

/** A sub is called as it is. Anything else is an object of the caller's package, with a method `filter`. */
function asFilter(given: Value, site: Site): Value {
  if (given instanceof Code || (given instanceof Referent && given.blessed)) return given;
  const object = given instanceof Referent ? given : referenceTo(given);
  object.blessed = perl.stash(site.hints.package);
  return object;
}

export default function install(site: Site): void {
  const call = new PackageBuilder("Filter::Util::Call", "1.60");
  const running: Running[] = [];

  function nextChunk(filter: Value, state: Running, at: Site): string | undefined {
    if (state.deleted) return state.input(0);
    const mark = scopeMark();
    localScalar(perl.topic, at).set("");
    running.push(state);
    try {
      const status = filter instanceof Code ? callScalar(filter, at, []) : callMethod(filter, "filter", at, SCALAR);
      const text = internalBytes(stringify(perl.topic.scalar.get()));
      unwind(mark);
      const outcome = toInteger(status as Value);
      return outcome < 0 || (outcome === 0 && text === "") ? undefined : text;
    } finally {
      running.pop();
    }
  }

  /** Appends to `$_`, and returns its new length or zero at the end. */
  function read(size: number): number {
    const piece = running.at(-1)?.input(size);
    if (piece === undefined) return 0;
    const text = toChars(perl.topic.scalar.get()) + piece;
    perl.topic.scalar.set(text);
    return text.length;
  }

  function add(at: Site, given: Value): undefined {
    const filter = owned(asFilter(given, at));
    const sourceFilter: SourceFilter = (input, from) => {
      const state = { input, deleted: false };
      return chunkReader(() => nextChunk(filter, state, from));
    };
    openUnits().at(-1)?.filters.add(sourceFilter);
  }

  function readExact(at: Site, size: number): number {
    if (size <= 0) die(at, "filter_read_exact: size parameter must be > 0");
    let length = read(size);
    while (length > 0 && length < size) length = read(size - length);
    return length === 0 && toChars(perl.topic.scalar.get()) !== "" ? 1 : length;
  }

  function remove(): undefined {
    const state = running.at(-1);
    if (state) state.deleted = true;
  }

  call.sub("filter_add", (at, _want, [given]) => add(at, given), "$");
  call.sub("filter_read", (_at, _want, [size]) => read(toInteger(size)), ";$");
  call.sub("filter_read_exact", (at, _want, [size]) => readExact(at, toInteger(size)), "$");
  call.sub("filter_del", remove, "");
  call.sub("unimport", remove);
  call.exports(site, { byDefault: ["filter_add", "filter_del", "filter_read", "filter_read_exact"] });
}
