import {
  abs,
  add,
  constant,
  dot,
  evaluator,
  hull,
  InputError,
  load,
  mirrored,
  mul,
  neg,
  nodeAt,
  reuseOf,
  sub,
  symbols,
  type Expr,
  type Ghosts,
  type Kernel,
  type Precision,
  type SemiDiscreteSystem,
} from "@hjkit/method";
import { LawCells, type ConservationProblem, type Law, type LawSide, type Offset } from "@hjkit/method/laws";
import { streamKernels, VELOCITY } from "./stream-function.js";

const STRAIN = "velocity gradient";

/** The vorticity as a scalar that only diffuses. At a wall it is zero, as where a flow slips. */
function asDiffusion(problem: ConservationProblem, viscosity: number): ConservationProblem {
  const zero = [constant(0)];
  const held: LawSide = { kind: "value", values: zero };
  const axes = problem.axes.map((axis) => {
    if (axis.boundary === "periodic") return axis;
    if (axis.boundary.every(({ kind }) => kind === "wall"))
      return { ...axis, boundary: [held, held] as const };
    throw new InputError(
      `the stream function needs axis ${axis.name} to be periodic, or to have a wall at both ends`,
      { path: ["boundary", axis.name] },
    );
  });
  return {
    ...problem,
    axes,
    law: { kind: "formulas", flux: [zero, zero], source: zero, diffusion: [constant(viscosity)] },
  };
}

/** The cells of a plane incompressible flow, whose vorticity is carried by a velocity that kernels find from it. */
export class FlowCells extends LawCells {
  override readonly isSelfContained = false;
  /** Kernels that fill the velocity, or the stream function. */
  readonly solves: ReturnType<typeof streamKernels>;
  /** Kernels that fill what `fluxSlope` reads, once that has been called. */
  readonly strain: Kernel[] = [];

  constructor(problem: ConservationProblem, viscosity: number, precision: Precision, reach: number) {
    super(asDiffusion(problem, viscosity), precision, reach);
    this.declareMirrored(VELOCITY, [
      [-1, 1],
      [1, -1],
    ]);
    this.solves = streamKernels(this);
  }

  override lawAt(offset: Offset = [0, 0]): Law {
    const beside = [Math.floor, Math.ceil].map((round) => offset.map(round));
    const velocity = (axis: number): Expr =>
      mul(0.5, add(...beside.map((cell) => load(VELOCITY, cell, axis))));
    return {
      ...super.lawAt(offset),
      flux: (axis, [omega]) => [mul(velocity(axis), omega)],
      waves: (axis) => hull(velocity(axis)),
      speedBounds: (axis) => [abs(velocity(axis))],
    };
  }

  override fluxSlope(axis: number, along: number, offset: Offset, [slope]: readonly Expr[]): Expr[] {
    if (!this.strain.length) {
      const change = (component: number, k: number): Expr => {
        const at = (steps: number): Expr => load(VELOCITY, this.along(k, steps), component);
        return dot(
          [8, -1].map((weight) => weight / (12 * this.widths[k])),
          [1, 2].map((steps) => sub(at(steps), at(-steps))),
        );
      };
      this.declareMirrored(STRAIN, [
        [1, -1, -1],
        [1, -1, -1],
      ]);
      this.strain.push(this.kernel({ [STRAIN]: [change(0, 0), change(0, 1), change(1, 0)] }));
    }
    const [ux, uy, vx] = [0, 1, 2].map((component) => load(STRAIN, offset, component));
    const gradient = [
      [ux, uy],
      [vx, neg(ux)],
    ][axis][along];
    return [
      add(mul(load(VELOCITY, offset, axis), slope), mul(this.widths[along], gradient, this.state(offset)[0])),
    ];
  }

  /** What the initial vorticity says of the run: a guess at its frequency, and whether its mean has to be left out. */
  survey(): Pick<SemiDiscreteSystem, "expectedFrequency" | "warnings"> {
    let found: ReturnType<FlowCells["survey"]> = {};
    reuseOf(this.problem).assume(() => (found = this.presentSurvey()).warnings);
    return found;
  }

  private presentSurvey(): Pick<SemiDiscreteSystem, "expectedFrequency" | "warnings"> {
    const { axes, initial, initialValues } = this.problem;
    const { centres } = this.grid;
    const omega = evaluator(
      initial,
      axes.map((_, k) => symbols.position(k)),
    );
    let mean = 0;
    let size = 0;
    const point: number[] = [];
    for (let i = 0; i < centres.size; i++) {
      const share = (initialValues?.[0][i] ?? omega(nodeAt(centres, i, point))[0]) / centres.size;
      [mean, size] = [mean + share, size + Math.abs(share)];
    }
    const isLost = axes.every(({ boundary }) => boundary === "periodic") && Math.abs(mean) > 1e-3 * size;
    const warning = `a periodic flow has no mean vorticity, so the mean of ${mean.toPrecision(3)} is left out of the velocity`;
    // The speed is about the vorticity times a quarter of the box.
    return {
      expectedFrequency: (size * (this.shape[0] + this.shape[1])) / 4,
      warnings: isLost ? [warning] : [],
    };
  }

  /** `signs` has, for each axis, the sign that each component takes beyond a wall. */
  private declareMirrored(field: string, signs: readonly (readonly number[])[]): void {
    const ghosts = this.problem.axes.map(({ boundary }, axis): Ghosts => {
      const images = signs[axis].map((sign, c) => mul(sign, mirrored("face", c)));
      return boundary === "periodic" ? boundary : { lower: images, upper: images };
    });
    this.fields[field] = { shape: this.shape, components: signs[0].length, ghosts };
  }
}
