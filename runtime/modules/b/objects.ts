// B's objects: blessed references to an address, as in perl, which also know what is at that address.
import { die } from "../../core/errors";
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { Magic } from "../../values/magic";
import { addressOf, type Referent } from "../../values/referent";
import { newScalar, referenceTo, ScalarRef } from "../../values/scalar";
import type { Value } from "../../values/value";
import { PackageBuilder } from "../module";
import { classOf } from "./flags";

class Describes extends Magic {
  constructor(readonly subject: unknown) {
    super();
  }
}

export function objectFor(subject: unknown, className: string, address: number): ScalarRef {
  const object = referenceTo(newScalar(address, new Describes(subject)));
  object.blessed = perl.stash(`B::${className}`);
  return object;
}

/** Where there is nothing to describe, it is perl's null pointer. */
export const describe = (subject: Referent | undefined): ScalarRef =>
  subject ? objectFor(subject, classOf(subject), addressOf(subject)) : objectFor(undefined, "SPECIAL", 0);

export type Methods<Subject> = Record<string, (subject: Subject, site: Site, args: Value[]) => Value>;

export function defineMethods<Subject>(className: string, methods: Methods<Subject>): void {
  const builder = new PackageBuilder(`B::${className}`);
  for (const [name, method] of Object.entries(methods)) {
    builder.sub(name, (site, _want, [self, ...args]) => {
      const subject = self instanceof ScalarRef ? self.target.findMagic(Describes)?.subject : undefined;
      return method((subject ?? die(site, "sv is not a reference")) as Subject, site, args);
    });
  }
}
