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
  "tri-monotone1": ["consistency", "monotonicity"],
  "tri-guarded-weno3": ["consistency", "kinks"],
  "tri-central-weno3": ["consistency", "backends"],
  ...Object.fromEntries(
    [
      "tri-zhang-shu3",
      "tri-hweno3",
      "tri-central-linear3",
      "central-hweno5-rk4",
      "modified-hweno5",
      "ader-shweno",
      "rk-hweno",
      "lw-dg-cl-p2",
      "rk-dg-cl-p2",
      "alt-weno5-lw4",
      "mapped-power-inf",
      "anisotropic-sweeping",
    ].map((name) => [name, ["consistency"]]),
  ),
};

// The highest degrees differ from the next in their tables alone, which the published series hold to their order.
const BY_SERIES = /^(tri-.*4|.*-p[34])$/;

// The DG schemes share their code for triangles, so there two of them stand for the rest.
const DG_ON_TRIANGLES = { "hu-shu-p2": ["consistency", "order"], "lw-dg-p2": ["kinks", "backends"] };

test.each(Object.entries(DG_ON_TRIANGLES))("%s passes %s on triangles", async (name, checks) => {
  const scheme = { ...schemeNamed(name), meshes: ["triangles"] };
  const { findings } = await checkScheme(scheme, solve, { compared: ["wasm"], checks, claimedOnly: true });
  expect(findings.filter(({ verdict }) => verdict !== "pass")).toEqual([]);
});

test.each(names.filter((name) => !BY_SERIES.test(name)))("%s passes the conformance kit", async (name) => {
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
