// Serves `npm install` from a git URL, which takes the repository for one package. It builds the real packages and
// installs them into the folder `installed`, to which the root's `bin` and `exports` lead.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { execute, PNPM } from "./execute.js";
import { install, pack, PUBLISHED } from "./tarballs.js";
import { publishedPackages, ROOT } from "./workspace.js";

// An install that was started inside the checkout only fetches its tools.
const { INIT_CWD = ROOT, npm_config_user_agent: agent = "" } = process.env;
if (agent.startsWith("pnpm") || !relative(ROOT, INIT_CWD).startsWith("..")) process.exit();

execute(ROOT, ...PNPM, "install", "--frozen-lockfile", "--config.confirm-modules-purge=false");
execute(ROOT, ...PNPM, "exec", "turbo", "run", "build", ...PUBLISHED);
execute(ROOT, process.execPath, "scripts/declarations.js");

const [folder, tarballs] = [join(ROOT, "installed"), mkdtempSync(join(tmpdir(), "hjkit-tarballs-"))];
try {
  pack(tarballs);
  rmSync(folder, { recursive: true, force: true });
  install(
    folder,
    tarballs,
    publishedPackages().map(({ manifest }) => manifest.name),
  );
} finally {
  rmSync(tarballs, { recursive: true });
}
for (const file of ["index.js", "index.d.ts"]) writeFileSync(join(folder, file), 'export * from "hjkit";\n');
