import {
  nodeAt,
  type Kernel,
  type Precision,
  type Reals,
  type Sampled,
  type SemiDiscreteSystem,
} from "@hjkit/method";
import { LawCells, sampleCells, type ConservationProblem } from "@hjkit/method/laws";
import { FlowCells } from "../flow/flow-cells.js";
import { STREAM, VELOCITY } from "../flow/stream-function.js";

// Finite differences treat an incompressible flow as any other law, but for the solve that gives it its velocity.

export const cellsFor = (problem: ConservationProblem, precision: Precision, reach: number): LawCells =>
  problem.law.kind === "vorticity"
    ? new FlowCells(problem, problem.law.viscosity, precision, reach)
    : new LawCells(problem, precision, reach);

/** What a system has before and after its own `kernels`, which fill the fluxes. Its first components are point values. */
export function around(
  cells: LawCells,
  kernels: readonly Kernel[],
): Pick<
  SemiDiscreteSystem,
  "preparations" | "outputs" | "warnings" | "expectedFrequency" | "pointAt" | "sample" | "splitting"
> {
  const pointAt = (index: number): number[] => nodeAt(cells.grid.centres, index);
  const sample = (components: readonly Reals[]): Sampled =>
    sampleCells(cells, components.slice(0, cells.law.size));
  if (!(cells instanceof FlowCells))
    return { preparations: kernels, pointAt, sample, splitting: "pointwise" };
  const { solves, strain } = cells;
  return {
    preparations: [...solves.velocity, ...strain, ...kernels],
    outputs: [...solves.velocity, ...solves.stream],
    ...cells.survey(),
    pointAt,
    sample(components, work) {
      const own = sample(components);
      return {
        ...own,
        fields: { ...own.fields, psi: work(STREAM), u: work(VELOCITY, 0), v: work(VELOCITY, 1) },
      };
    },
  };
}
