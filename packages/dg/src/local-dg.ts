import {
  add,
  div,
  dot,
  InputError,
  isOpen,
  mul,
  neg,
  secondDerivativesIn,
  secondOrderPart,
  select,
  sub,
  type Expr,
  type Side,
} from "@hjkit/method";
import type { Cell } from "./elements.js";
import { stateOf, type Context, type Formulation } from "./formulation.js";
import { curlFreeRates } from "./formulations/gradient-form.js";
import { atPoint, overRule, summed } from "./quadrature.js";
import { meanOf, type FacePoint, type Polynomial, type Setting } from "./setting.js";
import { Space } from "./space.js";

// Local DG (Cockburn and Shu 1998): a second derivative is two weak first derivatives, which take their values at
// a face from opposite sides.

const GRADIENT = "lifted gradient";
const SECOND = "second derivatives";
/** The largest eigenvalue of that second derivative on cells of unit width, by the degree of its space. */
const RADII = [4, 36, 149, 440];

/** The coefficients in `space` of the weak derivative of f, given its value on the faces. */
function weakDerivative(
  setting: Setting,
  space: Space,
  f: Expr,
  axis: number,
  onFace: (point: FacePoint) => Expr,
): Expr[] {
  const count = space.degree + 1;
  const volume = space.means(count, (at) => space.tested(at(space.elements.cell.derivative(f, axis)), at));
  const faces = setting.overFaces(count, (point) =>
    space.tested(mul(sub(onFace(point), point.at(f)), point.face.frame[0][axis]), point.at),
  );
  return space.fromMoments(summed(volume, faces));
}

/** A function's value at a face, from the cell that leads it or from the other, or as given on the boundary. */
function oneSided(
  setting: Setting,
  point: FacePoint,
  f: Polynomial,
  leading: boolean,
  onBoundary: (own: Expr, side: Side) => Expr,
): Expr {
  const { face } = point;
  const own = point.at(f(setting.space.elements.cell));
  const other = point.atNeighbour(f(face.neighbour));
  const inside = leading ? select(face.leads, own, other) : select(face.leads, other, own);
  if (!face.boundary) return inside;
  return select(face.boundary.on, face.boundary.by((side) => [onBoundary(own, side)])[0], inside);
}

/** What second derivatives in H add to the rates, and to the Courant number of a unit step. */
export function secondOrderTerms(
  context: Context,
  { name, unknown }: Formulation,
): { rates: Expr[]; frequency: Expr } {
  const { setting, prepare } = context;
  const { space, problem } = setting;
  const { cell, reference } = space.elements;
  const pairs = secondDerivativesIn(problem);
  const phi = stateOf(setting);
  const direct = unknown === "phi";
  const target = direct ? space : new Space(space.elements, space.degree - 1);
  const size = target.basis.length;
  // Differences of constants between irregular triangles tend to the wrong derivative.
  if (problem.triangles && size === 1)
    throw new InputError(`${name} takes no second derivatives on triangles; use degree 2 or 3`, {
      path: ["scheme"],
    });

  if (direct) {
    const onFace = (point: FacePoint): Expr =>
      oneSided(setting, point, phi, false, (own, { kind }) =>
        kind === "value" ? setting.traces(point, phi).outer.phi : own,
      );
    prepare(
      GRADIENT,
      space.axes.flatMap((axis) => weakDerivative(setting, space, phi(cell), axis, onFace)),
    );
  }
  const slope = (axis: number) => (of: Cell) =>
    direct ? space.polynomial(of, GRADIENT, axis * size) : of.derivative(phi(of), axis);
  const slopeOnFace = (axis: number) => (point: FacePoint) =>
    oneSided(setting, point, slope(axis), true, (own, side) => {
      const { inner, outer } = setting.traces(point, phi);
      const normal = point.face.frame[0][axis];
      if (side.kind === "value") return add(own, mul(normal, sub(outer.slopes[0], inner.slopes[0])));
      const ownNormal = dot(
        point.face.frame[0],
        space.axes.map((k) => point.at(slope(k)(cell))),
      );
      return isOpen(side)
        ? own
        : add(own, mul(normal, sub(meanOf(inner.slopes[0], outer.slopes[0]), ownNormal)));
    });
  prepare(
    SECOND,
    pairs.flatMap(([a, b]) => weakDerivative(setting, target, slope(a)(cell), b, slopeOnFace(a))),
  );

  /** As functions on a cell, with the position still a symbol. */
  const termsOn = (of: Cell): { value: Expr; frequency: Expr } =>
    secondOrderPart(
      problem,
      space.axes.map((axis) => slope(axis)(of)),
      (a, b) =>
        target.polynomial(of, SECOND, size * pairs.findIndex((pair) => pair[0] === a && pair[1] === b)),
      (a, b) => div(RADII[target.degree], mul(space.elements.width(a), space.elements.width(b))),
    );
  const count = space.degree + 1;
  const own = termsOn(cell);
  const [inside, pace] = [own.value, own.frequency].map((expr) =>
    setting.place(expr, setting.position, phi(cell)),
  );
  const [frequency] = overRule(space.elements.rule(2), (point) => [atPoint(reference, point)(pace)], "max");
  if (direct)
    return {
      rates: space.fromMoments(space.means(count, (at) => space.tested(neg(at(inside)), at))),
      frequency,
    };

  function through(point: FacePoint): Expr[] {
    const value = oneSided(
      setting,
      point,
      (of) => termsOn(of).value,
      false,
      (value) => value,
    );
    const placed = (expr: Expr): Expr => setting.place(expr, point.position, point.at(phi(cell)));
    // Diffusion of the gradient leaves its curl alone, so jumps along the face are damped at diffusion's own pace.
    const { face } = point;
    const { inner, outer } = setting.traces(point, phi);
    const paces = meanOf(point.at(own.frequency), point.atNeighbour(termsOn(face.neighbour).frequency));
    const between = mul(placed(paces), face.depth, 1 / (2 * RADII[target.degree]));
    const damping = face.boundary ? select(face.boundary.on, 0, between) : between;
    return face.frame.map((_, k) =>
      k ? mul(damping, sub(inner.slopes[k], outer.slopes[k])) : placed(value),
    );
  }
  return { rates: curlFreeRates(setting, { inside, through }, count), frequency };
}
