import type { ExactSolution } from "@hjkit/contracts";
import { defineProblem, type Formula, type ProblemDefinition } from "@hjkit/problem";
import type { Convention, Trial } from "./series.js";

/** A convention that replaces some of the problem's keys. */
export function setting(
  says: string,
  keys: (trial: Trial, n: number) => Partial<ProblemDefinition>,
): Convention {
  return {
    says,
    apply: (trial, n) => ({ ...trial, definition: { ...trial.definition, ...keys(trial, n) } }),
  };
}

export function movedBy(says: string, shift: (lower: number, spacing: number) => number): Convention {
  return setting(says, ({ definition }) => ({
    domain: Object.fromEntries(
      defineProblem(definition).axes.map(({ name, lower, upper, cells }) => {
        const by = shift(lower, (upper - lower) / cells);
        return [name, [lower + by, upper + by]];
      }),
    ),
  }));
}

export const countsCells = setting("n counts the cells of an axis", (_, n) => ({ cells: n }));
export const countsNodes = setting("n counts the nodes of an axis, with both ends", (_, n) => ({
  cells: n - 1,
}));

export const fromZero = movedBy("each period starts at 0", (lower) => -lower);
export const atCellCentres = movedBy("the nodes are the cells' centres", (_, spacing) => spacing / 2);

export const endTime = (time: Formula): Convention => setting(`t = ${time}`, () => ({ time }));

/** A rule for the step, given the first axis's spacing and the end time. */
export function stepRule(says: string, step: (h: number, time: number) => Trial["step"]): Convention {
  return {
    says,
    apply(trial) {
      const {
        axes: [{ lower, upper, cells }],
        time,
      } = defineProblem(trial.definition);
      return { ...trial, step: step((upper - lower) / cells, time) };
    },
  };
}

export const courant = (cfl: number, remark = ""): Convention =>
  stepRule(`Courant number ${cfl}${remark && ` (${remark})`}`, () => ({ cfl }));

/** A fixed step from a Courant number that counts one axis alone, and the largest speed along an axis. */
export const overLargestSpeed = (cfl: number, speed: number, remark = ""): Convention =>
  stepRule(
    `dt = ${cfl} h / ${Number(speed.toFixed(3))}, the largest speed${remark && ` (${remark})`}`,
    (h) => ({
      dt: (cfl * h) / speed,
    }),
  );

/** The papers' random meshes cannot be had. This one has the same spread, and keeps the ends in place. */
export const perturbed = setting(
  "edge i moves by 0.2 h (frac(c i^2 (n - i) + 1/2) - 1/2), with c = sqrt 2 in x and sqrt 3 in y, in place of the paper's random draw",
  ({ definition }, n) => {
    const stretch = defineProblem(definition).axes.map(({ name, lower, upper }, axis) => {
      const h = (upper - lower) / n;
      const i = `floor((${name} - (${lower})) / ${h} + 1/2)`;
      return [name, `${name} + 0.2*${h} * (mod(sqrt(${2 + axis}) * ${i}^2 * (${n} - ${i}) + 1/2, 1) - 1/2)`];
    });
    return { mesh: { stretch: Object.fromEntries(stretch) } };
  },
);

/**
 * On a cube of equal spacings, data that depend on the sum of the coordinates give every axis the same slopes,
 * and every row the same values, shifted. Under global Lax-Friedrichs one row then evolves by itself.
 */
export function singleRow(from: number): Convention {
  const says = `from n = ${from} on, one row of the grid stands for all: they hold the same values, shifted`;
  return setting(says, ({ definition: { domain, parameters, exact } }, n) => {
    if (n < from) return {};
    const [first, ...others] = Object.keys(domain);
    const tied = others.flatMap((axis) => [
      [axis, 0],
      [`phi_${axis}`, `phi_${first}`],
    ]);
    const onRow: ExactSolution = ([x], time) => (exact as ExactSolution)([x, ...others.map(() => 0)], time);
    return {
      domain: { [first]: domain[first] },
      parameters: { ...parameters, ...Object.fromEntries(tied) },
      exact: typeof exact === "function" ? onRow : exact,
    };
  });
}
