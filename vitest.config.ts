import { join } from "node:path";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

/** The conformance kit on every scheme takes far the longest, so it starts first. */
class KitFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number =>
      Number(!moduleId.endsWith("/catalogue.test.ts"));
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

/** Tests drive a package through those above it. It cannot depend on them, since they depend on it. */
const DRIVERS = {
  hjkit: "hjkit/dist/node.js",
  "@hjkit/benchmark-suite": "benchmark-suite/dist/index.js",
  "@hjkit/core": "core/dist/index.js",
  "@hjkit/io": "io/dist/index.js",
  "@hjkit/native": "native/dist/index.js",
};

const TESTS = ["{packages,apps}/*/src/**/*.test.ts", ".ci/*.test.ts"];
/** These replace a module or the compiler, and need a process that has loaded neither. */
const WITH_MOCKS = [
  "apps/benchmark/src/reproduce/command.test.ts",
  "packages/core/src/run.test.ts",
  "packages/native/src/cache.test.ts",
];

export default defineConfig({
  resolve: {
    alias: Object.entries(DRIVERS).map(([name, file]) => ({
      find: new RegExp(`^${name}$`),
      replacement: join(import.meta.dirname, "packages", file),
    })),
  },
  test: {
    projects: [
      // A worker that goes from file to file keeps the packages loaded, and their code optimised.
      { extends: true, test: { name: "shared", include: TESTS, exclude: WITH_MOCKS, isolate: false } },
      { extends: true, test: { name: "isolated", include: WITH_MOCKS } },
    ],
    testTimeout: 180_000,
    maxWorkers: "100%",
    sequence: { sequencer: KitFirst },
    // Tests reach other packages as users do: through their built files, loaded by Node itself.
    server: { deps: { external: [/\/dist\//] } },
  },
});
