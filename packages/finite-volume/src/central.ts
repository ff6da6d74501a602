import {
  add,
  formula,
  max,
  mul,
  requireOption,
  stepSize,
  sub,
  symbols,
  withDefaults,
  type Expr,
} from "@hjkit/method";
import { byLaxWendroff } from "./central-lax-wendroff.js";
import { nodeIndex, type HalfStep, type TimeAverage } from "./central-nodes.js";
import { byRungeKutta } from "./central-runge-kutta.js";
import { requirePositive, type Context, type HermiteFormulation, type HwenoOptions } from "./formulation.js";
import { padded } from "./ghosts.js";
import { Reconstructor, type Operator } from "./lines.js";
import { degreeOf, LOBATTO, lobattoMoments, tuples } from "./moments.js";
import { widened, type Stored, type Zone } from "./workspace.js";

// A step goes to the staggered mesh and back, so the unknowns always lie on the user's cells. Staggered cell j is
// centred on the lower face of cell j; on an open axis the first and the last straddle the boundary.

/** They keep the diffusion number of a half step, summed over the axes, at 0.08. */
const RADII = [5, 2.5] as const;

/** The moment of a degree over the half of a cell that lies in the lower (0) or upper (1) half of a cell of the other mesh. */
function overHalf(degree: number, side: number): Operator {
  const over = side ? ([-0.5, 0] as const) : ([0, 0.5] as const);
  // Taken about the cell's own centre and then shifted, the first moment would make the scheme unstable.
  return degree ? ["cubics", { over, about: 0.5 - side }] : ["parabolas", { over }];
}

/** Takes a half step. Gives the new moments in a cell of the other mesh, whose lower half lies in the cell at `lower`. */
function staggered(half: HalfStep, average: TimeAverage): (zone: Zone, lower: number) => Expr[] {
  const { lines, moments, block, dt } = half;
  const dimensions = block.shape.length;
  const reconstructor = new Reconstructor(lines, moments, "quarters", block);
  const quarters = tuples([0, 1], dimensions);
  const parts = moments.map((_, m) =>
    quarters.map((sides) =>
      reconstructor.zone.store(reconstructor.of(sides.map((side, k) => overHalf(degreeOf(m, k), side)))),
    ),
  );
  const means = average.means(half);
  return (zone, lower) => {
    const loss = lobattoMoments(dimensions, (xi) => {
      const indices = xi.map((x) => LOBATTO.indexOf(x));
      return zone.read(
        means[nodeIndex(indices.map((i) => (i + 1) % 3))],
        indices.map((i) => lower + (i >> 1)),
      );
    });
    return parts.map((own, m) => {
      const old = own.map((part, q) =>
        zone.read(
          part,
          quarters[q].map((side) => lower + side),
        ),
      );
      return sub(add(...old), mul(dt, loss[m]));
    });
  };
}

function discretise(
  { equation, work, lines }: Context,
  average: TimeAverage,
): ReturnType<HermiteFormulation["discretise"]> {
  const { cells, axes, unknowns } = work;
  const block = widened(cells, 1);
  const dt = mul(0.5, stepSize());
  function halfStep(known: readonly Stored[], shift: number, time: Expr): HalfStep {
    const moments = padded(known, widened(block, average.reach(equation) + 1), shift, time);
    return { equation, lines, moments, block, shift, time, dt };
  }

  const out = halfStep(unknowns, 0, symbols.time());
  const speeds = work.pass("frequency", cells);
  const frequency = speeds.store(equation.frequency(speeds, out.moments, RADII));
  const toDual = staggered(out, average);
  const shape = axes.map(({ cells, boundary }) => cells + Number(boundary !== "periodic"));
  const dual = work.pass("staggered", { first: cells.first, shape });
  const back = halfStep(
    toDual(dual, -1).map((value) => dual.store(value)),
    -0.5,
    add(symbols.time(), dt),
  );
  return {
    rates: staggered(back, average)(cells, 0).map((fresh, m) =>
      formula("(fresh - old) * if(dt > 0, 1/dt, 0)", { fresh, old: cells.read(unknowns[m]), dt: stepSize() }),
    ),
    frequency: max(cells.read(frequency), equation.frequency(cells, back.moments, RADII)),
  };
}

/** The options of `centralHweno`. */
export interface CentralHwenoOptions extends HwenoOptions {
  /** Lax-Wendroff of third order (the default), or the natural continuous extension of RK4. */
  readonly time?: "lw3" | "rk4";
}

/** Central Hermite WENO on staggered meshes, which needs no numerical Hamiltonian. */
export function centralHweno(options: CentralHwenoOptions = {}): HermiteFormulation {
  const { epsilon, time } = withDefaults<Required<CentralHwenoOptions>>("central-hweno5", options, {
    epsilon: 1e-6,
    time: "lw3",
  });
  requireOption("central-hweno5", "time", time, time === "lw3" || time === "rk4", "lw3 or rk4");
  const name = `central-hweno5-${time}`;
  const taylor = time === "lw3";
  requirePositive(name, "epsilon", epsilon);
  return {
    kind: "formulation",
    family: "finite-volume",
    name,
    description: `Central Hermite WENO on staggered meshes, with ${taylor ? "Lax-Wendroff steps" : "the continuous extension of RK4"}`,
    sources: ["Tao, Qiu 2017"],
    epsilon,
    isRelative: options.epsilon === undefined,
    oneStep: { order: taylor ? 3 : 4, cfl: 0.4, stableCfl: 0.6 },
    options: { epsilon },
    tune: (changes) => centralHweno({ ...options, ...changes }),
    discretise: (context) => discretise(context, taylor ? byLaxWendroff : byRungeKutta),
  };
}
