import { fixtureName, isQuick, testFixtures } from "./support/fixtures";
import { knownFailures } from "./support/known-failures";
import { findPrograms } from "./support/recordings.cjs";

testFixtures(isQuick);

test("every known failure names a fixture", () => {
  const names = findPrograms().map(fixtureName);
  expect(knownFailures.filter(({ fixture }) => !names.includes(fixture))).toEqual([]);
});
