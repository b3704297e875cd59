// Storable.
import { die } from "../../core/errors";
import { perInterpreter } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { type Channel, readChannel, writeChannel } from "../../host/channel";
import { lastError } from "../../host/errors";
import { openFile } from "../../host/file-channel";
import { readFile, removeFile, truncateFile } from "../../host/files";
import { O_APPEND, O_CREAT, O_RDONLY, O_TRUNC, O_WRONLY } from "../../host/open-flags";
import { lockFile } from "../../host/pipes";
import type { Stream } from "../../io/streams/stream";
import { bytesOf } from "../../io/names";
import { toChars, toInteger } from "../../values/convert";
import { Referent } from "../../values/referent";
import { isBytes } from "../../values/text";
import type { Value } from "../../values/value";
import { defineSubs, setting, words } from "../extension/arguments";
import { streamOf } from "../extension/files";
import { PackageBuilder } from "../module";
import { cloneOrdinary } from "./clone";
import { BLESS_OK, FILE_MAGIC, MAJOR, MINOR, TIE_OK } from "./format";
import { Image } from "./image";
import { Output } from "./output";
import { describeHeader } from "./read-magic";
import { Reader } from "./reader";
import { Writer } from "./writer";

/** What hooks may ask about. */
const state = perInterpreter(() => ({ storing: false, retrieving: false, network: false }));

function during<T>(activity: "storing" | "retrieving", body: () => T): T {
  const { storing, retrieving } = state();
  Object.assign(state(), { storing: false, retrieving: false, [activity]: true });
  try {
    return body();
  } finally {
    Object.assign(state(), { storing, retrieving });
  }
}

function freeze(root: Value, network: boolean, site: Site, cloning = false): string {
  if (!(root instanceof Referent)) die(site, cloning ? "Not a reference" : "not a reference");
  state().network = network;
  return during("storing", () => new Writer(site, new Output(network), cloning).freeze(root));
}

function retrieve(image: Image, flags: Value, cloning = false): Value {
  const reader = new Reader(image, toInteger(flags ?? setting("Storable::flags")), cloning);
  image.readHeader();
  state().network = image.network;
  return during("retrieving", () => reader.thaw());
}

function thaw(frozen: Value, flags: Value, site: Site, cloning = false): Value {
  if (frozen === undefined) return undefined;
  const bytes = toChars(frozen, site);
  if (!isBytes(bytes)) die(site, "Frozen string corrupt - contains characters outside 0-255");
  return retrieve(new Image(bytes, "string", site), flags, cloning);
}

/** Opens a file, with a lock if asked, for as long as `use` runs. */
function withFile<T>(path: string, flags: number, locking: boolean, site: Site, use: (channel: Channel) => T): T {
  const channel = openFile(path, flags);
  if (!channel)
    die(site, `can't ${flags === O_RDONLY ? "open" : locking ? "write into" : "create"} ${path}: ${lastError()}`);
  try {
    const lock = flags === O_RDONLY ? "shared" : "exclusive";
    if (locking && !lockFile(channel, lock, true)) die(site, `can't get ${lock} lock on ${path}: ${lastError()}`);
    return use(channel);
  } finally {
    channel.close();
  }
}

function storeFile(args: Value[], network: boolean, locking: boolean, site: Site): Value {
  if (args.length !== 2) die(site, args[0] instanceof Referent ? "wrong argument number" : "not a reference");
  const [image, path] = [FILE_MAGIC + freeze(args[0], network, site), bytesOf(args[1])];
  const flags = O_WRONLY | O_CREAT | (locking ? O_APPEND : O_TRUNC);
  const written = withFile(
    path,
    flags,
    locking,
    site,
    (file) => (!locking || truncateFile(file.fd!, 0)) && writeChannel(file, image),
  );
  if (!written) removeFile(path);
  return written || undefined;
}

function retrieveFile([path, flags]: Value[], locking: boolean, site: Site): Value {
  let bytes = "";
  withFile(bytesOf(path), O_RDONLY, locking, site, (file) => readChannel(file, (piece) => (bytes += piece)));
  return retrieve(new Image(bytes, "file", site), flags);
}

const openStream = (handle: Value, site: Site): Stream =>
  streamOf(handle, site) ?? die(site, "not a valid file descriptor");

function storeHandle(root: Value, handle: Value, network: boolean, site: Site): Value {
  const image = FILE_MAGIC + freeze(root, network, site);
  const stream = openStream(handle, site);
  return (stream.write(image) && stream.flush()) || undefined;
}

function retrieveHandle([handle, flags]: Value[], site: Site): Value {
  const stream = openStream(handle, site);
  return retrieve(new Image("", "file", site, stream), flags);
}

function installWriters(storable: PackageBuilder, network: boolean): void {
  const [n, net] = network ? ["n", "net_"] : ["", ""];
  storable.sub(`${n}store`, (site, _want, args) => storeFile(args, network, false, site));
  storable.sub(`lock_${n}store`, (site, _want, args) => storeFile(args, network, true, site));
  storable.sub(`${n}store_fd`, (site, _want, [root, handle]) => storeHandle(root, handle, network, site));
  storable.sub(`${net}pstore`, (site, _want, [handle, root]) => storeHandle(root, handle, network, site));
  for (const name of [`${n}freeze`, `${net}mstore`])
    storable.sub(name, (site, _want, args) =>
      args.length > 1 ? die(site, "too many arguments") : freeze(args[0], network, site),
    );
}

function installReaders(storable: PackageBuilder): void {
  storable.sub("retrieve", (site, _want, args) => retrieveFile(args, false, site));
  storable.sub("lock_retrieve", (site, _want, args) => retrieveFile(args, true, site));
  for (const name of ["fd_retrieve", "retrieve_fd", "pretrieve"])
    storable.sub(name, (site, _want, args) => retrieveHandle(args, site));
  for (const name of ["thaw", "mretrieve"])
    storable.sub(name, (site, _want, [frozen, flags]) => thaw(frozen, flags, site));
  storable.sub("read_magic", (_site, _want, [bytes, file]) => describeHeader(toChars(bytes), file));
  storable.sub("file_magic", (site, _want, [file]) =>
    describeHeader(
      readFile(bytesOf(file)) ?? die(site, `Can't open '${toChars(file)}': ${lastError()}`),
      file === "0" ? "./0" : file,
    ),
  );
}

export default function install(loadedAt: Site): void {
  const storable = new PackageBuilder("Storable", "3.26");
  const version = `${MAJOR}.${`${MINOR}`.padStart(3, "0")}`;
  const constants = {
    BLESS_OK,
    TIE_OK,
    FLAGS_COMPAT: BLESS_OK | TIE_OK,
    CAN_FLOCK: true,
    BIN_MAJOR: MAJOR,
    BIN_MINOR: MINOR,
  };
  for (const [name, value] of Object.entries({
    ...constants,
    BIN_WRITE_MINOR: MINOR,
    BIN_VERSION_NV: version,
    BIN_WRITE_VERSION_NV: version,
  }))
    storable.constant(name, value);
  const settings = {
    flags: BLESS_OK | TIE_OK,
    downgrade_restricted: 1,
    accept_future_minor: 1,
    recursion_limit: 512,
    recursion_limit_hash: 256,
    canonical: undefined,
    forgive_me: undefined,
  };
  for (const [name, value] of Object.entries(settings)) storable.defaultScalar(name, value);
  installWriters(storable, false);
  installWriters(storable, true);
  installReaders(storable);
  storable.unarySub(
    "dclone",
    (root, site) =>
      (root instanceof Referent && cloneOrdinary(root)) ||
      thaw(freeze(root, false, site, true), BLESS_OK | TIE_OK, site, true),
  );
  defineSubs(storable, {
    "last_op_in_netorder()": () => state().network,
    "is_storing()": () => state().storing,
    "is_retrieving()": () => state().retrieving,
    "stack_depth(...)": () => setting("Storable::recursion_limit"),
    "stack_depth_hash(...)": () => setting("Storable::recursion_limit_hash"),
  });
  storable.exports(loadedAt, {
    byDefault: ["store", "retrieve"],
    onRequest:
      words(`nstore store_fd nstore_fd fd_retrieve freeze nfreeze thaw dclone retrieve_fd lock_store lock_nstore
      lock_retrieve file_magic read_magic BLESS_OK TIE_OK FLAGS_COMPAT stack_depth stack_depth_hash`),
  });
}
