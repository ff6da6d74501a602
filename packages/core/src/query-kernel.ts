import { symbols } from "@hjkit/contracts";
import { add, constant, differentiate, dot, eq, mul, substitute, type Expr } from "@hjkit/expr";
import { integers } from "@hjkit/expr/internal";
import { load, lookup, operationCount, repeat } from "@hjkit/kernel";
import { storesOf } from "@hjkit/kernel/internal";
import type { Grid } from "@hjkit/mesh";
import { stencilAt } from "@hjkit/problem/internal";
import type { Job } from "./engine.js";

/** A sum of more terms than this is a counted loop. */
const MOST_UNROLLED = 216;

interface Along {
  readonly indices: readonly Expr[];
  readonly weights: readonly Expr[];
  readonly slopes: readonly Expr[];
}

function stencilsOf({ axes }: Grid, degree: number): Along[] {
  const x = symbols.position(0);
  return axes.map(({ name, nodes, lower, upper, periodic }, axis) => {
    const period = periodic ? { start: lower, length: upper - lower } : undefined;
    const { indices, weights } = stencilAt({ axis, name, nodes, span: [lower, upper], period }, x, degree);
    const placed = (expr: Expr): Expr => substitute(expr, [[x, load("points", [], axis)]]);
    return {
      indices: indices.map(placed),
      weights: weights.map(placed),
      slopes: weights.map((weight) => placed(differentiate(weight, x))),
    };
  });
}

/** The kernel `interpolate`, which fills `answers` with the value and gradient of `values` at each of `points`. */
export function interpolationJob(grid: Grid, degree: number, count: number): Job {
  const stencils = stencilsOf(grid, degree);

  /** The value, and its slopes along this axis and the later ones, in the block of values that starts at `first`. */
  function contract(axis: number, first: Expr): Expr[] {
    if (axis === stencils.length) return [lookup("values", first)];
    const { indices, weights, slopes } = stencils[axis];
    const stride = grid.shape.slice(axis + 1).reduce((a, b) => a * b, 1);
    function term(index: Expr, weight: Expr, slope: Expr): Expr[] {
      const [value, ...later] = contract(axis + 1, add(first, mul(stride, index)));
      return [mul(weight, value), mul(slope, value), ...later.map((own) => mul(weight, own))];
    }
    const sum = (a: readonly Expr[], b: readonly Expr[]): Expr[] => a.map((own, i) => add(own, b[i]));
    const terms = stencils.slice(axis).reduce((product, own) => product * own.indices.length, 1);
    if (terms <= MOST_UNROLLED)
      return indices.map((index, i) => term(index, weights[i], slopes[i])).reduce(sum);
    const turns = integers(0, indices.length);
    return repeat(turns.length, Array(stencils.length - axis + 1).fill(0), (totals, pick) => {
      const isTurn = turns.map((turn) => eq(pick(turns), turn));
      return sum(totals, term(dot(isTurn, indices), dot(isTurn, weights), dot(isTurn, slopes)));
    });
  }

  const answers = contract(0, constant(0));
  const shape = [count];
  const fields = {
    values: { shape: [grid.size] },
    points: { shape, components: stencils.length },
    answers: { shape, components: answers.length },
  };
  const arrays = Object.entries(fields).map(([name, field]) => [name, { ...field, size: field.shape[0] }]);
  return {
    plan: {
      kernels: { interpolate: { shape, fields, stores: storesOf("answers", answers) } },
      arrays: Object.fromEntries(arrays),
    },
    points: count,
    operations: count * operationCount(answers),
  };
}
