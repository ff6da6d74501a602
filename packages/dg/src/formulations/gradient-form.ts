import {
  abs,
  add,
  dot,
  formula,
  mul,
  neg,
  select,
  type Expr,
  type Interval,
  type NumericalHamiltonian,
} from "@hjkit/method";
import { projected, stateOf } from "../formulation.js";
import { summed } from "../quadrature.js";
import { boxAlong, inAxes, meanOf, type FacePoint, type Setting } from "../setting.js";
import { Space } from "../space.js";
import { dampedFlux } from "./face-damping.js";

// The weak form of w_t + grad F = 0 for w = grad phi, where phi_t + F = 0.

/** F on the current cell, and the numerical flux of w through a face, in the face's frame. */
export interface Flux {
  readonly inside: Expr;
  through(point: FacePoint): readonly Expr[];
}

/** Li and Shu's form: trial and test functions are gradients. The mean of phi follows the mean of F. */
export function curlFreeRates(setting: Setting, flux: Flux, count: number): Expr[] {
  const { space } = setting;
  const gradients = space.basis.slice(1).map((psi) => space.gradient(psi));
  const laplacians = gradients.map((gradient) =>
    add(...gradient.map((slope, axis) => space.elements.cell.derivative(slope, axis))),
  );
  const [mean, ...volume] = space.means(count, (at) => [
    at(flux.inside),
    ...laplacians.map((laplacian) => mul(at(flux.inside), at(laplacian))),
  ]);
  const faces = setting.overFaces(count, (point) => {
    const vector = inAxes(point.face, flux.through(point));
    return gradients.map((gradient) => neg(dot(vector, gradient.map(point.at))));
  });
  return [neg(mean), ...space.fromGradientMoments(summed(volume, faces))];
}

/** Hu and Shu's form: each component of w is advanced on its own, and a gradient is fitted by least squares. */
export function leastSquaresRates(setting: Setting, flux: Flux, count: number): Expr[] {
  const { space } = setting;
  const lower = new Space(space.elements, space.degree - 1);
  const slopes = space.axes.flatMap((axis) =>
    lower.basis.map((chi) => space.elements.cell.derivative(chi, axis)),
  );
  const [mean, ...volume] = space.means(count, (at) => [
    at(flux.inside),
    ...slopes.map((slope) => mul(at(flux.inside), at(slope))),
  ]);
  const faces = setting.overFaces(count, (point) =>
    inAxes(point.face, flux.through(point)).flatMap((component) => lower.tested(neg(component), point.at)),
  );
  const moments = summed(volume, faces);
  const size = lower.basis.length;
  return [
    neg(mean),
    ...space.nearestGradient(
      space.axes.map((axis) => lower.fromMoments(moments.slice(axis * size, (axis + 1) * size))),
    ),
  ];
}

/** The projection of the initial gradient, found by parts so that the data need not be differentiable. */
export function projectedGradient(setting: Setting, count: number): Expr[] {
  const inside = neg(setting.place(setting.problem.initial, setting.space.elements.position));
  const through = ({ at, face }: FacePoint): Expr[] => face.frame.map((_, k) => (k ? add() : at(inside)));
  return curlFreeRates(setting, { inside, through }, count).with(0, projected(setting, count)[0]);
}

/** The flux of Hu and Shu, with any numerical Hamiltonian across the face. */
export function monotoneFlux(
  setting: Setting,
  hamiltonian: NumericalHamiltonian,
  ranges: readonly Interval[],
): Flux {
  const phi = stateOf(setting);
  return {
    inside: setting.hamiltonianOn(phi(setting.space.elements.cell)),
    through(point) {
      const { inner, outer } = setting.traces(point, phi);
      const slopes = boxAlong(point.face.frame, ranges).map((range, k) => {
        const minus = inner.slopes[k];
        const plus = outer.slopes[k];
        return k ? { minus: meanOf(minus, plus), plus: meanOf(minus, plus), range } : { minus, plus, range };
      });
      const [near, far] = [inner, outer].map(({ position }) => {
        const h = setting.inFrame(point.face, position, meanOf(inner.phi, outer.phi));
        const { value, speeds } = hamiltonian.evaluate(h, slopes);
        return dampedFlux(setting.problem, h, { inner, outer }, value, speeds);
      });
      return near.map((component, k) => meanOf(component, far[k]));
    },
  };
}

/**
 * The rate at which a cell's mean is drawn towards continuity with its neighbours. The gradient's own equation is
 * blind to a jump in phi, so a kink beside a boundary value could otherwise stand in the wrong place for good.
 */
export function joiningRate(setting: Setting): Expr {
  return setting.overFaces(1, (point) => {
    const { inner, outer } = setting.traces(point, stateOf(setting));
    const h = setting.inFrame(point.face, inner.position, inner.phi);
    const [p, q] = [0, 1].map((k) => abs(h.speedAt(k, inner.slopes)));
    const rate = formula("max(p, q) * (b - a) / 2", { p, q, a: inner.phi, b: outer.phi });
    return [select(point.face.boundary?.on ?? 0, 0, rate)];
  })[0];
}
