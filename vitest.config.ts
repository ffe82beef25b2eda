import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // demo/ is where the README's first command writes.
    include: ["test/**/*.test.ts", "demo/*.test.ts"],
    globalSetup: "test/support/global-setup.ts",
    // The command and the compilers run in child processes, so the workers mostly wait.
    maxWorkers: 3,
    testTimeout: 240_000,
    hookTimeout: 240_000,
    server: { deps: { external: [/\/dist\//] } },
  },
});
