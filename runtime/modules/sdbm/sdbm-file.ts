// The C half of SDBM_File, which AnyDBM_File and `dbmopen` fall back on.
import { callScalar } from "../../core/calls";
import { codeOf } from "../../core/dereference";
import { die } from "../../core/errors";
import { perl } from "../../core/interpreter";
import { localScalar } from "../../core/local";
import { scopeMark, unwindKeeping } from "../../core/scope";
import type { Site } from "../../core/site";
import { EPERM } from "../../host/errors";
import { openFile } from "../../host/file-channel";
import { O_ACCMODE, O_RDONLY, O_RDWR } from "../../host/open-flags";
import { blessInto } from "../../lifetimes/global";
import { toChars, toInteger } from "../../values/convert";
import { newHash, PerlHash } from "../../values/hash";
import { isBytes } from "../../values/text";
import type { Value } from "../../values/value";
import { PackageBuilder } from "../module";
import { Database, LARGEST_PAIR } from "./database";

const FILTERS = ["fetch_key", "store_key", "fetch_value", "store_value"] as const;
type Filter = (typeof FILTERS)[number];

/** What stands behind a tied object, which is itself a hash of its filters. */
class Connection {
  keys: Iterator<string, undefined> | undefined;

  constructor(
    readonly database: Database,
    readonly filters: PerlHash,
  ) {}

  filtered(name: Filter, value: Value, site: Site): Value {
    const filter = this.filters.fetch(name);
    if (filter === undefined || (value === undefined && name.startsWith("fetch"))) return value;
    const mark = scopeMark();
    const topic = localScalar(perl.topic, site);
    topic.set(value);
    callScalar(codeOf(filter, site), site, []);
    return unwindKeeping(mark, topic.get());
  }

  bytes(name: Filter, value: Value, site: Site): string {
    const chars = toChars(this.filtered(name, value, site), site);
    return isBytes(chars) ? chars : die(site, "Wide character in subroutine entry");
  }
}

function open([, name, givenFlags, mode, pagesName]: Value[]): Database | undefined {
  const given = toInteger(givenFlags);
  // Storing a pair reads its page first.
  const flags = (given & O_ACCMODE) === O_RDONLY ? given : (given & ~O_ACCMODE) | O_RDWR;
  const paths =
    pagesName === undefined ? [`${toChars(name)}.dir`, `${toChars(name)}.pag`] : [toChars(name), toChars(pagesName)];
  const pages = openFile(paths[1], flags, toInteger(mode));
  const directory = pages && openFile(paths[0], flags, toInteger(mode));
  if (!directory) return void pages?.close();
  return new Database(directory, pages);
}

export default function install(): void {
  const sdbm = new PackageBuilder("SDBM_File");
  const connections = new WeakMap<PerlHash, Connection>();
  const method = (name: string, body: (self: Connection, args: Value[], site: Site) => Value): void =>
    void sdbm.sub(name, (site, _want, [self, ...args]) => {
      const connection = self instanceof PerlHash ? connections.get(self) : undefined;
      return body(connection ?? die(site, `SDBM_File::${name}: db is not of type SDBM_File`), args, site);
    });
  sdbm.sub("TIEHASH", (site, _want, args) => {
    if (args.length < 4) sdbm.usage(site, "TIEHASH", "dbtype, filename, flags, mode, pagname=NULL");
    const database = open(args);
    if (!database) return undefined;
    const object = newHash();
    blessInto(object, perl.stash(toChars(args[0])));
    connections.set(object, new Connection(database, object));
    return object;
  });
  method("DESTROY", (self) => void self.database.close());
  method("EXISTS", (self, [key], site) =>
    Number(self.database.fetch(self.bytes("store_key", key, site)) !== undefined),
  );
  method("DELETE", (self, [key], site) => (self.database.delete(self.bytes("store_key", key, site)) ? 0 : -1));
  method("FETCH", (self, [key], site) =>
    self.filtered("fetch_value", self.database.fetch(self.bytes("store_key", key, site)), site),
  );
  method("STORE", (self, [key, value], site) => {
    const name = self.bytes("store_key", key, site);
    if (self.database.store(name, self.bytes("store_value", value, site))) return 0;
    if (perl.errno === EPERM) die(site, "No write permission to sdbm file");
    die(site, `sdbm store returned -1, errno ${perl.errno}, key "${name}"`);
  });
  method("FIRSTKEY", (self, _args, site) =>
    self.filtered("fetch_key", (self.keys = self.database.keys()).next().value, site),
  );
  method("NEXTKEY", (self, _args, site) => self.filtered("fetch_key", self.keys?.next().value, site));
  for (const name of FILTERS) {
    method(`filter_${name}`, ({ filters }, [code]) => {
      const old = filters.delete(name);
      filters.store(name, code);
      return old;
    });
  }
  for (const [name, value] of Object.entries({ PAGFEXT: ".pag", DIRFEXT: ".dir", PAIRMAX: LARGEST_PAIR }))
    sdbm.constant(name, value);
}
