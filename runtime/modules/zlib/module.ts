// The C half of Compress::Raw::Zlib.
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { fromBuffer, toBuffer } from "../../host/bytes";
import { isTrue, toChars, toInteger } from "../../values/convert";
import { Referent } from "../../values/referent";
import { cellOf, ReadOnly, type Scalar, ScalarRef, valueOf } from "../../values/scalar";
import { Dual, flaggedIf, isBytes, Text } from "../../values/text";
import { LIST, type Result, type Slot, type Value, type Want } from "../../values/value";
import { defineAliasingSubs, defineSubs } from "../extension/arguments";
import { OpaqueClass } from "../extension/opaque";
import { PackageBuilder } from "../module";
import { adler32, combineAdler32, combineCrc32, crc32 } from "./checksums";
import { Deflater, Flag, Inflater, type Outcome, type Stream } from "./streams";

const NAME = "Compress::Raw::Zlib";

// prettier-ignore
const CONSTANTS: Record<string, string | number> = {
  ZLIB_VERSION: "1.2.13", ZLIB_VERNUM: 0x12d0, OS_CODE: 3, MAX_MEM_LEVEL: 9, MAX_WBITS: 15, Z_DEFLATED: 8, Z_NULL: 0,
  Z_BINARY: 0, Z_ASCII: 1, Z_UNKNOWN: 2,
  Z_DEFAULT_COMPRESSION: -1, Z_NO_COMPRESSION: 0, Z_BEST_SPEED: 1, Z_BEST_COMPRESSION: 9,
  Z_DEFAULT_STRATEGY: 0, Z_FILTERED: 1, Z_HUFFMAN_ONLY: 2, Z_RLE: 3, Z_FIXED: 4,
  Z_NO_FLUSH: 0, Z_PARTIAL_FLUSH: 1, Z_SYNC_FLUSH: 2, Z_FULL_FLUSH: 3, Z_FINISH: 4, Z_BLOCK: 5, Z_TREES: 6,
  Z_NEED_DICT: 2, Z_STREAM_END: 1, Z_OK: 0, Z_ERRNO: -1, Z_STREAM_ERROR: -2, Z_DATA_ERROR: -3, Z_MEM_ERROR: -4,
  Z_BUF_ERROR: -5, Z_VERSION_ERROR: -6,
};

/** From `Z_NEED_DICT` down. */
const MESSAGES = [
  "need dictionary",
  "stream end",
  "",
  "file error",
  "stream error",
  "data error",
  "insufficient memory",
  "buffer error",
];
/** The sizes of C's types on 64-bit Linux. */
const COMPILE_FLAGS = 0xa9;

const deflaters = new OpaqueClass<Deflater>(`${NAME}::deflateStream`);
const inflaters = new OpaqueClass<Inflater>(`${NAME}::inflateStream`);

const statusValue = (status: number): Value => new Dual(status, MESSAGES[2 - status]);
const integers = (values: Value[]): number[] => values.map((value) => toInteger(value));

/** A buffer is a variable, or a reference to one. */
function bufferCell(slot: Slot, operation: string, site: Site): Scalar {
  const value = valueOf(slot);
  if (!(value instanceof Referent)) return cellOf(slot);
  if (!(value instanceof ScalarRef)) die(site, `${operation}: buffer parameter is not a SCALAR reference`);
  if (value.type === "REF") die(site, `${operation}: buffer parameter is a reference to a reference`);
  return value.target;
}

function dataOf(slot: Slot, description: string, site: Site): Uint8Array {
  const chars = toChars(valueOf(slot));
  return isBytes(chars) ? toBuffer(chars) : die(site, `Wide character in ${NAME}::${description}`);
}

function deliver(stream: Stream, [status, output]: Outcome, target: Slot, operation: string, site: Site): Value {
  const cell = bufferCell(target, operation, site);
  if (cell.findMagic(ReadOnly)) die(site, `${operation}: buffer parameter is read-only`);
  const before = stream.flags & Flag.append ? toChars(cell.get()) : "";
  cell.set(flaggedIf(cell.get() instanceof Text, before + fromBuffer(output)), site);
  return statusValue(status);
}

function opened<State>(kind: OpaqueClass<State>, stream: State, status: number, want: Want): Result {
  const object = status === 0 ? kind.create(stream) : undefined;
  return want === LIST ? [object, statusValue(status)] : object;
}

/** The package of a kind of stream, with the methods that only report. */
function streamPackage<State extends Stream>(
  kind: OpaqueClass<State>,
  own: Record<string, (stream: State) => Value>,
): PackageBuilder {
  const home = new PackageBuilder(kind.name);
  const readers: typeof own = {
    crc32: (stream) => stream.crc,
    adler32: (stream) => stream.adler,
    dict_adler: (stream) => stream.dictionaryAdler,
    total_in: (stream) => stream.z.total_in,
    total_out: (stream) => stream.z.total_out,
    compressedBytes: (stream) => stream.compressedBytes,
    uncompressedBytes: (stream) => stream.uncompressedBytes,
    status: (stream) => stream.status,
    msg: (stream) => stream.z.msg || undefined,
    get_Bufsize: (stream) => stream.bufferSize,
    ...own,
  };
  for (const [name, read] of Object.entries(readers))
    home.sub(name, (site, _want, [self]) => read(kind.stateOf(self, site)));
  return home;
}

function installDeflater(): void {
  const home = streamPackage(deflaters, {
    get_Level: (stream) => stream.level,
    get_Strategy: (stream) => stream.strategy,
    deflateReset: (stream) => statusValue(stream.reset()),
  });
  defineAliasingSubs(home, {
    "deflate(s, buf, output)": (site, _want, [self, input, output]) => {
      const stream = deflaters.stateOf(valueOf(self), site);
      const data = dataOf(bufferCell(input, "deflate", site), "Deflate::deflate input parameter", site);
      return deliver(stream, stream.deflate(data, 0), output, "deflate", site);
    },
    "flush(s, output, f=Z_FINISH)": (site, _want, [self, output, mode = CONSTANTS.Z_FINISH]) => {
      const stream = deflaters.stateOf(valueOf(self), site);
      return deliver(stream, stream.deflate(new Uint8Array(0), toInteger(valueOf(mode))), output, "flush", site);
    },
  });
  defineSubs(home, {
    "_deflateParams(s, flags, level, strategy, bufsize)": (site, _want, [self, ...settings]) => {
      const stream = deflaters.stateOf(self, site);
      const [given, level, strategy, size] = integers(settings);
      if (given & 4) stream.bufferSize = size;
      return statusValue(
        given & 3 && stream.retune(given & 1 ? level : stream.level, given & 2 ? strategy : stream.strategy),
      );
    },
    "deflateTune(s, good_length, max_lazy, nice_length, max_chain)": (site, _want, [self, ...settings]) =>
      deflaters.stateOf(self, site).tune(integers(settings)),
  });
}

function installInflater(): void {
  const home = streamPackage(inflaters, {
    inflateCount: (stream) => stream.count,
    get_Append: (stream) => (stream.flags & Flag.append) !== 0,
    inflateReset: (stream) => statusValue(stream.reset()),
  });
  defineAliasingSubs(home, {
    "inflate(s, buf, output, eof=FALSE)": (site, _want, [self, input, output]) => {
      const stream = inflaters.stateOf(valueOf(self), site);
      const source = bufferCell(input, "inflate", site);
      if (stream.flags & Flag.consumeInput && source.findMagic(ReadOnly))
        die(site, `${NAME}::Inflate::inflate input parameter cannot be read-only when ConsumeInput is specified`);
      const outcome = stream.inflate(dataOf(source, "Inflate::inflate input parameter", site));
      if (stream.flags & (Flag.consumeInput | Flag.limitOutput))
        source.set(toChars(source.get()).slice(stream.z.next_in), site);
      return deliver(stream, outcome, output, "inflate", site);
    },
  });
  home.sub("set_Append", (site, _want, [self, mode]) => {
    const stream = inflaters.stateOf(self, site);
    const { flags } = stream;
    stream.flags = isTrue(mode) ? flags | Flag.append : flags & ~Flag.append;
    return (flags & Flag.append) !== 0;
  });
  home.sub("inflateSync", (site) => die(site, `${NAME}: inflateSync is not supported`));
}

export default function install(): void {
  const zlib = new PackageBuilder(NAME);
  zlib.scalar("gzip_os_code", CONSTANTS.OS_CODE);
  defineSubs(zlib, {
    "constant(sv)": (_site, _want, [name]) => {
      const key = toChars(name);
      return Object.hasOwn(CONSTANTS, key) ? [undefined, CONSTANTS[key]] : `${key} is not a valid Zlib macro\n`;
    },
    "zlib_version()": () => CONSTANTS.ZLIB_VERSION,
    "ZLIB_VERNUM()": () => CONSTANTS.ZLIB_VERNUM,
    "zlibCompileFlags()": () => COMPILE_FLAGS,
    "crc32(sv, crc=0, offset=0)": (site, _want, [buffer, crc, offset]) => {
      const data = dataOf(bufferCell(buffer, "crc", site), "crc32", site);
      if (toInteger(offset) < 0 || toInteger(offset) > data.length) die(site, `Offset out of range in ${NAME}::crc32`);
      return crc32(data.subarray(toInteger(offset)), toInteger(crc));
    },
    "adler32(sv, ...)": (site, _want, [buffer, adler = 1]) =>
      adler32(dataOf(bufferCell(buffer, "adler", site), "adler32", site), toInteger(adler)),
    "crc32_combine(crc1, crc2, len2)": (_site, _want, [a, b, size]) =>
      combineCrc32(toInteger(a), toInteger(b), toInteger(size)),
    "adler32_combine(adler1, adler2, len2)": (_site, _want, [a, b, size]) =>
      combineAdler32(toInteger(a), toInteger(b), toInteger(size)),
    "_deflateInit(flags, level, method, windowBits, memLevel, strategy, bufSize, dictionary)": (site, want, args) => {
      const stream = new Deflater(toInteger(args[0]), toInteger(args[6]));
      // The misspelling is perl's.
      const dictionary = dataOf(args[7], "Deflate::new dicrionary parameter", site);
      return opened(deflaters, stream, stream.start(integers(args.slice(1, 6)), dictionary), want);
    },
    "_inflateInit(flags, windowBits, bufSize, dictionary)": (site, want, [flags, windowBits, size, dictionary]) => {
      const stream = new Inflater(toInteger(flags), toInteger(size));
      return opened(
        inflaters,
        stream,
        stream.start(toInteger(windowBits), dataOf(dictionary, "Inflate::new", site)),
        want,
      );
    },
    "_inflateScanInit(...)": (site) => die(site, `${NAME}::InflateScan is not supported`),
  });
  installDeflater();
  installInflater();
}
