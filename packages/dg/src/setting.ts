import {
  abs,
  add,
  bounds,
  dependsOn,
  differentiate,
  dot,
  faceNudge,
  formula,
  hamiltonianOf,
  isOpen,
  min,
  mul,
  positionAt,
  scalesOf,
  select,
  STATE,
  sub,
  substitute,
  symbols,
  variable,
  type Expr,
  type Hamiltonian,
  type HamiltonJacobiProblem,
  type Interval,
  type Operand,
  type Precision,
  type Scales,
  type Side,
} from "@hjkit/method";
import type { Cell, Face } from "./elements.js";
import { atPoint, overRule, summed, type At } from "./quadrature.js";
import type { Space } from "./space.js";

/** The solution on one side of a face. Its gradient is in the face's frame: outward normal, then tangent. */
export interface Trace {
  readonly phi: Expr;
  readonly slopes: readonly Expr[];
  readonly position: readonly Expr[];
}

/** One quadrature point of a face. */
export interface FacePoint {
  readonly face: Face;
  readonly at: At;
  readonly atNeighbour: At;
  /** The physical coordinates. */
  readonly position: readonly Expr[];
}

/** The solution as a function on any cell. */
export type Polynomial = (cell: Cell) => Expr;

/** A problem on a space: H at points, and the solution on both sides of a face. */
export class Setting {
  /** Whether H may jump with position. Each side of a face then sees its own value. */
  readonly jumps: boolean;
  readonly scales: Scales;
  private readonly nudge: number;

  constructor(
    readonly problem: HamiltonJacobiProblem,
    readonly space: Space,
    readonly precision: Precision,
  ) {
    this.scales = scalesOf(problem);
    this.nudge = faceNudge(problem, precision);
    this.jumps = this.nudge > 0;
  }

  /** One of the problem's expressions at a place. */
  place(expr: Expr, position: readonly Expr[], phi: Operand = 0, time: Expr = symbols.time()): Expr {
    const coordinates = positionAt(position);
    return substitute(expr, [...coordinates, [symbols.phi(), phi], [symbols.time(), time]]);
  }

  /** The physical coordinates on the current cell, kept just inside it if H may jump at its faces. */
  get position(): Expr[] {
    const { position, reference } = this.space.elements;
    const inside = atPoint(
      reference,
      reference.map((xi) => mul(1 - this.nudge, xi)),
    );
    return position.map(inside);
  }

  /** The first-order part of H as a function on the current cell. */
  hamiltonianOn(phi: Expr, time?: Expr): Expr {
    return this.place(hamiltonianOf(this.problem).at(this.space.gradient(phi)), this.position, phi, time);
  }

  /** H as a function of the gradient in a face's frame. */
  inFrame(face: Face, position: readonly Expr[], phi: Expr, time?: Expr): Hamiltonian {
    const h = hamiltonianOf(this.problem);
    const { frame } = face;
    const gradient = inAxes(face, h.gradient);
    const turned = hamiltonianOf({
      axes: this.problem.axes,
      hamiltonian: this.place(h.at(gradient), position, phi, time),
    });
    if (!this.problem.triangles) return turned;
    // In a slanted frame the bound can be far above the speeds along the axes, from which the step is chosen.
    const back = this.space.axes.map((axis) => frame.map((direction) => direction[axis]));
    const speedBound: Hamiltonian["speedBound"] = (k, box) =>
      min(turned.speedBound(k, box), this.speedsAlong(frame, { position, phi }, boxAlong(back, box))[k]);
    return { ...turned, speedBound };
  }

  /** Bounds the speeds in some directions over a box of gradients, by the speeds along the axes. */
  speedsAlong(
    directions: Face["frame"],
    { position, phi }: Omit<Trace, "slopes">,
    box: readonly Interval[],
  ): Expr[] {
    const { axes, hamiltonian } = this.problem;
    const h = hamiltonianOf({ axes, hamiltonian: this.place(hamiltonian, position, phi) });
    const speeds = box.map((_, axis) => h.speedBound(axis, box));
    return directions.map((direction) =>
      dot(
        direction.map((part) => abs(part)),
        speeds,
      ),
    );
  }

  pointOn(face: Face, point: readonly Operand[]): FacePoint {
    const { reference, position } = this.space.elements;
    const at = atPoint(reference, point);
    return {
      face,
      at,
      atNeighbour: atPoint(reference, face.inNeighbour(point)),
      position: position.map(at),
    };
  }

  /** Integrals over all faces of the current cell, divided by the cell's measure. */
  overFaces(count: number, integrand: (point: FacePoint) => readonly Expr[]): Expr[] {
    const onFace = (face: Face): Expr[] =>
      overRule(face.rule(count), (point) => integrand(this.pointOn(face, point))).map((mean) =>
        formula("mean * (1 / depth)", { mean, depth: face.depth }),
      );
    return summed(...this.space.elements.faces.map(onFace));
  }

  /** Both sides of a face. `given` adapts a boundary's formula, say to a time other than the stage's. */
  traces(
    point: FacePoint,
    polynomial: Polynomial,
    given = (data: Expr): Expr => data,
  ): { inner: Trace; outer: Trace } {
    const { face, position } = point;
    const traceOf = (cell: Cell, at: At, sign: number): Trace => {
      const gradient = this.space.gradient(polynomial(cell), cell).map(at);
      return {
        phi: at(polynomial(cell)),
        slopes: face.frame.map((direction) => dot(direction, gradient)),
        position: position.map((x, axis) => add(x, mul(sign * this.nudge, face.depth, face.frame[0][axis]))),
      };
    };
    const inner = traceOf(this.space.elements.cell, point.at, -1);
    const outer = traceOf(face.neighbour, point.atNeighbour, 1);
    if (!face.boundary) return { inner, outer };
    const { on, by } = face.boundary;
    const beyond = by((side) => this.beyondBoundary(point, side, inner, given));
    const [phi, ...slopes] = [outer.phi, ...outer.slopes].map((value, k) => select(on, beyond[k], value));
    return { inner, outer: { ...outer, phi, slopes } };
  }

  /**
   * The outer phi and slopes that impose a condition weakly. Some formulations feel only a jump in phi and others
   * only one in its slope, so a mismatch appears in both, in the ratio of a polynomial's slope to its value at a face.
   */
  private beyondBoundary(
    { face, position }: FacePoint,
    side: Side,
    inner: Trace,
    given: (data: Expr) => Expr,
  ): Expr[] {
    if (isOpen(side)) return [inner.phi, ...this.beyondOpenSide(face, inner)];
    const data = "formula" in side ? given(this.place(side.formula, position)) : add();
    // A triangle is shallow behind each side, and a stiffer pull would outrun the step.
    const length = mul((this.problem.triangles ? 6 : 1) / (this.space.degree + 1) ** 2, face.depth);
    const [normal] = inner.slopes;
    if (side.kind === "value") {
      const gradient = position.map((_, axis) =>
        given(this.place(differentiate(side.formula, symbols.position(axis)), position)),
      );
      const across = formula("normal + (data - phi) / length", { normal, data, phi: inner.phi, length });
      const along = (tangent: readonly Expr[]): Expr => dot(tangent, gradient);
      return [data, ...face.frame.map((direction, k) => (k ? along(direction) : across))];
    }
    const mismatch = sub(data, normal);
    return [add(inner.phi, mul(length, mismatch)), ...inner.slopes.with(0, add(normal, mul(2, mismatch)))];
  }

  /**
   * Where waves enter a cell, its own trace would feed on itself and grow. It gives way there to the mean
   * gradient, and does so gradually as the waves turn from running along the side.
   */
  private beyondOpenSide(face: Face, { phi, slopes, position }: Trace): Expr[] {
    const { space } = this;
    const modes = space.basis.map((_, m) => space.elements.cell.read(STATE, m));
    const mean = space.gradientCoefficients(modes).map(([value]) => value);
    const h = this.inFrame(face, position, phi);
    const [out, along = 0] = slopes.map((_, k) => h.speedAt(k, slopes));
    const share = formula("if(out < 0, min(1, -2 * out / max(abs(along), -out)), 0)", { out, along });
    return slopes.map((slope, k) => add(slope, mul(share, sub(dot(face.frame[k], mean), slope))));
  }
}

/** Whether H is linear in the gradient. */
export const isLinear = ({ gradient, speedAt }: Hamiltonian): boolean =>
  !gradient.some((_, axis) => dependsOn(...gradient)(speedAt(axis, gradient)));

export const meanOf = (a: Expr, b: Expr): Expr => formula("(a + b) / 2", { a, b });

/** The ranges in some directions of the vectors in a box. */
export function boxAlong(frame: Face["frame"], ranges: readonly Interval[]): Interval[] {
  const stand = ranges.map((_, axis) => variable(`component:${axis}`));
  return frame.map((direction) =>
    bounds(
      dot(direction, stand),
      stand.map((component, axis) => [component, ranges[axis]]),
    ),
  );
}

/** A vector in a face's frame, by its components along the axes. */
export const inAxes = ({ frame }: Face, vector: readonly Expr[]): Expr[] =>
  frame.map((_, axis) =>
    dot(
      vector,
      frame.map((direction) => direction[axis]),
    ),
  );
