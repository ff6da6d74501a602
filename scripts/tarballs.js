import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execute, PNPM } from "./execute.js";
import { publishedPackages, ROOT } from "./workspace.js";

const manifests = new Map(publishedPackages().map(({ manifest }) => [manifest.name, manifest]));

/** The words that choose the published packages, for pnpm and turbo. */
export const PUBLISHED = [...manifests.keys()].map((name) => `--filter=${name}`);

/** Packs every published package into a folder. They have to be built. */
export const pack = (folder) => execute(ROOT, ...PNPM, ...PUBLISHED, "pack", "--pack-destination", folder);

/** Installs these packages into a new folder, with those of ours that they depend on, from what `pack` made. */
export function install(folder, tarballs, names) {
  const needed = new Set(names);
  for (const name of needed) {
    const { dependencies, optionalDependencies } = manifests.get(name);
    for (const other of Object.keys({ ...dependencies, ...optionalDependencies }))
      if (manifests.has(other)) needed.add(other);
  }
  const files = [...needed].map((name) =>
    join(tarballs, `${name.replace("@", "").replace("/", "-")}-${manifests.get(name).version}.tgz`),
  );
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }\n');
  execute(folder, "npm", "install", "--no-save", "--no-audit", "--no-fund", "--prefer-offline", ...files);
}
