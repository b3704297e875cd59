import { callCode } from "../../core/calls";
import { arrayOf, hashOf } from "../../core/dereference";
import { die } from "../../core/errors";
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { loadModule } from "../../loader/require";
import { toChars } from "../../values/convert";
import { PerlHash } from "../../values/hash";
import { Scalar, valueOf } from "../../values/scalar";
import { fromChars } from "../../values/text";
import { listOrLast, type Result, type Value, type Want } from "../../values/value";
import { carp, croak } from "../carp/messages";
import { setReadOnly } from "../internals/read-only";
import { restrictionOf, setRestricted } from "../internals/restricted-hash";
import { PackageBuilder } from "../module";
import { isEnabled } from "../pragmas/warning-checks";
import { registerCategory } from "../pragmas/warning-masks";

const UNSUPPORTED =
  "hash_seed hash_value hash_traversal_mask bucket_array bucket_info bucket_stats bucket_stats_formatted";

/** What a hash here has for buckets is its slots: one for each entry, and those that deleted entries have left empty. */
const OCCUPANCY: Record<string, (hash: PerlHash) => Value> = {
  num_buckets: (hash) => hash.slots.length,
  used_buckets: (hash) => hash.size,
  bucket_ratio: (hash) => (hash.magic ? hash.scalar() : hash.size && `${hash.size}/${hash.slots.length}`),
};

type HashFunction = (hash: PerlHash, args: Value[], site: Site, want: Want) => Result;

const hiddenKeys = (hash: PerlHash): Value[] => Array.from(restrictionOf(hash)?.hidden ?? [], fromChars);

function lockKeys(hash: PerlHash, extra: Value[]): PerlHash {
  setRestricted(hash, true);
  const hidden = restrictionOf(hash)?.hidden;
  hidden?.clear();
  for (const key of extra) if (!hash.exists(key)) hidden?.add(toChars(key));
  return hash;
}

function lockExactly(hash: PerlHash, keys: Value[], site: Site): PerlHash {
  const allowed = new Set(keys.map((key) => toChars(key)));
  const stray = keys.length > 0 ? hash.keys().find((key) => !allowed.has(toChars(key))) : undefined;
  if (stray !== undefined) croak(site, `Hash has key '${toChars(stray)}' which is not in the new key set`);
  return lockKeys(hash, keys);
}

function lockWhole(hash: PerlHash, on: boolean, deeply: boolean, seen = new Set<PerlHash>()): PerlHash {
  seen.add(hash);
  if (on) lockKeys(hash, []);
  else setRestricted(hash, false);
  for (const cell of hash.cells()) {
    setReadOnly(cell, on);
    if (deeply && cell.value instanceof PerlHash && !seen.has(cell.value)) lockWhole(cell.value, on, true, seen);
  }
  return hash;
}

function lockValue(hash: PerlHash, key: Value, on: boolean, site: Site): PerlHash {
  if (on && !restrictionOf(hash) && isEnabled(site, "Hash::Util"))
    carp(site, "Cannot usefully lock values in an unlocked hash");
  setReadOnly(hash.cell(key, site), on);
  return hash;
}

function installLocks(util: PackageBuilder): void {
  /** Each comes twice: for a hash, and under `nameForReference` for a reference to one. */
  const both = (name: string, rest: string, body: HashFunction): void => {
    const nameForReference = name.includes("hash") ? name.replace("hash", "hashref") : name.replace("_", "_ref_");
    for (const [alias, prototype] of [[name, `\\%${rest}`], [nameForReference]])
      util.sub(alias, (site, want, [hash, ...args]) => body(hashOf(hash, site), args, site, want), prototype);
  };
  both("lock_keys", ";@", lockExactly);
  both("lock_keys_plus", ";@", lockKeys);
  both("unlock_keys", "", (hash) => (setRestricted(hash, false), hash));
  for (const [verb, on] of Object.entries({ lock: true, unlock: false })) {
    both(`${verb}_value`, "$", (hash, [key], site) => lockValue(hash, key, on, site));
    both(`${verb}_hash`, "", (hash) => lockWhole(hash, on, false));
    both(`${verb}_hash_recurse`, "", (hash) => lockWhole(hash, on, true));
    both(`hash_${verb}ed`, "", (hash) => (restrictionOf(hash) !== undefined) === on);
  }
  both("hidden_keys", "", (hash, _args, _site, want) => listOrLast(want, hiddenKeys(hash)));
  both("legal_keys", "", (hash, _args, _site, want) => listOrLast(want, hash.keys().concat(hiddenKeys(hash))));
}

export default function install(loadedAt: Site): void {
  const util = new PackageBuilder("Hash::Util", "0.28");
  registerCategory("Hash::Util");
  installLocks(util);
  util.sub(
    "all_keys",
    (site, _want, [given, visible, hidden]) => {
      const hash = hashOf(given, site);
      arrayOf(visible, site).assign(hash.keys(), site);
      arrayOf(hidden, site).assign(hiddenKeys(hash), site);
      return hash;
    },
    "\\%\\@\\@",
  );
  util.aliasingSub(
    "hv_store",
    (site, _want, [hash, key, slot]) => {
      hashOf(valueOf(hash), site).bind(valueOf(key), slot instanceof Scalar ? slot : new Scalar(slot), site);
      return true;
    },
    "\\%$$",
  );
  for (const [name, measure] of Object.entries(OCCUPANCY))
    util.sub(
      name,
      (_site, _want, [hash]) => (hash instanceof PerlHash ? measure(restrictionOf(hash)?.entries ?? hash) : undefined),
      "\\%",
    );
  for (const name of UNSUPPORTED.split(" "))
    util.sub(name, (site) =>
      die(site, `Hash::Util::${name} is not supported: these hashes do not expose their hashing`),
    );
  util.exports(loadedAt, { onRequest: [...util.subNames(), "fieldhash", "fieldhashes"] });
  util.sub("import", (site, want, args) => {
    if (args.some((name) => toChars(name).includes("fieldhash"))) {
      loadModule("Hash::Util::FieldHash", site);
      for (const name of ["fieldhash", "fieldhashes"])
        util.install(name, perl.glob(name, "Hash::Util::FieldHash").codeReference);
    }
    return callCode(perl.glob("Exporter::import").callee, site, want, args);
  });
}
