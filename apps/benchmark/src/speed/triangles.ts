import { loadProblem } from "@hjkit/cli/shell";
import { defineProblem, type ProblemDefinition, type SchemeDefinition } from "@hjkit/core";
import { solve } from "hjkit";
import { jsAndNative, rateOf, type Case, type Group } from "./group.js";

const SCHEME = "tri-weno3";
const DG = ["hu-shu-p2", "li-shu-p2", "lw-dg-p2"];
const OTHERS = ["tri-monotone1", "tri-weno4", "tri-central-weno3", "tri-hweno3"];

/** Points a second, from the problem's keys to the first step: meshing, stencils and compiling. */
const setUpRate =
  (problem: ProblemDefinition, scheme: SchemeDefinition = SCHEME) =>
  async (): Promise<number> => {
    const began = performance.now();
    // A new `mesh` mapping, so that no earlier run's mesh is used again.
    const { report } = await solve(
      { ...problem, mesh: { seed: 1 }, time: 0 },
      { scheme, backend: "native", threads: 1 },
    );
    return report.points / ((performance.now() - began) / 1000);
  };

/** Unequal-stencil WENO3 and DG on two meshes, of which one has ten times the triangles; and other schemes on the smaller. */
export const triangles: Group = async ({ cells, time }) => {
  const { definition } = await loadProblem("burgers-2d");
  const [small, large] = [100, 316].map((count): ProblemDefinition => ({
    ...definition,
    exact: undefined,
    mesh: { seed: 1 },
    cells: Math.ceil((count * cells) / 96),
  }));
  const [few, many] = [small, large].map(
    (problem) => `${defineProblem(problem).triangles?.mesh.triangleCount} triangles`,
  );
  const steps = (size: string, backend: string): string => `${SCHEME}, ${size}, ${backend}`;
  const cases: Case[] = [
    { name: `set-up, ${few}`, measure: setUpRate(small) },
    { name: `set-up, ${many}`, against: `set-up, ${few}`, measure: setUpRate(large) },
    {
      name: steps(few, "native"),
      measure: rateOf(small, { scheme: SCHEME, backend: "native", time: time / 2 }),
    },
    {
      name: steps(many, "native"),
      against: steps(few, "native"),
      measure: rateOf(large, { scheme: SCHEME, backend: "native", time: time / 20 }),
    },
    {
      name: steps(many, "js"),
      against: steps(many, "native"),
      measure: rateOf(large, { scheme: SCHEME, backend: "js", time: time / 50 }),
    },
    ...OTHERS.flatMap((scheme) => jsAndNative(small, scheme, time / 8)),
    ...DG.flatMap((name): Case[] => {
      // The fit of the constants belongs to the output, and is left out.
      const scheme = { name, constant: "mean" };
      const first = `${name}, set-up, ${few}`;
      const stepped = `${name}, ${few}, native`;
      return [
        { name: first, measure: setUpRate(small, scheme) },
        { name: `${name}, set-up, ${many}`, against: first, measure: setUpRate(large, scheme) },
        { name: stepped, measure: rateOf(small, { scheme, backend: "native", time: time / 20 }) },
        {
          name: `${name}, ${many}, native`,
          against: stepped,
          measure: rateOf(large, { scheme, backend: "native", time: time / 400 }),
        },
      ];
    }),
  ];
  return {
    title: `burgers-2d on ${few} and on ${many}, with half as many nodes; set-up is in nodes a second, or for DG in triangles`,
    cases,
  };
};
