import { spawnSync } from "node:child_process";
import { checkScheme } from "@hjkit/benchmark-suite";
import { builtIn, schemeNamed, solve } from "hjkit";
import { expect, test } from "vitest";

const hasCompiler = spawnSync("cc", ["--version"]).status === 0;
const names = builtIn().schemes.map(({ name }) => name);

// These take up to minutes for the whole kit, which `hjkit-bench check` runs. Their parts meet the rest of it in
// other schemes, and their kinks are tested on coarse meshes.
const ONLY = {
  "tri-central1": ["consistency", "monotonicity"],
  "tri-central-weno3": ["consistency", "backends"],
  "tri-zhang-shu3": ["consistency"],
  "tri-zhang-shu4": ["consistency"],
  "tri-hweno3": ["consistency"],
  "tri-hweno4": ["consistency"],
  "ader-dg-p3": ["consistency", "order"],
  "cheng-shu-p3": ["consistency", "order"],
  "cheng-wang-p3": ["consistency", "order"],
  "lw-dg-p3": ["consistency", "order"],
  "li-shu-p3": ["consistency", "order"],
  "tri-central-linear3": ["consistency"],
};

// The DG schemes share their code for triangles, so there two of them stand for the rest.
const DG_ON_TRIANGLES = { "hu-shu-p2": ["consistency", "order"], "lw-dg-p2": ["kinks", "backends"] };

test.each(Object.entries(DG_ON_TRIANGLES))("%s passes %s on triangles", async (name, checks) => {
  const scheme = { ...schemeNamed(name), meshes: ["triangles"] };
  const { findings } = await checkScheme(scheme, solve, { compared: ["wasm"], checks, claimedOnly: true });
  expect(findings.filter(({ verdict }) => verdict !== "pass")).toEqual([]);
});

test.each(names)("%s passes the conformance kit", async (name) => {
  // A C compiler is slow, so only the default scheme meets it here.
  const compared = hasCompiler && name === names[0] ? ["wasm", "native"] : ["wasm"];
  const scheme = schemeNamed(name);
  const { findings } = await checkScheme({ ...scheme, meshes: scheme.meshes.slice(0, 1) }, solve, {
    compared,
    checks: ONLY[name],
    claimedOnly: true,
  });
  const unwanted = name === names[0] ? ["fail", "refused"] : ["fail"];
  expect(findings.filter(({ verdict }) => unwanted.includes(verdict))).toEqual([]);
});
