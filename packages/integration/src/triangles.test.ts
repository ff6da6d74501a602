import { problems } from "@hjkit/benchmark-suite";
import { solve } from "hjkit";
import { expect, test } from "vitest";

const { definition } = problems.find(({ name }) => name === "burgers-2d");
const MESHES = { regular: { triangles: "regular" }, graded: { size: "0.5 + (x^2 + y^2)/6" } };
const SCHEMES = [
  "tri-weno3",
  "tri-weno4",
  "tri-central-weno3",
  "tri-zhang-shu4",
  "tri-hweno3",
  "hu-shu-p2",
  "lw-dg-p3",
];

// The kit has the irregular meshes. The largest error is no measure: it depends on where the kink falls.
test.each(SCHEMES.flatMap((scheme) => Object.keys(MESHES).map((mesh) => [scheme, mesh])))(
  "%s converges past a kink on a %s mesh",
  async (scheme, mesh) => {
    const on = async (cells) =>
      (
        await solve(
          { ...definition, mesh: MESHES[mesh], cells, time: "1.5/pi^2" },
          { scheme, backend: "wasm", threads: 1, crossCheck: false },
        )
      ).report;
    const [coarse, fine] = [await on(8), await on(16)];
    expect(fine.warnings).toBeUndefined();
    expect(Math.log2(coarse.errors.l1 / fine.errors.l1)).toBeGreaterThan(0.5);
  },
);
