import { Code } from "../../core/code";
import { die } from "../../core/errors";
import { perl } from "../../core/interpreter";
import { localScalar } from "../../core/local";
import { callMethod } from "../../core/methods";
import type { Site } from "../../core/site";
import { channelAt } from "../../host/descriptors";
import { EINVAL, fail } from "../../host/errors";
import { syncFile } from "../../host/file-channel";
import { closeFile } from "../../io/close";
import { fcntl, fileno, ioctl, ZERO_BUT_TRUE } from "../../io/control";
import { truncate } from "../../io/files/operations";
import { stat } from "../../io/files/status";
import { globIfHandle, handleGlob } from "../../io/lookup";
import { openFile } from "../../io/open";
import { print, printf, say } from "../../io/print";
import { eof, readLine, readline } from "../../io/readline";
import { ioState } from "../../io/state";
import type { Stream } from "../../io/streams/stream";
import { getc, read, sysread, syswrite } from "../../io/transfers";
import { loadModule } from "../../loader/require";
import { substr } from "../../text/substr";
import { encodeUtf8 } from "../../text/utf8";
import { isTrue, stringify, toChars, toInteger } from "../../values/convert";
import { cellOf, valueOf, valuesOf } from "../../values/scalar";
import { charFromCode } from "../../values/text";
import { LIST, type Value } from "../../values/value";
import { words } from "../extension/arguments";
import { classNameOf, PackageBuilder } from "../module";
import { seekConstants } from "./fcntl-constants";
import { checked, method, newHandleObject, openMode, scoped } from "./handle-methods";
import { addVariables, PER_HANDLE, SHARED } from "./handle-variables";

function fdopen(site: Site, io: Value, source: Value, mode: Value): Value {
  const isNumber = !globIfHandle(source, site) && /^\d+$/.test(toChars(source));
  return openFile(site, io, `${openMode(site, mode)}${isNumber ? "&=" : "&"}`, [source]) === undefined ? undefined : io;
}

function addConstructors(module: PackageBuilder): void {
  module.sub("new", (site, want, [invocant = "IO::Handle", ...rest]) => {
    if (rest.length === 0) return newHandleObject(invocant);
    if (classNameOf(invocant) !== "IO::File" || perl.findGlob("IO::File::new")?.code)
      die(site, `usage: ${classNameOf(invocant)}->new()`);
    loadModule("IO::File", site);
    return callMethod("IO::File", "new", site, want, rest);
  });
  method(module, "new_from_fd", "FD, MODE", (site, _want, [invocant, fd, mode]) =>
    fdopen(site, newHandleObject(invocant), fd, mode),
  );
  method(module, "fdopen", "FD, MODE", (site, _want, [io, fd, mode]) => fdopen(site, io, fd, mode));
  module.sub("_open_mode_string", (site, _want, [mode]) => openMode(site, mode));
  module.install(
    "DESTROY",
    new Code(() => undefined, { package: module.name, name: "DESTROY", native: true, empty: true }),
  );
}

/** The methods that are Perl's own functions. */
function addFunctions(module: PackageBuilder): void {
  for (const [name, builtin] of Object.entries({
    close: closeFile,
    fileno,
    getc,
    eof,
    getline: readLine,
    gets: readLine,
  }))
    method(module, name, "", (site, _want, [io]) => builtin(site, io));
  for (const [name, builtin] of Object.entries({ print, printf, say }))
    method(module, name, "[ARGS]", (site, _want, args) => builtin(site, handleGlob(args[0], site), args.slice(1)));
  for (const [name, builtin] of Object.entries({ fcntl, ioctl }))
    method(module, name, "OP, VALUE", (site, _want, [io, command, argument]) => builtin(site, io, command, argument));
  for (const [name, builtin] of Object.entries({ read, sysread })) {
    module.aliasingSub(
      name,
      checked(module, name, "BUF, LEN [, OFFSET]", (site, _want, [io, buffer, ...rest]) => {
        const [length, offset = 0] = valuesOf(rest);
        return builtin(site, valueOf(io), cellOf(buffer), length, offset);
      }),
    );
  }
  method(module, "opened", "", (site, _want, [io]) => fileno(site, io) !== undefined);
  method(module, "stat", "", (site, want, [io]) => stat(site, want, io));
  method(module, "truncate", "LEN", (site, _want, [io, length]) => truncate(site, io, length));
  method(module, "getlines", "", (site, want, [io]) => {
    return want === LIST
      ? readline(site, want, io)
      : die(site, "Can't call $io->getlines in a scalar context, use $io->getline");
  });
  method(module, "syswrite", "BUF [, LEN [, OFFSET]]", (site, _want, [io, data, length, offset = 0]) => {
    return length === undefined ? syswrite(site, io, data) : syswrite(site, io, data, length, offset);
  });
  method(module, "write", "BUF [, LEN [, OFFSET]]", (site, _want, [io, data, length, offset = 0]) =>
    scoped(() => {
      localScalar(ioState().recordEnd, site).set("");
      return print(site, handleGlob(io, site), [substr(site, data, offset, length ?? stringify(data).length)]);
    }),
  );
}

/** The methods that work on the stream itself. */
function addStreamMethods(module: PackageBuilder): void {
  const onStream = (
    name: string,
    failure: Value,
    body: (stream: Stream, args: Value[], site: Site) => Value,
  ): unknown =>
    module.sub(name, (site, _want, [io, ...args]) => {
      const stream = handleGlob(io, site).slots.io?.stream;
      return stream ? body(stream, args, site) : (fail(EINVAL) ?? failure);
    });
  onStream("flush", undefined, (stream) => (stream.synchronize() && stream.flush() ? ZERO_BUT_TRUE : undefined));
  onStream("error", 1, (stream) => Number(stream.failure !== 0));
  onStream("clearerr", -1, (stream) => (stream.clearError(), 0));
  onStream("untaint", -1, () => 0);
  onStream("sync", undefined, (stream) => {
    const fd = channelAt(stream.fd)?.fd;
    return fd !== undefined && syncFile(fd) ? ZERO_BUT_TRUE : undefined;
  });
  onStream("blocking", undefined, (stream, given) => {
    const channel = channelAt(stream.fd);
    const old = channel && Number(!channel.nonBlocking);
    if (channel && given.length > 0) channel.nonBlocking = !isTrue(given[0]);
    return old;
  });
  onStream("ungetc", -1, (stream, [value], site) => {
    const code = toInteger(value);
    if (code < 0) die(site, "Negative character number in ungetc");
    if (code > 0xff && !stream.utf8) die(site, "Wide character number in ungetc");
    stream.unread(stream.utf8 ? encodeUtf8(charFromCode(code)) : charFromCode(code));
    return code;
  });
  for (const name of ["setbuf", "setvbuf"])
    module.sub(name, (site) => die(site, `IO::Handle::${name} not implemented on this architecture`));
}

export default function install(loadedAt: Site): void {
  const module = new PackageBuilder("IO::Handle", "1.48");
  for (const name of ["Carp", "IO", "Symbol"]) loadModule(name, loadedAt);
  addConstructors(module);
  addFunctions(module);
  addVariables(module);
  addStreamMethods(module);
  const constants = { ...seekConstants(), _IOFBF: 0, _IOLBF: 1, _IONBF: 2 };
  for (const [name, value] of Object.entries(constants)) module.constant(name, value);
  module.sub("constant", (_site, _want, [name]) => new Map(Object.entries(constants)).get(toChars(name)));
  const functions = words(
    "autoflush input_line_number format_write print printf say getline getlines printflush flush",
  );
  module.exports(loadedAt, { onRequest: [...functions, ...Object.keys({ ...PER_HANDLE, ...SHARED, ...constants })] });
}
