// Hash::Util::FieldHash: hashes keyed by an object's identity, whose entries go when the object does.
import { hashOf } from "../../core/dereference";
import { die } from "../../core/errors";
import { perInterpreter } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { whenFreed } from "../../lifetimes/weak";
import { toNumber } from "../../values/convert";
import { PerlHash } from "../../values/hash";
import { HashMagic } from "../../values/hash-magic";
import { addressOf, Referent } from "../../values/referent";
import type { Scalar } from "../../values/scalar";
import type { Value } from "../../values/value";
import { moveEntries } from "../internals/restricted-hash";
import { listOrCount, PackageBuilder } from "../module";

interface Registration {
  readonly object: WeakRef<Referent>;
  readonly fields: Set<PerlHash>;
}

const registry = perInterpreter(() => new Map<number, Registration>());

const idOf = (key: Value): Value => (key instanceof Referent ? addressOf(key) : key);

function register(object: Referent): Registration {
  const id = addressOf(object);
  let registration = registry().get(id);
  if (!registration) {
    const { fields } = (registration = { object: new WeakRef(object), fields: new Set<PerlHash>() });
    registry().set(id, registration);
    whenFreed(object, () => {
      registry().delete(id);
      for (const field of fields) field.delete(id);
    });
  }
  return registration;
}

class ByIdentity extends HashMagic {
  override readonly backing = new PerlHash();

  constructor(private readonly collects: boolean) {
    super();
  }

  fetch(key: Value, site?: Site): Value {
    return this.backing.fetch(idOf(key), site);
  }

  store(key: Value, value: Value, site?: Site): void {
    this.cell(key, site).set(value, site);
  }

  override cell(key: Value, site?: Site): Scalar {
    if (this.collects)
      (key instanceof Referent ? register(key) : registry().get(toNumber(key)))?.fields.add(this.backing);
    return this.backing.cell(idOf(key), site);
  }

  exists(key: Value, site?: Site): boolean {
    return this.backing.exists(idOf(key), site);
  }

  delete(key: Value, site?: Site): Value {
    return this.backing.delete(idOf(key), site);
  }

  keys(): Value[] {
    return this.backing.keys();
  }

  override release(): void {
    this.backing.assign([]);
  }
}

function convert(hash: PerlHash, collects: boolean): PerlHash {
  if (hash.magic) return hash;
  const magic = new ByIdentity(collects);
  moveEntries(hash, magic.backing);
  hash.setMagic(magic);
  return hash;
}

export default function install(loadedAt: Site): void {
  const util = new PackageBuilder("Hash::Util::FieldHash", "1.26");
  for (const [name, collects] of Object.entries({ fieldhash: true, idhash: false })) {
    util.sub(name, (site, _want, [hash]) => convert(hashOf(hash, site), collects), "\\%");
    util.sub(`${name}es`, (site, want, hashes) => {
      const converted = hashes.map((hash) => convert(hashOf(hash, site), collects));
      return listOrCount(want, converted);
    });
  }
  util.unarySub("id", idOf, "ref");
  util.unarySub("id_2obj", (id) => registry().get(toNumber(id))?.object.deref(), "id");
  util.sub(
    "register",
    (site, _want, [object, ...hashes]) => {
      if (!(object instanceof Referent)) die(site, "Attempt to register a non-ref");
      const { fields } = register(object);
      for (const hash of hashes) if (hash instanceof PerlHash) fields.add(hash);
      return object;
    },
    "$@",
  );
  util.exports(loadedAt, { onRequest: util.subNames(), tags: { all: util.subNames() } });
}
