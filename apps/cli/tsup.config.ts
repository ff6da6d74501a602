import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { defineConfig } from "tsup";

// Node takes longer to find and load a hundred modules than a small solve takes, so the command is one bundle.
// What finds files or binaries beside itself stays outside it.
const OUTSIDE = /^(@hjkit\/(mpi|native|plot|kernel\/node)|cli-progress|node:)/;

export default defineConfig({
  entry: ["src/main.ts"],
  outDir: "bundle",
  format: "esm",
  target: "node20",
  clean: true,
  removeNodeProtocol: false,
  noExternal: [new RegExp(`^(?!${OUTSIDE.source.slice(1)})`)],
  external: [OUTSIDE],
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  esbuildPlugins: [
    {
      name: "licences of the bundled libraries",
      setup(build) {
        build.onEnd(({ metafile }) => {
          const folders = Object.keys(metafile?.inputs ?? {}).flatMap(
            (path) => /^.*node_modules\/[^/]+/.exec(path) ?? [],
          );
          const notices = [...new Set(folders)].flatMap((folder) =>
            readdirSync(folder)
              .filter((name) => /^licen[cs]e/i.test(name))
              .map((name) => `${folder.split("/").at(-1)}\n\n${readFileSync(`${folder}/${name}`, "utf8")}`),
          );
          writeFileSync("dist/BUNDLED-LICENCES", notices.join("\n\n"));
        });
      },
    },
  ],
});
