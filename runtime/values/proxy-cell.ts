import type { Site } from "../core/site";
import { Accessor } from "./magic";
import { newScalar, type Scalar } from "./scalar";
import type { Value } from "./value";

interface Elements<Key> {
  fetch(key: Key, site?: Site): Value;
  store(key: Key, value: Value, site?: Site): void;
}

/** Stands for an element of an array or hash with magic, which has no cells of its own. */
export function proxyCell<Key>(magic: Elements<Key>, key: Key, site?: Site): Scalar {
  const write = (value: Value, where?: Site): void => magic.store(key, value, where ?? site);
  return newScalar(undefined, new Accessor(() => magic.fetch(key, site), write));
}
