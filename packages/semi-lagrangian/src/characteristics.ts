import { add, constant, dependsOn, differentiate, dot, formula, hull, load, positionAt } from "@hjkit/method";
import { repeat, STATE, stepSize, sub, substitute, symbols, toExpr } from "@hjkit/method";
import type { Expr, Grid, HamiltonJacobiProblem, Interval, Operand, Variable } from "@hjkit/method";
import { positionOf } from "./nodes.js";

/** A way to reach the current node within one step. It offers the value `gain * phi(foot) + action`. */
export interface Path {
  /** From the node to the foot, in cells. */
  readonly shift: readonly Expr[];
  readonly action: Expr;
  /** 1, unless H depends on phi. */
  readonly gain: Expr;
}

/** A path that solves Hamilton's equations. */
export interface Characteristic extends Path {
  readonly momentumAtFoot: readonly Expr[];
}

/** Hamilton's equations, integrated backwards over one step from the current node. */
export class Characteristics {
  private readonly grid: Grid;
  private readonly substeps: number;
  private readonly isStraight: boolean;
  private readonly velocity: readonly Expr[];
  private readonly force: readonly Expr[];
  private readonly lagrangian: Expr;
  private readonly decay: Expr;

  constructor({ hamiltonian }: HamiltonJacobiProblem, grid: Grid, substeps: number) {
    const x = grid.axes.map((_, axis) => symbols.position(axis));
    const p = grid.axes.map((_, axis) => symbols.gradient(axis));
    // A path may leave the domain, where the formula need not be defined or periodic.
    const inside = grid.axes.map(({ periodic, lower, upper }, axis) => {
      const text = periodic ? "lower + mod(x - lower, upper - lower)" : "clamp(x, lower, upper)";
      return formula(text, { x: x[axis], lower, upper });
    });
    const confined = (term: Expr): Expr => substitute(term, positionAt(inside));
    const velocity = p.map((slope) => differentiate(hamiltonian, slope));
    const Hx = x.map((coordinate) => differentiate(hamiltonian, coordinate));
    const Hphi = differentiate(hamiltonian, symbols.phi());

    this.grid = grid;
    this.substeps = substeps;
    this.isStraight = !dependsOn(...x, symbols.time(), symbols.phi())(hamiltonian);
    this.velocity = velocity.map(confined);
    this.force = formula("-Hx - Hphi*p", { Hx, Hphi, p }).map(confined);
    this.lagrangian = confined(sub(dot(p, velocity), hamiltonian));
    this.decay = confined(Hphi);
  }

  /** The characteristic that arrives with this momentum. The path is linearised in phi about `guess`. */
  trace(momentum: readonly Expr[], guess: Expr): Characteristic {
    const n = momentum.length;
    const start = [...momentum.map(() => constant(0)), ...momentum, constant(0), constant(0)];
    const slope = (y: readonly Expr[], elapsed: Operand): Expr[] => this.rates(y, elapsed, guess);
    const end = this.isStraight
      ? formula("start + dt*k", { start, dt: stepSize(), k: slope(start, 0) })
      : this.rungeKutta(start, slope);
    const [action, decay] = end.slice(2 * n);
    const gain = dependsOn(symbols.phi())(this.lagrangian) ? formula("exp(-decay)", { decay }) : constant(1);
    return {
      shift: formula("distance / h", { distance: end.slice(0, n), h: this.grid.axes.map((a) => a.spacing) }),
      momentumAtFoot: end.slice(n, 2 * n),
      action: formula("(1 - gain)*guess + gain*action", { gain, guess, action }),
      gain,
    };
  }

  /** Widens a box of momenta at the feet by what the force adds to them within the step. */
  arrivals(box: readonly Interval[]): Interval[] {
    const dt = stepSize();
    const node = positionOf(this.grid);
    const corners = box.reduce<Expr[][]>(
      (found, { lower, upper }) => found.flatMap((p) => [lower, upper].map((end) => [...p, end])),
      [[]],
    );
    const times = formula("t + share*dt", { t: symbols.time(), share: [0, 0.5, 1], dt });
    return box.map(({ lower, upper }, axis) => {
      const forces = corners.flatMap((p) =>
        times.map((t) => substitute(this.force[axis], bindings(node, p, load(STATE), t))),
      );
      const push = hull(constant(0), ...new Set(forces));
      return {
        lower: formula("lower + dt*push", { lower, dt, push: push.lower }),
        upper: formula("upper + dt*push", { upper, dt, push: push.upper }),
      };
    });
  }

  /** The rates, in backward time, of the distance, the momentum, the action and the integral of H_phi. */
  private rates(y: readonly Expr[], elapsed: Operand, guess: Expr): Expr[] {
    const n = this.velocity.length;
    const x = formula("node + distance", { node: positionOf(this.grid), distance: y.slice(0, n) });
    const t = formula("t + dt - elapsed", { t: symbols.time(), dt: stepSize(), elapsed });
    const state = bindings(x, y.slice(n, 2 * n), sub(guess, y[2 * n]), t);
    const backwards = formula("-rate", { rate: [...this.velocity, ...this.force] });
    return [...backwards, this.lagrangian, this.decay].map((rate) => substitute(rate, state));
  }

  /** The classical method of order 4, with its stages as a loop to keep the code short. */
  private rungeKutta(start: readonly Expr[], slope: (y: readonly Expr[], elapsed: Expr) => Expr[]): Expr[] {
    const h = formula("dt / substeps", { dt: stepSize(), substeps: this.substeps });
    const size = start.length;
    const [, ...end] = repeat(this.substeps, [0, ...start], ([elapsed, ...y]) => {
      const stages = repeat(4, [...y, ...y.map(() => toExpr(0))], (state, pick) => {
        const c = pick([0, 1 / 2, 1 / 2, 1]);
        const b = pick([1 / 6, 1 / 3, 1 / 3, 1 / 6]);
        const stage = formula("y + c*h*k", { y, c, h, k: state.slice(size) });
        const k = slope(stage, formula("elapsed + c*h", { elapsed, c, h }));
        return [...formula("sum + b*h*k", { sum: state.slice(0, size), b, h, k }), ...k];
      });
      return [add(elapsed, h), ...stages.slice(0, size)];
    });
    return end;
  }
}

function bindings(x: readonly Expr[], p: readonly Expr[], phi: Expr, t: Expr): [Variable, Expr][] {
  const momentum = p.map((value, axis): [Variable, Expr] => [symbols.gradient(axis), value]);
  return [...positionAt(x), ...momentum, [symbols.phi(), phi], [symbols.time(), t]];
}
