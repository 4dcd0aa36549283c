import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: [
      "{core,rules,formatter,prettier-plugin-wdl,doc,engine,cli}/test/**/*.test.ts",
      "test/e2e/**/*.test.ts",
    ],
    setupFiles: ["test/environment.ts"],
    // The built packages load as users load them, and not through Vite.
    server: { deps: { external: [/\/dist\//] } },
    testTimeout: 60_000,
    // Vitest would leave a core idle, which on two is half the machine.
    maxWorkers: "100%",
  },
});
