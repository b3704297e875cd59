const shared = {
  transform: { "\\.ts$": "<rootDir>/tests/support/transform.cjs" },
  globalSetup: "<rootDir>/tests/support/build.cjs",
  roots: ["<rootDir>/tests", "<rootDir>/compiler", "<rootDir>/runtime"],
};

module.exports = {
  // Tests mostly wait for child processes, so each core gets one.
  maxConcurrency: require("node:os").availableParallelism(),
  testTimeout: 120_000,
  projects: [
    {
      ...shared,
      displayName: "unit",
      testMatch: ["<rootDir>/tests/**/*.test.ts"],
      testPathIgnorePatterns: ["<rootDir>/tests/integration/"],
    },
    { ...shared, displayName: "integration", testMatch: ["<rootDir>/tests/integration/**/*.test.ts"] },
  ],
};
