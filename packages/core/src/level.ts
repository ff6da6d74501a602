import {
  symbols,
  type Discretisation,
  type Evolution,
  type HamiltonJacobiProblem,
  type Precision,
  type Problem,
  type RunState,
  type Sampled,
  type Scheme,
  type Settings,
  type Side,
} from "@hjkit/contracts";
import { isLazy, type Split } from "@hjkit/contracts/internal";
import { add, mul, neg, select, sub, substitute, type Expr } from "@hjkit/expr";
import { withArgs } from "@hjkit/expr/internal";
import type { Machine } from "@hjkit/kernel";
import { sizesOf } from "@hjkit/problem/internal";
import { checkDiscretisation, checkEvolution } from "./well-formed.js";

// In f32, values near 300 have only four digits for a variation of 1, and a step's change is lost in their rounding.
// So such a run is made on phi less a constant level, which is added to its results.

/** From this many times the data's height, a level is worth taking off. */
const FAR = 8;

/** The level that a run takes off. A checkpoint says which its state lacks. */
export function levelFor(problem: Problem, precision: Precision, from?: RunState): number {
  if (from) return Number(from.level ?? 0);
  // A reachable set's scheme looks at the sign of phi.
  if (precision !== "f32" || problem.equation !== "hamilton-jacobi" || problem.reachability) return 0;
  const { level, height } = sizesOf(problem);
  return Math.abs(level) > FAR * height ? level : 0;
}

/** The size of the greatest constant among the terms of a sum. */
function constantIn(term: Expr): number {
  if (term.op === "constant") return Math.abs(term.value);
  return ["add", "sub", "neg"].includes(term.op) ? Math.max(...term.args.map(constantIn)) : 0;
}

/** A formula less a number, which is taken from its constant term where it has one, so that no digit is lost. */
function lowered(formula: Expr, level: number): Expr {
  const { op, args } = formula;
  const [a, b, c] = args;
  const isFirst = b && constantIn(a) >= constantIn(b);
  if (op === "neg") return neg(lowered(a, -level));
  if (op === "add") return isFirst ? add(lowered(a, level), b) : add(a, lowered(b, level));
  if (op === "sub") return isFirst ? sub(lowered(a, level), b) : sub(a, lowered(b, -level));
  if (op === "mul" && a.op === "constant") return mul(a, lowered(b, level / a.value));
  if (op === "select") return select(a, lowered(b, level), lowered(c, level));
  if (op === "min" || op === "max") return withArgs(formula, [lowered(a, level), lowered(b, level)]);
  return sub(formula, level);
}

function loweredProblem(problem: HamiltonJacobiProblem, level: number): HamiltonJacobiProblem {
  const { axes, triangles, initialValues: values, coefficients } = problem;
  const raise = (h: Expr): Expr => substitute(h, [[symbols.phi(), add(symbols.phi(), level)]]);
  const lower = (side: Side): Side =>
    side.kind === "value" ? { ...side, formula: lowered(side.formula, level) } : side;
  return {
    ...problem,
    axes: axes.map((axis) =>
      axis.boundary === "periodic"
        ? axis
        : { ...axis, boundary: [lower(axis.boundary[0]), lower(axis.boundary[1])] },
    ),
    triangles: triangles && {
      ...triangles,
      conditions: triangles.conditions.map(({ side, edges }) => ({ side: lower(side), edges })),
    },
    hamiltonian: raise(problem.hamiltonian),
    coefficients: coefficients && { ...coefficients, hamiltonian: raise(coefficients.hamiltonian) },
    initial: lowered(problem.initial, level),
    initialValues: isLazy(values)
      ? values.derive((i) => values[i] - level)
      : values && Float64Array.from(values, (value) => value - level),
  };
}

function raisedResult(result: Sampled, level: number): Sampled {
  const phi = result.fields.phi.map((value) => value + level);
  return { ...result, fields: { ...result.fields, phi }, at: (point) => result.at(point) + level };
}

/** Discretises a problem about a level. Results and saved states take that into account. */
export function discretiseAbout(
  level: number,
  problem: Problem,
  scheme: Scheme,
  settings: Settings,
): Discretisation {
  const own = scheme.discretise(
    level ? loweredProblem(problem as HamiltonJacobiProblem, level) : problem,
    settings,
  );
  checkDiscretisation(own, scheme);
  if (!level) return own;
  function start(machine: Machine, split?: Split): Evolution {
    const evolution = own.start(machine, split);
    checkEvolution(evolution, scheme);
    const { result, save } = evolution;
    return Object.assign(evolution, {
      result: () => raisedResult(result.call(evolution), level),
      save: save && (() => ({ ...save.call(evolution), level })),
    });
  }
  return { ...own, start };
}
