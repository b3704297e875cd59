// Socket's constants and its conversions of addresses, which many modules use without opening a connection.
import { die } from "../../core/errors";
import type { Site } from "../../core/site";
import { toChars, toInteger } from "../../values/convert";
import { LIST, type Value } from "../../values/value";
import { PackageBuilder } from "../module";
import { formatVersion4, formatVersion6, parseVersion4, parseVersion6 } from "./addresses";

const AF_INET = 2;
const AF_INET6 = 10;
const LOOPBACK = "\x7f\0\0\x01";

const CONSTANTS = {
  AF_UNSPEC: 0,
  AF_UNIX: 1,
  AF_INET,
  AF_INET6,
  PF_UNSPEC: 0,
  PF_UNIX: 1,
  PF_INET: AF_INET,
  PF_INET6: AF_INET6,
  SOCK_STREAM: 1,
  SOCK_DGRAM: 2,
  SOCK_RAW: 3,
  SOL_SOCKET: 1,
  SOMAXCONN: 4096,
  SO_REUSEADDR: 2,
  SO_TYPE: 3,
  SO_ERROR: 4,
  SO_BROADCAST: 6,
  SO_KEEPALIVE: 9,
  SO_LINGER: 13,
  SO_REUSEPORT: 15,
  SO_PROTOCOL: 38,
  SO_DOMAIN: 39,
  MSG_OOB: 1,
  MSG_PEEK: 2,
  MSG_DONTWAIT: 64,
  SHUT_RD: 0,
  SHUT_WR: 1,
  SHUT_RDWR: 2,
  INADDR_ANY: "\0\0\0\0",
  INADDR_LOOPBACK: LOOPBACK,
  INADDR_BROADCAST: "\xff\xff\xff\xff",
  INADDR_NONE: "\xff\xff\xff\xff",
};
const OPTIONAL_CONSTANTS = {
  IPPROTO_IP: 0,
  IPPROTO_ICMP: 1,
  IPPROTO_TCP: 6,
  IPPROTO_UDP: 17,
  IPPROTO_IPV6: 41,
  TCP_NODELAY: 1,
};
const LINE_ENDS = { CR: "\r", LF: "\n", CRLF: "\r\n" };

function sized(value: Value, length: number, name: string, site: Site): string {
  const bytes = toChars(value);
  if (bytes.length !== length)
    die(site, `Bad arg length for Socket::${name}, length is ${bytes.length}, should be ${length}`);
  return bytes;
}

function isVersion6(value: Value, name: string, site: Site): boolean {
  const family = toInteger(value);
  if (family !== AF_INET && family !== AF_INET6)
    die(site, `Bad address family for Socket::${name}, got ${family}, should be either AF_INET or AF_INET6`);
  return family === AF_INET6;
}

function installVersion4(socket: PackageBuilder): void {
  socket.sub("inet_aton", (_site, _want, [name]) =>
    toChars(name) === "localhost" ? LOOPBACK : parseVersion4(toChars(name)),
  );
  socket.sub("inet_ntoa", (site, _want, [address]) => formatVersion4(sized(address, 4, "inet_ntoa", site)));
  const pack = socket.sub("pack_sockaddr_in", (site, _want, [port, address]) => {
    const head = String.fromCharCode(AF_INET, 0, (toInteger(port) >> 8) & 0xff, toInteger(port) & 0xff);
    return (head + sized(address, 4, "pack_sockaddr_in", site)).padEnd(16, "\0");
  });
  const unpack = socket.sub("unpack_sockaddr_in", (site, want, [packed]) => {
    const bytes = sized(packed, 16, "unpack_sockaddr_in", site);
    return want === LIST ? [(bytes.charCodeAt(2) << 8) | bytes.charCodeAt(3), bytes.slice(4, 8)] : bytes.slice(4, 8);
  });
  socket.sub("sockaddr_in", (site, want, args) =>
    (args.length === 1 ? unpack : pack).call(site, want, args.length, args[0], args[1]),
  );
}

export default function install(loadedAt: Site): void {
  const socket = new PackageBuilder("Socket", "2.033");
  for (const [name, value] of Object.entries(CONSTANTS)) socket.constant(name, value);
  installVersion4(socket);
  const byDefault = socket.subNames();
  for (const [name, value] of Object.entries({ ...OPTIONAL_CONSTANTS, ...LINE_ENDS })) socket.constant(name, value);
  for (const [name, value] of Object.entries(LINE_ENDS)) socket.scalar(name, value);
  socket.sub("inet_pton", (site, _want, [family, text]) =>
    (isVersion6(family, "inet_pton", site) ? parseVersion6 : parseVersion4)(toChars(text)),
  );
  socket.sub("inet_ntop", (site, _want, [family, address]) =>
    isVersion6(family, "inet_ntop", site)
      ? formatVersion6(sized(address, 16, "inet_ntop", site))
      : formatVersion4(sized(address, 4, "inet_ntop", site)),
  );
  const crlf = Object.keys(LINE_ENDS).flatMap((name) => [name, `$${name}`]);
  const all = [...new Set([...socket.subNames(), ...crlf])];
  socket.exports(loadedAt, { byDefault, onRequest: all.slice(byDefault.length), tags: { crlf, all } });
}
