import {
  InputError,
  reuseOf,
  symbols,
  type ConservationProblem,
  type Law,
  type LawSide,
  type State,
} from "@hjkit/contracts";
import { brief, describePoint } from "@hjkit/contracts/internal";
import { add, evaluator, formula, mul, neg, sub, substitute, type Expr } from "@hjkit/expr";
import { cornerDistance, ghostDistance, inward, mirrored, type Ghosts } from "@hjkit/kernel";
import { probesOf } from "@hjkit/problem/internal";
import { choose, combine } from "./states.js";
import { mirrorSigns } from "./walls.js";

/** How a field on the cells continues beyond a boundary. It may be the state, or anything made from it. */
export interface Continuation {
  /**
   * Its components in a ghost cell where the state is given. The state is a formula in `symbols.position` and time,
   * and so is the result: the ghost's centre takes the place of the position.
   */
  given(state: State): readonly Expr[];
  /** The signs that its components take in a mirror across an axis, from those of the state. Default: the same. */
  reflect?(signs: readonly number[], axis: number): readonly number[];
  /** Where waves leave: the factors on the last cell's components. Default: 1. */
  copy?(axis: number): readonly number[];
  /** What a slope adds to the mirror image, at a signed distance from it. Default: nothing. */
  tilt?(slope: State, distance: Expr, axis: number): readonly Expr[];
}

/** How a field of states goes on into the ghost cells. */
export const stateContinuation: Continuation = {
  given: (state) => state,
  tilt: (slope, distance) => slope.map((entry) => mul(distance, entry)),
};

/** The ghost rules of a field. `centre` is a cell's position as a kernel reads it. */
export function ghostRules(
  problem: ConservationProblem,
  law: Law,
  centre: readonly Expr[],
  field: Continuation,
): Ghosts[] {
  const widths = problem.axes.map(({ lower, upper, cells }) => (upper - lower) / cells);
  const components = [...field.given(law.conserved(problem.initial)).keys()];
  return problem.axes.map(({ boundary, lower, upper }, axis) => {
    if (boundary === "periodic") return boundary;
    const even = problem.unknowns.map(() => 1);
    const reflected = (
      signs: readonly number[],
      image: State = components.map((c) => mirrored("face", c)),
    ): Expr[] => (field.reflect?.(signs, axis) ?? signs).map((sign, c) => mul(sign, image[c]));

    function rule(side: LawSide, end: 0 | 1): Expr[] {
      const face = end ? upper : lower;
      const beyond = formula("(g - 1/2) * h", {
        g: ghostDistance(),
        h: (end ? 1 : -1) * widths[axis],
      });
      const at = (distance: Expr | 0, term: Expr): Expr =>
        substitute(
          term,
          centre.map(
            (x, k) =>
              [
                symbols.position(k),
                k === axis ? add(face, distance) : add(x, mul(widths[k], cornerDistance(k))),
              ] as const,
          ),
        );
      if (side.kind === "switch")
        return choose(at(0, side.where), rule(side.then, end), rule(side.otherwise, end));
      if (side.kind === "wall")
        return reflected(reuseOf(problem).assume((now) => mirrorSigns(now, law, axis)));
      if (side.kind === "value") {
        const given = field.given(law.conserved(side.values));
        const outside = given.map((term) => at(beyond, term));
        if (!law.diffusion || law.gamma) return outside;
        // Diffusion feels where the value holds. The departure from it is odd about the face, and so is zero there.
        const shortfall = given.map((term, c) => sub(at(neg(beyond), term), mirrored("face", c)));
        return combine([1, 1], [outside, reflected(even, shortfall)]);
      }
      if (side.kind !== "slope") return components.map((c) => mul(field.copy?.(axis)[c] ?? 1, inward(0, c)));
      const tilt = field.tilt?.(
        side.values.map((term) => at(0, term)),
        mul(2, beyond),
        axis,
      );
      return reflected(even).map((image, c) => add(image, tilt?.[c] ?? 0));
    }

    return { lower: rule(boundary[0], 0), upper: rule(boundary[1], 1) };
  });
}

/** The sides that a side switches between, each with the test for where it holds. */
const branchesOf = (side: LawSide, where: Expr = add(1)): [LawSide, Expr][] =>
  side.kind === "switch"
    ? [
        ...branchesOf(side.then, mul(where, side.where)),
        ...branchesOf(side.otherwise, formula("where and not own", { where, own: side.where })),
      ]
    : [[side, where]];

/** The conditions that hold anywhere at either end of an axis. */
export const sidesOf = ({ boundary }: ConservationProblem["axes"][number]): (LawSide & { end: number })[] =>
  boundary === "periodic"
    ? []
    : boundary.flatMap((whole, end) => branchesOf(whole).map(([side]) => ({ ...side, end })));

/** Refuses boundaries that the ghost cells cannot honour, and given states that are not physical at sampled places. */
export function refuseBadBoundaries(problem: ConservationProblem, law: Law, reach: number): void {
  const inputs = [...problem.axes.map((_, k) => symbols.position(k)), symbols.time()];
  const probes = probesOf(problem);
  problem.axes.forEach(({ name, boundary, cells, lower, upper }, axis) => {
    for (const [end, whole] of boundary === "periodic" ? [] : boundary.entries())
      for (const [side, where] of branchesOf(whole)) {
        const place = { path: ["boundary", name] };
        if (side.kind !== "outflow" && cells < reach)
          throw new InputError(`axis ${name} needs at least ${reach} cells for a ${side.kind} boundary`, {
            path: ["cells"],
          });
        if (side.kind === "slope" && law.gamma)
          throw new InputError("a gas takes no slope; use outflow, a wall or a value", place);
        if (side.kind !== "value") continue;
        const state = law.conserved(side.values);
        const test = evaluator(
          [where, add(...state), ...law.conditions.map(({ holds }) => holds(state))],
          inputs,
        );
        probes.forEach((probe, i) => {
          const point = probe.with(axis, end ? upper : lower);
          const time = problem.time === Infinity ? 0 : (problem.time * i) / probes.length;
          const [applies, sum, ...holds] = test([...point, time]);
          const fault = Number.isFinite(sum)
            ? law.conditions[holds.indexOf(0)]?.broken
            : "the data are not finite";
          if (applies && fault)
            throw new InputError(
              `${fault} at ${describePoint(problem.axes, point)}, t = ${brief(time)}`,
              place,
            );
        });
      }
  });
}
