// `getpwnam` and the other look-ups in the system's tables.
import type { Site } from "../../core/site";
import { environmentVariable } from "../../host/host";
import { toChars, toInteger } from "../../values/convert";
import { LIST, type Result, type Value, type Want } from "../../values/value";
import { type DatabaseName, entriesOf, type Entry, unread } from "./databases";

type Lookup = (site: Site, want: Want, key: Value, protocol?: Value) => Result;

const NAME = 0;
const NUMBER = 2;

const answer = (want: Want, entry: Entry | undefined, field: number): Result =>
  want === LIST ? (entry ?? []) : entry?.[field];

function find(database: DatabaseName, protocol: Value, matches: (entry: Entry) => boolean): Entry | undefined {
  const wanted = toChars(protocol);
  return entriesOf(database).find((entry) => matches(entry) && (wanted === "" || entry[3] === wanted));
}

/* @__NO_SIDE_EFFECTS__ */
function byName(database: DatabaseName, hasAliases = false): Lookup {
  return (site, want, key, protocol) => {
    const name = toChars(key, site);
    const matches = ([own, aliases]: Entry): boolean =>
      own === name || (hasAliases && toChars(aliases).split(" ").includes(name));
    return answer(want, find(database, protocol, matches), NUMBER);
  };
}

/* @__NO_SIDE_EFFECTS__ */
function byNumber(database: DatabaseName): Lookup {
  return (site, want, key, protocol) => {
    const number = toInteger(key, site);
    return answer(
      want,
      find(database, protocol, (entry) => entry[NUMBER] === number),
      NAME,
    );
  };
}

/* @__NO_SIDE_EFFECTS__ */
function nextOf(database: DatabaseName): (site: Site, want: Want) => Result {
  return (_site, want) => {
    if (!unread().has(database)) unread().set(database, entriesOf(database));
    return answer(want, unread().get(database)!.shift(), NAME);
  };
}

/* @__NO_SIDE_EFFECTS__ */
function rewinding(database: DatabaseName): () => Value {
  return () => (unread().delete(database), true);
}

export const getpwnam = byName("passwd");
export const getpwuid = byNumber("passwd");
export const getpwent = nextOf("passwd");
export const rewindUsers = rewinding("passwd");
export const getgrnam = byName("group");
export const getgrgid = byNumber("group");
export const getgrent = nextOf("group");
export const rewindGroups = rewinding("group");
export const getprotobyname = byName("protocols", true);
export const getprotobynumber = byNumber("protocols");
export const getprotoent = nextOf("protocols");
export const rewindProtocols = rewinding("protocols");
export const getservbyname = byName("services", true);
export const getservbyport = byNumber("services");
export const getservent = nextOf("services");
export const rewindServices = rewinding("services");

export const getlogin = (): Value => environmentVariable("LOGNAME");
