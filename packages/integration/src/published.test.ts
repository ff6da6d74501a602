import { problems } from "@hjkit/benchmark-suite";
import { published, reproduce } from "@hjkit/benchmark-suite/published";
import { RunError, solve } from "hjkit";
import { expect, test } from "vitest";

const solver = (problem, step) => solve(problem, { ...step, backend: "wasm", threads: 1 });
const quickly = (series, using = solver) => reproduce(series, using, { quick: true });
const find = (source, table, scheme) =>
  published.find((series) => series.source === source && series.table === table && series.scheme === scheme);

const nameOf = ({ scheme }) => scheme.name ?? scheme;
const isOnCells = (series) => /-p\d|hweno5|^ader-s|^rk-hweno/.test(nameOf(series));

// A DG or finite-volume scheme in 2D takes a second or so to trace for each row. So they run only the two rows that
// are judged, and in 2D only these series. The full run has the others, such as every P3 and the cones.
const IN_2D = [
  "Hu, Shu 1999 4.4 hu-shu-p1",
  "Hu, Shu 1999 4.4 hu-shu-p2",
  "Hu, Shu 1999 4.6 hu-shu-p1",
  "Li, Shu 2005 3.1 li-shu-p2",
  "Cheng, Shu 2007 4.9 cheng-shu-p2",
  "Guo, Li, Qiu 2011 1 lw-dg-p2+weno-limiter",
  "Guo, Li, Qiu 2011 4 lw-dg-p2+weno-limiter",
  "Zheng, Qiu 2016 11 modified-hweno5",
  "Tao, Qiu 2017 4 central-hweno5-lw3",
  "Duan, Tang 5.5 ader-dg-p1",
  "Duan, Tang 5.7 ader-dg-p2",
];
const keyOf = (series) => `${series.source} ${series.table} ${nameOf(series)}`;
const isPlane = ({ problem }) => "y" in problems.find(({ name }) => name === problem).definition.domain;
const affordable = published.filter(
  (series) => isOnCells(series) && (!isPlane(series) || IN_2D.includes(keyOf(series))),
);

test("every series that is listed for 2D exists", () => {
  expect(affordable.filter(isPlane).map(keyOf)).toEqual(IN_2D);
});

test.each(affordable)("$source, Table $table: $scheme on $problem, in two rows", async (series) => {
  const judged = (column) => column.slice(series.quickRows - 2, series.quickRows);
  const printed = Object.fromEntries(
    Object.entries(series.printed).map(([norm, figures]) => [norm, judged(figures)]),
  );
  const { passed, rows } = await reproduce({ ...series, n: judged(series.n), printed }, solver);
  expect(passed, JSON.stringify(rows)).toBe(true);
});

// On triangles, one series of each kind stands for its paper's others.
const ON_TRIANGLES = [
  "Levy, Nayak, Shu, Zhang 2006 4.2 zhang-shu3+global-central",
  "Levy, Nayak, Shu, Zhang 2006 4.3 tri-central-weno3",
  "Zhu, Qiu 2020 1 tri-weno3",
  "Zhu, Qiu 2020 2 tri-weno4",
];
const isLeftOut = (series) =>
  /^(tri-|zhang-shu)/.test(nameOf(series)) && !ON_TRIANGLES.includes(keyOf(series));

test.each(published.filter((series) => !isOnCells(series) && !isLeftOut(series)))(
  "$source, Table $table: $scheme on $problem",
  async (series) => {
    const { passed, verdict, rows } = await quickly(series);
    expect(passed, JSON.stringify(rows)).toBe(true);
    expect(verdict.endsWith("(coarse rows)")).toBe(!rows.some(({ n }) => n === series.n.at(-1)));
  },
);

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
