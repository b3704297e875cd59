// The methods of IO::Handle that stand for special variables.
import { perl } from "../../core/interpreter";
import { localScalar } from "../../core/local";
import { onScopeExit } from "../../core/scope";
import type { Site } from "../../core/site";
import { warn } from "../../core/warnings";
import { formline } from "../../formats/formline";
import { write } from "../../formats/write";
import { globIfHandle, handleGlob } from "../../io/lookup";
import { print, setSelected } from "../../io/print";
import { ioState } from "../../io/state";
import { Referent } from "../../values/referent";
import type { Value } from "../../values/value";
import { PackageBuilder } from "../module";
import { scoped } from "./handle-methods";

export const PER_HANDLE = {
  format_page_number: "%",
  format_lines_per_page: "=",
  format_lines_left: "-",
  format_name: "~",
  format_top_name: "^",
};
export const SHARED = {
  output_field_separator: ",",
  output_record_separator: "\\",
  input_record_separator: "/",
  format_line_break_characters: ":",
  format_formfeed: "\f",
};

/** Until the end of the scope. */
function select(site: Site, io: Value): void {
  const old = ioState().selected;
  onScopeExit({ undo: () => setSelected(old) });
  setSelected(handleGlob(io, site));
}

/** Returns a special variable's value, and sets it if there is a new one. */
function exchange(site: Site, variable: string, given: Value[]): Value {
  const cell = perl.main.glob(variable).scalar;
  const old = cell.get();
  if (given.length > 0) cell.set(given[0], site);
  return old;
}

export function addVariables(module: PackageBuilder): void {
  const onHandle = (site: Site, io: Value, body: () => Value): Value =>
    scoped(() => (io instanceof Referent || globIfHandle(io, site) ? (select(site, io), body()) : body()));
  module.sub("autoflush", (site, _want, [io, ...given]) =>
    scoped(() => (select(site, io), exchange(site, "|", [...given, 1]))),
  );
  for (const [name, variable] of Object.entries(PER_HANDLE))
    module.sub(name, (site, _want, [io, ...given]) => onHandle(site, io, () => exchange(site, variable, given)));
  for (const [name, variable] of Object.entries(SHARED)) {
    module.sub(name, (site, _want, [io, ...given]) => {
      if (io instanceof Referent) warn(site, `${name} is not supported on a per-handle basis`);
      return exchange(site, variable, given);
    });
  }
  module.sub("input_line_number", (site, _want, [io, ...given]) =>
    scoped(() => {
      localScalar(perl.main.glob("."), site);
      ioState().lastRead = globIfHandle(io, site) ?? ioState().lastRead;
      return exchange(site, ".", given);
    }),
  );
  module.sub("printflush", (site, _want, [io, ...values]) =>
    onHandle(site, io, () => (localScalar(perl.main.glob("|"), site, true).set(1), print(site, undefined, values))),
  );
  module.sub("formline", (site, _want, [io, picture, ...values]) =>
    scoped(() => {
      const accumulator = perl.main.glob("\x01");
      const old = accumulator.scalar.get();
      localScalar(accumulator, site).set(old);
      localScalar(ioState().recordEnd, site).set("");
      formline(site, picture, values);
      return print(site, handleGlob(io, site), [accumulator.scalar.get()]);
    }),
  );
  module.sub("format_write", (site, _want, [io, ...format]) =>
    onHandle(site, io, () => {
      if (format.length > 0) localScalar(perl.main.glob("~"), site, true).set(format[0], site);
      return write(site, io);
    }),
  );
}
