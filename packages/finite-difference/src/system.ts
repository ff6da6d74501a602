import {
  add,
  dot,
  formula,
  hamiltonianOf,
  hull,
  InputError,
  interpolant,
  isConvexOrConcaveProblem,
  neg,
  nodeAt,
  rangeParameters,
  reuseOf,
  scalesOf,
  select,
  sourceFrequency,
  STATE,
  substitute,
  type AxisSlopes,
  type Expr,
  type HamiltonJacobiProblem,
  type NumericalHamiltonian,
  type Precision,
  type Reconstruction,
  type SemiDiscreteSystem,
} from "@hjkit/method";
import { expandInTime } from "./expansion.js";
import { ghostsFor } from "./ghosts.js";
import { Nodes } from "./nodes.js";
import { onFaces, pinningKernels } from "./pinned-faces.js";
import { boundingKernels, recordFields, restrictedRate, withRecord } from "./reachability.js";
import { secondOrderTerms } from "./second-order.js";

function reconstruct(
  problem: HamiltonJacobiProblem,
  nodes: Nodes,
  reconstruction: Reconstruction,
  precision: Precision,
): AxisSlopes[] {
  const convex = isConvexOrConcaveProblem(problem);
  const { height, slopes } = scalesOf(problem);
  return nodes.grid.axes.map(({ name, uniform, cells }, axis) => {
    if (!uniform && !reconstruction.nonUniform)
      throw new InputError(
        `${reconstruction.name} needs evenly spaced nodes, and axis ${name} is stretched`,
        { path: ["scheme"] },
      );
    const range = rangeParameters(axis);
    const line = {
      ...nodes.line(axis, precision),
      scale: { height, slope: slopes[axis] },
      ...(!convex && { nonConvex: { cells, range } }),
    };
    return { ...reconstruction.slopes(line), range };
  });
}

/** A prepared problem may start from its formula in one run, and from an array in the next. */
function initialAtNodes(problem: HamiltonJacobiProblem, nodes: Nodes): Expr {
  const { initial, initialValues, reusing } = problem;
  if (initialValues) return nodes.given("initial", initialValues);
  if (!reusing) return nodes.place(initial);
  const reuse = reuseOf(problem);
  const none = new Float64Array(nodes.grid.size);
  const values = reuse.array((now) => now.initialValues ?? none);
  const [isGiven] = reuse.numbers((now) => [now.initialValues ? 1 : 0]);
  return select(isGiven, nodes.given("initial", values), nodes.place(initial));
}

/** `phi_t = -H` at the nodes of a grid, with the derivatives reconstructed one axis at a time. */
export function discretiseInSpace(
  problem: HamiltonJacobiProblem,
  { reconstruction, hamiltonian }: { reconstruction: Reconstruction; hamiltonian: NumericalHamiltonian },
  precision: Precision,
): SemiDiscreteSystem {
  const nodes = new Nodes(problem.axes);
  const { grid } = nodes;
  const { hamiltonian: exact, fields } = problem.coefficients ?? { ...problem, fields: [] };
  const loads = fields.map(
    ({ symbol, values }, k) => [symbol, nodes.given(`coefficient ${k}`, values)] as const,
  );
  const whole = { ...problem, hamiltonian: substitute(exact, loads) };
  const placed = { axes: problem.axes, hamiltonian: nodes.place(whole.hamiltonian) };
  const h = hamiltonianOf(placed);
  const slopes = reconstruct(problem, nodes, reconstruction, precision);
  const { value, speeds } = hamiltonian.evaluate(h, slopes);
  const diffusion = secondOrderTerms(placed, nodes, reconstruction.order > 2 ? 2 : 1);

  const waves = dot(
    slopes.map((_, axis) => nodes.density(axis)),
    speeds,
  );
  const mean = slopes.map(({ minus, plus }) => formula("(minus + plus) / 2", { minus, plus }));
  const frequency = add(waves, diffusion.frequency, nodes.place(sourceFrequency(whole, mean)));

  const { reachability } = problem;
  const initial = [initialAtNodes(problem, nodes)];
  const rate = neg(add(value, diffusion.value));
  const rates = [onFaces(reachability ? restrictedRate(rate, reachability, nodes, precision) : rate, nodes)];
  const state = { shape: grid.shape, ghosts: ghostsFor(nodes, 0, Boolean(reachability)) };
  // The cost of a query is (degree + 1)^dimensions.
  const degree = Math.min(reconstruction.order | 1, grid.axes.length > 4 ? 5 : 9);
  return {
    constraints: [...pinningKernels(nodes), ...(reachability ? boundingKernels(reachability, nodes) : [])],
    fields: { [STATE]: state, ...nodes.fields, ...(reachability && recordFields(reachability, nodes)) },
    initial,
    rates,
    frequency,
    cflFactor: reconstruction.cflFactor,
    ranges: slopes.map(({ minus, plus }, axis) => ({ ...rangeParameters(axis), of: hull(minus, plus) })),
    // A series in time knows nothing of a restricted rate.
    expand: reachability
      ? undefined
      : (order) => expandInTime(placed, nodes, mean, { space: reconstruction.order, time: order }),
    pointAt: (index) => nodeAt(grid, index),
    sample([phi], work) {
      const sampled = { ...grid, ...interpolant(grid, phi, degree), fields: { phi } };
      return reachability ? withRecord(sampled, work, reachability) : sampled;
    },
    splitting: "pointwise",
  };
}
