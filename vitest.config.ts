import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages,apps}/*/src/**/*.test.ts", ".ci/*.test.ts"],
    testTimeout: 180_000,
    maxWorkers: "100%",
    // Tests reach other packages as users do: through their built files, loaded by Node itself.
    server: { deps: { external: [/\/dist\//] } },
  },
});
