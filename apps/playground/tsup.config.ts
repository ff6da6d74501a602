import { defineConfig } from "tsup";

// Vite builds the site. These are the commands that drive it.
export default defineConfig({
  entry: ["tools/speed.ts", "tools/pictures.ts"],
  outDir: "bundle",
  format: "esm",
  target: "node20",
  external: ["playwright-core"],
  clean: true,
  removeNodeProtocol: false,
});
