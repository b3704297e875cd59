import { isQuick, testFixtures } from "../support/fixtures";

testFixtures((area, mode) => !isQuick(area, mode));
