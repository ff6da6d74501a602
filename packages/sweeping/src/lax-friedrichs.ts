import {
  abs,
  add,
  describePoint,
  differentiate,
  div,
  dot,
  formula,
  gridOf,
  hamiltonianOf,
  InputError,
  interpolant,
  load,
  max,
  min,
  nodeAt,
  operationCount,
  rangeParameters,
  reuseOf,
  RunError,
  secondDerivativesIn,
  sub,
  substitute,
  symbols,
  viewsOf,
  type Discretisation,
  type Expr,
  type HamiltonJacobiProblem,
  type Kernel,
  type Machine,
  type Precision,
  type Reduction,
} from "@hjkit/method";
import { ghostsOf, startOf, withOpenEnds } from "./ends.js";
import { along, directionsIn, Lattice } from "./lattice.js";
import { Sweeps, type Loop } from "./sweeps.js";

const PHI = "phi";
/** The largest change in a round, over the largest value, at which the sweeps have converged. */
const SETTLED = { f64: 1e-12, f32: 1e-6 };

/** Lax-Friedrichs sweeping for `H = 0` (Kao, Osher, Qian 2004), with speeds bounded over the range of the slopes. */
export function steadyState(problem: HamiltonJacobiProblem, precision: Precision): Discretisation {
  if (problem.time !== Infinity || secondDerivativesIn(problem).length)
    throw new InputError("sweeping needs `time: steady`, and an H without second derivatives", {
      path: ["scheme"],
    });
  const grid = gridOf(problem.axes);
  const lattice = new Lattice(grid, 0, reuseOf(problem));
  const phi = load(PHI);
  const place = (expr: Expr): Expr => substitute(lattice.place(expr), [[symbols.phi(), phi]]);
  const h = hamiltonianOf({ ...problem, hamiltonian: place(problem.hamiltonian) });
  const source = hamiltonianOf({
    ...problem,
    hamiltonian: place(differentiate(problem.hamiltonian, symbols.phi())),
  });
  const densities = grid.axes.map(({ spacing }) => 1 / spacing);
  const plain = grid.axes.map(({ spacing }, axis) => ({
    minus: div(sub(phi, along(PHI, axis, -1)), spacing),
    plus: div(sub(along(PHI, axis, 1), phi), spacing),
  }));
  const slopes = withOpenEnds(problem, lattice, h, plain);
  const ranges = slopes.map((_, axis) => rangeParameters(axis));
  const box = ranges.map(({ lower, upper }, k) => ({
    lower: min(lower, slopes[k].minus, slopes[k].plus),
    upper: max(upper, slopes[k].minus, slopes[k].plus),
  }));
  const speeds = slopes.map((_, axis) => h.speedBound(axis, box));
  const mean = slopes.map((pair) => formula("(minus + plus) / 2", { ...pair }));
  const residual = sub(
    h.at(mean),
    dot(
      speeds,
      slopes.map((pair) => formula("(plus - minus) / 2", { ...pair })),
    ),
  );
  // While the speeds are still near zero, as on a flat start, an update changes a slope by at most this.
  const steepest = max(1, ...ranges.flatMap(({ lower, upper }) => [abs(lower), abs(upper)]));
  const stiffness = max(
    add(dot(densities, speeds), abs(source.at(mean))),
    formula("abs(residual) * density / steepest + 1e-30", {
      residual,
      density: Math.max(...densities),
      steepest,
    }),
  );
  const { guess, pinned } = startOf(problem);
  const step = formula("if(pinned, 0, residual / stiffness)", { pinned: place(pinned), residual, stiffness });
  const ghosts = ghostsOf(problem, lattice);
  function kernel(body: Parameters<Lattice["kernel"]>[1]): Kernel {
    const plain = lattice.kernel([PHI], body);
    return { ...plain, fields: { ...plain.fields, [PHI]: { shape: grid.shape, ghosts } } };
  }
  const extremes = slopes.flatMap(({ minus, plus }): Reduction[] => [
    { op: "min", value: min(minus, plus) },
    { op: "max", value: max(minus, plus) },
  ]);
  const directions = directionsIn(grid.axes.length);
  const kernels: Record<string, Kernel> = {
    initial: kernel({ stores: [{ field: PHI, value: place(guess) }] }),
    measure: kernel({ reductions: [{ op: "sum", value: phi }, { op: "max", value: abs(phi) }, ...extremes] }),
  };
  directions.forEach((sweep, i) => {
    kernels[`sweep ${i}`] = kernel({
      sweep,
      parameters: ranges.flatMap(({ lower, upper }) => [lower, upper]),
      stores: [{ field: PHI, value: sub(phi, step) }],
      reductions: [{ op: "max", value: abs(step) }],
    });
  });
  const cells = Math.max(...grid.shape);

  function* converge(machine: Machine): Generator<Loop> {
    const measure = machine.bind("measure");
    const sweeps = directions.map((_, i) => machine.bind(`sweep ${i}`));
    const values = machine.view(PHI);
    function fail(cause: string, index: number): never {
      const point = nodeAt(grid, index);
      throw new RunError(`${cause} near ${describePoint(grid.axes, point)}`, 0, point);
    }
    machine.bind("initial")();
    const loop = {
      name: "sweeps",
      round: 0,
      inRound: 0,
      best: Infinity,
      waited: 0,
      change: Infinity,
      ends: [0],
    };
    for (; ; loop.round++) {
      const [total, size, ...ends] = measure();
      const faulty = Number.isFinite(total) ? -1 : values.findIndex((value) => !Number.isFinite(value));
      if (faulty >= 0 && !loop.round)
        throw new InputError(`the data are not finite at ${describePoint(grid.axes, nodeAt(grid, faulty))}`, {
          path: ["initial"],
        });
      if (faulty >= 0) fail("the sweeps blew up: the solution is no longer finite", faulty);
      if (loop.change <= SETTLED[precision] * size) return;
      if (loop.change < loop.best / 2) [loop.best, loop.waited] = [loop.change, 0];
      if (++loop.waited > 100 + 10 * cells)
        fail(
          "there is no steady state in sight: the solution still changes",
          values.findIndex((value) => Math.abs(value) === size),
        );
      [loop.change, loop.ends] = [0, ends];
      for (loop.inRound = 0; loop.inRound < sweeps.length; loop.inRound++) {
        loop.change = Math.max(loop.change, sweeps[loop.inRound](loop.ends)[0]);
        yield loop;
      }
    }
  }

  return {
    plan: { kernels, arrays: { [PHI]: { size: grid.size } } },
    points: grid.size,
    operations: grid.size * directions.length * cells * operationCount([step]),
    sequential: true,
    start: (machine) =>
      new Sweeps(converge(machine), directions.length, cells, {
        warnings: [],
        arrays: () => viewsOf(machine, { [PHI]: {} }),
        time: () => 0,
        result() {
          const values = machine.view(PHI).slice();
          return { ...grid, ...interpolant(grid, values, 1), fields: { phi: values } };
        },
      }),
  };
}
