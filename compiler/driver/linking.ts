// Generated code is a function of the runtime's helpers.
import * as runtime from "../../runtime/helpers";

export const STRICT = '"use strict";';

export type Linkable<T> = (helpers: typeof runtime) => T;

/** A plain copy, since a bundler makes each export a getter. */
let helpers: typeof runtime | undefined;

export const link = <T>(linkable: Linkable<T>): T => linkable((helpers ??= { ...runtime }));
