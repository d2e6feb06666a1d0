import type { Config } from "jest";

const coverageSetup = process.env.NODE_V8_COVERAGE ? ["<rootDir>/__tests__/coverage/setup.ts"] : [];

// Tests import the built package by name, so they see what users get.
const shared = {
  // The tsconfig has `isolatedModules`, so ts-jest compiles each file alone and checks no types.
  transform: { "\\.[jt]s$": ["ts-jest", { tsconfig: "<rootDir>/__tests__/tsconfig.jest.json" }] },
  // arktype is ESM only, so it is compiled like our own tests; nothing else in node_modules or dist is.
  transformIgnorePatterns: ["/node_modules/(?!arktype|arkregex|@ark/)", "<rootDir>/dist/"],
  modulePathIgnorePatterns: ["<rootDir>/__tests__/runtimes/tools/"],
  moduleNameMapper: { "^(\\.\\.?/.*)\\.js$": "$1" },
  setupFilesAfterEnv: ["<rootDir>/__tests__/support/setup.ts", ...coverageSetup],
  // A global is slow to read inside Jest's sandbox, so the ones that hot code uses are passed in as arguments.
  sandboxInjectedGlobals: [
    "Array",
    "Boolean",
    "Error",
    "Infinity",
    "JSON",
    "Map",
    "Math",
    "Number",
    "Object",
    "Set",
    "String",
    "Symbol",
  ],
} satisfies Config;

export default {
  testTimeout: 60_000,
  // Jest would leave a core idle, but most tests here only wait for a child process.
  maxWorkers: "100%",
  // A worker keeps much of what each test file loaded, and the compilers are large.
  workerIdleMemoryLimit: "1.5GB",
  projects: [
    {
      ...shared,
      displayName: "package",
      testMatch: ["<rootDir>/__tests__/**/*.test.ts"],
      testPathIgnorePatterns: ["/__tests__/runtimes/"],
    },
    { ...shared, displayName: "runtimes", testMatch: ["<rootDir>/__tests__/runtimes/*.test.ts"] },
  ],
} satisfies Config;
