// Installs the packages as users do, in empty folders outside the checkout, and runs them. It needs the registry
// and a C compiler. Arguments choose among the trials at the end of this file.
import assert from "node:assert/strict";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { execute } from "./execute.js";
import { exampleIn } from "./readme.js";
import { install, pack } from "./tarballs.js";
import { ROOT } from "./workspace.js";

const SINGLES = ["mesh", "hamiltonians", "reconstruction", "time-stepping", "dg", "benchmark-suite"];
const HEAVY = ["koffi", "@resvg", "commander", "hjkit", "@hjkit/native", "@hjkit/plot", "@hjkit/cli"];
const MOST_PAGE_BYTES = 40_000;

const scratch = mkdtempSync(join(tmpdir(), "hjkit-installs-"));
const tarballs = join(scratch, "packed");
const exampleOf = (name) => exampleIn(join(ROOT, "packages", name));
const tool = (folder, path, ...words) =>
  execute(folder, process.execPath, join(ROOT, "node_modules", path), ...words);

function installed(label, names) {
  if (!existsSync(tarballs)) pack(tarballs);
  install(join(scratch, label), tarballs, names);
  return join(scratch, label);
}

function tryCommands(folder) {
  const json = (line) => {
    const [command, ...words] = line.split(" ");
    return JSON.parse(execute(folder, join(folder, "node_modules/.bin", command), ...words, "--json"));
  };
  const engine = "--backend native --threads 2";
  const solved = json(`hjkit solve burgers-2d --cells 80 ${engine} --out phi.png`);
  const compared = json(`hjkit-bench compare burgers-2d --scheme weno5 --cells 40,80 ${engine}`);
  for (const { backend, threads } of [solved, compared]) assert.deepEqual([backend, threads], ["native", 2]);
  for (const { errors } of [solved, compared.schemes[0].runs[1]]) assert.ok(errors.l1 < 1e-5);
  assert.equal(readFileSync(join(folder, "phi.png"), "latin1").slice(1, 4), "PNG");
  // This needs the files that are not code: the C baselines and the style sheet.
  assert.ok(json("hjkit-bench report baselines --only speed --quick --out site").speed[0].rows.length);
}

/** Runs a package's README example as JavaScript, and compiles it with the package's declarations under strict tsc. */
function tryExample(folder, name) {
  const { program, printed } = exampleOf(name);
  for (const file of ["example.js", "typed.ts"]) writeFileSync(join(folder, file), program);
  const options = ["--strict", "--module", "nodenext", "--target", "es2022", "--skipDefaultLibCheck"];
  tool(folder, "typescript/bin/tsc", ...options, "typed.ts");
  for (const file of ["example.js", "typed.js"])
    assert.equal(execute(folder, process.execPath, file), printed);
}

const TRIALS = {
  tarballs() {
    const folder = installed("tarballs", ["@hjkit/cli", "@hjkit/benchmark"]);
    tryCommands(folder);
    tryExample(folder, "hjkit");
    return "both commands run on native with two threads, and the library under strict tsc";
  },
  git() {
    const folder = join(scratch, "git");
    mkdirSync(folder);
    writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }\n');
    execute(folder, "npm", "install", "--no-audit", "--no-fund", `hjkit@git+${pathToFileURL(ROOT)}`);
    tryCommands(folder);
    tryExample(folder, "hjkit");
    return "the last commit does the same as the tarballs";
  },
  singles() {
    for (const name of SINGLES) {
      const folder = installed(name, [`@hjkit/${name}`]);
      const heavy = HEAVY.filter((other) => existsSync(join(folder, "node_modules", other)));
      assert.deepEqual(heavy, [], `${name} pulls in ${heavy.join(", ")}`);
      tryExample(folder, name);
    }
    return `${SINGLES.join(", ")} each run alone, as JavaScript and under strict tsc`;
  },
  page() {
    const folder = installed("page", ["@hjkit/reconstruction"]);
    const { program, printed } = exampleOf("reconstruction");
    writeFileSync(join(folder, "main.js"), program);
    writeFileSync(join(folder, "index.html"), '<!doctype html><script type="module" src="main.js"></script>');
    writeFileSync(join(folder, "vite.config.js"), "export default { build: { modulePreload: false } };");
    tool(folder, "vite/bin/vite.js", "build");
    const assets = readdirSync(join(folder, "dist/assets")).map((name) => join(folder, "dist/assets", name));
    const bytes = [join(folder, "dist/index.html"), ...assets].reduce(
      (sum, path) => sum + gzipSync(readFileSync(path)).length,
      0,
    );
    assert.ok(bytes < MOST_PAGE_BYTES, `the page has ${bytes} bytes gzipped`);
    assert.equal(execute(folder, process.execPath, assets[0]), printed);
    return `a Vite page that imports reconstruction has ${(bytes / 1000).toFixed(1)} kB gzipped`;
  },
};

try {
  const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TRIALS);
  const unknown = chosen.find((name) => !Object.hasOwn(TRIALS, name));
  if (unknown) throw new Error(`there is no trial "${unknown}"; there are ${Object.keys(TRIALS).join(", ")}`);
  for (const name of chosen) console.log(`${name}: ${TRIALS[name]()}`);
} catch (error) {
  console.error(error instanceof assert.AssertionError ? error : `error: ${error.message}`);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}
