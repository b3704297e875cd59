// `$!` and `%!`.
import { die } from "../core/errors";
import { perl } from "../core/interpreter";
import type { Site } from "../core/site";
import { errorNames, errorNumber, errorText } from "../host/error-table";
import { toChars, toInteger } from "../values/convert";
import { HashMagic } from "../values/hash-magic";
import { Dual } from "../values/text";
import type { Value } from "../values/value";

export const currentError = (): Dual => new Dual(perl.errno, perl.errno === 0 ? "" : errorText(perl.errno));

export function setCurrentError(value: Value): void {
  perl.errno = toInteger(value) | 0;
}

export class ErrorHash extends HashMagic {
  fetch(key: Value): Value {
    const errno = errorNumber(toChars(key));
    return errno === undefined ? "" : errno === perl.errno ? errno : 0;
  }

  exists(key: Value): boolean {
    return errorNumber(toChars(key)) !== undefined;
  }

  keys(): Value[] {
    return errorNames();
  }

  store(_key: Value, _value: Value, site?: Site): never {
    die(site, "ERRNO hash is read only!");
  }

  delete(key: Value, site?: Site): never {
    this.store(key, undefined, site);
  }
}
