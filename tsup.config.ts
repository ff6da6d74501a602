import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { defineConfig } from "tsup";

// Runs in each package's folder. Every dist/NAME.js that its manifest names is built from src/NAME.ts.
const manifest = readFileSync("package.json", "utf8");
const entries = new Set([...manifest.matchAll(/dist\/([\w-]+)\.js/g)].map((match) => `src/${match[1]}.ts`));

// Loading this library's seventy files takes as long as a small solve, so it is bundled, with its licence.
const bundlesYaml = existsSync("node_modules/yaml");

export default defineConfig({
  entry: [...entries],
  format: "esm",
  target: "node20",
  platform: "neutral",
  external: [/^@hjkit\//, /^node:/],
  noExternal: bundlesYaml ? ["yaml"] : [],
  clean: true,
  sourcemap: true,
  minifyWhitespace: bundlesYaml,
  removeNodeProtocol: false,
  dts: manifest.includes(".d.ts") && { compilerOptions: { ignoreDeprecations: "6.0" } },
  async onSuccess() {
    if (bundlesYaml) writeFileSync("dist/yaml.LICENSE", readFileSync("node_modules/yaml/LICENSE"));
  },
});
