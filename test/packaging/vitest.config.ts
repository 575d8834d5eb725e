import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

// The slow checks, which pack and install the project in a temporary folder as its users would.
export default defineConfig({
  root: fileURLToPath(new URL("../..", import.meta.url)),
  test: {
    include: ["test/packaging/*.check.ts"],
    globalSetup: "test/packaging/install.ts",
    maxWorkers: 2,
    maxConcurrency: 2,
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
