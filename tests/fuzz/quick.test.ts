import { FIXTURES } from "../support/recordings.cjs";
import { fuzz } from "./fuzz";
import { targets } from "./targets";

test.each(Object.keys(targets))("mutated input gives the %s parser a result or a Perl error", (name) => {
  const { accepted, failures } = fuzz(targets[name], FIXTURES, 2000, 1);
  expect(failures).toEqual(new Map());
  expect(accepted).toBeGreaterThan(100);
});
