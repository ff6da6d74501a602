import { problems } from "@hjkit/benchmark-suite";
import { published, reproduce } from "@hjkit/benchmark-suite/published";
import { RunError, solve } from "hjkit";
import { expect, test } from "vitest";

const solver = (problem, step) => solve(problem, { ...step, backend: "wasm", threads: 1 });
const quickly = (series, using = solver) => reproduce(series, using, { quick: true });
const find = (source, table, scheme) =>
  published.find((series) => series.source === source && series.table === table && series.scheme === scheme);

test.each(published)("$source, Table $table: $scheme on $problem", async (series) => {
  const { passed, verdict, rows } = await quickly(series);
  expect(passed, JSON.stringify(rows)).toBe(true);
  expect(verdict.endsWith("(coarse rows)")).toBe(!rows.some(({ n }) => n === series.n.at(-1)));
});

test.each([
  ["a match", "3", "weno5+lf+rk4", "weno5+llf+rk4"],
  ["a design order", "4", "weno5+lf+lw4", "weno3+lf+rk4"],
])("another scheme fails where %s is required", async (_, table, scheme, other) => {
  const result = await quickly(find("Qiu 2007", table, scheme), (problem, step) =>
    solver({ ...problem, scheme: other }, step),
  );
  expect(result).toMatchObject({ passed: false, verdict: expect.stringMatching(/^failed/) });
});

test("a run that blows up fails its series, even in a row that is not judged", async () => {
  const fragile = (problem, step) =>
    problem.cells === 10 ? Promise.reject(new RunError("the run blew up", 0, [0])) : solver(problem, step);
  const { verdict, notes } = await quickly(find("Qiu 2007", "3", "weno5+lf+rk4"), fragile);
  expect([verdict, notes]).toEqual(["failed", ["At n = 10, the run blew up."]]);
});

test("Lax-Wendroff in 2D follows Qiu's table for 1D, in place of the misprinted one", async () => {
  const [line, plane] = ["3", "4"].map((table) => find("Qiu 2007", table, "weno5+lf+lw4"));
  const printed = { l1: line.printed.l1.slice(3, 5), linf: line.printed.linf.slice(3, 5) };
  const { verdict } = await reproduce({ ...plane, n: [80, 160], printed, requires: line.requires }, solver);
  expect(verdict).toBe("reproduced");
});

test.each(published.filter(({ problem }) => problem === "burgers-3d"))(
  "one row stands for the cube with $scheme",
  async ({ problem, scheme, conventions, measure }) => {
    const start = {
      definition: { ...problems.find(({ name }) => name === problem).definition, scheme },
      step: {},
    };
    const [cube, row] = await Promise.all(
      [20, 320].map(async (n) => {
        const { definition, step } = conventions.reduce(
          (trial, convention) => convention.apply(trial, n),
          start,
        );
        const solution = await solver({ ...definition, cells: 30 }, step);
        return { shape: solution.shape, ...measure.columns(solution, definition.exact) };
      }),
    );
    expect([cube.shape, row.shape]).toEqual([[30, 30, 30], [30]]);
    expect(row.l1).toBeCloseTo(cube.l1, 12);
    expect(row.linf).toBeCloseTo(cube.linf, 12);
  },
);
