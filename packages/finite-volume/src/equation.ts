import {
  add,
  bottomUp,
  constant,
  dependsOn,
  div,
  eq,
  faceNudge,
  formula,
  hamiltonianOf,
  hull,
  max,
  min,
  mul,
  positionAt,
  secondDerivativesIn,
  secondOrderPart,
  select,
  sourceFrequency,
  sub,
  substitute,
  symbols,
  variable,
  variablesOf,
  type Expr,
  type Hamiltonian,
  type HamiltonJacobiProblem,
  type Precision,
  type Variable,
} from "@hjkit/method";
import { tuples } from "./moments.js";
import { step, type Stored, type Zone } from "./workspace.js";

/** The derivative of phi of these orders along the axes, at some point. */
export type Jet = (orders: readonly number[]) => Expr;

/** Bounds on the eigenvalues of a scheme's pure and mixed second derivatives, on cells of unit width. */
export type Radii = readonly [pure: number, mixed: number];

/** A Hamilton-Jacobi equation as formulas that can be put at any point of a cell. */
export class Equation {
  readonly h: Hamiltonian;
  /** What second derivatives add to H. */
  readonly diffusion: Expr;
  /** H is read this far inside a cell. */
  readonly nudge: number;
  private readonly orders = new Map<Expr, readonly number[]>();

  constructor(
    readonly problem: HamiltonJacobiProblem,
    precision: Precision,
  ) {
    this.h = hamiltonianOf(problem);
    this.diffusion = secondOrderPart(problem, this.h.gradient, symbols.second, () => constant(0)).value;
    this.nudge = faceNudge(problem, precision);
    this.orders.set(symbols.phi(), this.along());
    this.h.gradient.forEach((p, axis) => this.orders.set(p, this.along(axis)));
    for (const [a, b] of secondDerivativesIn(problem))
      this.orders.set(symbols.second(a, b), this.along(a, b));
  }

  /** The orders of the derivative along these axes in turn. */
  along(...axes: number[]): number[] {
    return this.problem.axes.map((_, k) => axes.filter((axis) => axis === k).length);
  }

  /** A variable for any derivative of phi, which `at` then knows. */
  derivative(orders: readonly number[]): Variable {
    const symbol = variable(`derivative:${orders.join()}`);
    this.orders.set(symbol, orders);
    return symbol;
  }

  /** The derivatives of phi that a formula uses. */
  derivativesIn(expr: Expr): [Variable, readonly number[]][] {
    return variablesOf(expr).flatMap((symbol) => {
      const orders = this.orders.get(symbol);
      return orders ? [[symbol, orders]] : [];
    });
  }

  /** A formula at a point. Only the derivatives that it uses are asked for. */
  at(expr: Expr, position: readonly Expr[], jet: Jet, time: Expr = symbols.time()): Expr {
    return substitute(expr, [
      ...this.derivativesIn(expr).map(([symbol, orders]) => [symbol, jet(orders)] as const),
      ...positionAt(position),
      [symbols.time(), time],
    ]);
  }

  /** The coordinates of a point of the cell at an offset, kept just inside it if H may jump at its faces. */
  inside(zone: Zone, xi: readonly number[], offset: readonly number[] = []): Expr[] {
    return zone.position(xi.map((x, k) => x * (1 - this.nudge) + (offset[k] ?? 0)));
  }

  /** Whether the cell at an offset is fixed: H is switched off all over it, by a condition on position. */
  isFixed(zone: Zone, offset: readonly number[] = []): Expr {
    if (!this.nudge) return constant(0);
    const evolves = dependsOn(symbols.time(), ...(this.orders.keys() as Iterable<Variable>));
    const vanishes = bottomUp<Expr>((node, [a, b, c]) => {
      if (!evolves(node)) return eq(node, 0);
      if (node.op === "select" && !evolves(node.args[0])) return select(node.args[0], b, c);
      if (node.op === "add" || node.op === "sub") return min(a, b);
      return node.op === "mul" ? max(a, b) : node.op === "neg" || node.op === "div" ? a : constant(0);
    })(this.problem.hamiltonian);
    const points = tuples([-0.5, 0, 0.5], zone.shape.length);
    return min(...points.map((xi) => this.at(vanishes, this.inside(zone, xi, offset), () => constant(0))));
  }

  /** The Courant number of a unit step in the current cell, for all slopes between its own and its neighbours'. */
  frequency(zone: Zone, moments: readonly Stored[], radii: Radii): Expr {
    const { widths } = zone.work;
    const mean = (offset: readonly number[]): Expr => zone.read(moments[0], offset);
    const slope = (axis: number, offset: readonly number[] = []): Expr =>
      mul(12 / widths[axis], zone.read(moments[1 << axis], offset));
    const box = widths.map((width, axis) => {
      const rises = [-1, 1].map((side) => mul(side / width, sub(mean(step(axis, side)), mean([]))));
      return hull(...rises, ...[-1, 0, 1].map((side) => slope(axis, step(axis, side))));
    });
    const second = (a: number, b: number): Expr =>
      formula("(after - before) / (2*width)", {
        after: slope(a, step(b, 1)),
        before: slope(a, step(b, -1)),
        width: widths[b],
      });
    const radius = (a: number, b: number): Expr => constant(radii[Number(a !== b)] / (widths[a] * widths[b]));
    const gradient = widths.map((_, axis) => slope(axis));
    const total = add(
      ...widths.map((width, axis) => div(this.h.speedBound(axis, box), width)),
      secondOrderPart(this.problem, gradient, second, radius).frequency,
      sourceFrequency(this.problem, gradient),
    );
    const points = [widths.map(() => 0), ...tuples([-0.5, 0.5], widths.length)];
    return max(...points.map((xi) => this.at(total, this.inside(zone, xi), () => mean([]))));
  }
}
