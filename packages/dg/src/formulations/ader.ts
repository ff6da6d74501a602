import {
  dot,
  gaussRule,
  sub,
  substitute,
  symbols,
  withDefaults,
  type Expr,
  type FaceSpeeds,
} from "@hjkit/method";
import { projected, type Context, type Formulation } from "../formulation.js";
import { requireDegree, requireWord } from "../options.js";
import type { FacePoint } from "../setting.js";
import { combined, predict, timeAt } from "./ader-predictor.js";
import { faceSpeeds, faceTerm, penaltyShare, type DirectOptions } from "./direct-form.js";

const PREDICTOR = "predictor";
const COURANT = [
  { cfl: 0.15, stableCfl: 0.33 },
  { cfl: 0.1, stableCfl: 0.15 },
  { cfl: 0.05, stableCfl: 0.09 },
];

/** The options of `aderDg`. */
export interface AderDgOptions extends DirectOptions {
  /**
   * Where a face's speeds are taken, in the middle of the step: at its `centre`, as in the paper, or at each of its
   * quadrature `points`. At degree 3 the former blows up at a kink in 2D, so there the default is `points`.
   */
  readonly speeds?: "centre" | "points";
}

/** The corrector needs no quadrature in time, since the speeds are frozen at the middle of the step. */
function correct({ setting, prepare }: Context, speeds: AderDgOptions["speeds"]): Expr[] {
  const { space } = setting;
  const size = space.basis.length;
  const { phi, h } = predict(setting);
  const overStep = (power: number): number => 1 / (power + 1);
  prepare(PREDICTOR, [
    ...combined(phi, overStep),
    ...combined(phi, (power) => 0.5 ** power),
    ...combined(h, overStep),
  ]);

  const dataAt = (tau: number) => (data: Expr) => substitute(data, [[symbols.time(), timeAt(tau)]]);
  const { points, weights } = gaussRule(2);
  const meanData = (data: Expr): Expr =>
    dot(
      weights,
      points.map(([tau]) => dataAt(tau + 0.5)(data)),
    );
  const speedsAt = (point: FacePoint): FaceSpeeds => {
    const traces = setting.traces(point, (cell) => space.polynomial(cell, PREDICTOR, size), dataAt(0.5));
    return faceSpeeds(setting, point.face, traces, timeAt(0.5));
  };
  const centred = space.elements.faces.map((face) => setting.pointOn(face, face.rule(1).points[0]));
  const frozen = new Map(speeds === "centre" ? centred.map((point) => [point.face, speedsAt(point)]) : []);
  const faces = setting.overFaces(space.degree + 1, (point) => {
    const traces = setting.traces(point, (cell) => space.polynomial(cell, PREDICTOR), meanData);
    return space.tested(faceTerm(point.face, frozen.get(point.face) ?? speedsAt(point), traces), point.at);
  });
  return space
    .fromMoments(faces)
    .map((rate, m) => sub(rate, space.elements.cell.read(PREDICTOR, 2 * size + m)));
}

/** Cheng and Wang's form in one step, with a space-time Galerkin predictor in each cell. */
export function aderDg(options: AderDgOptions = {}): Formulation {
  const defaults = { degree: 2, speeds: options.degree === 3 ? "points" : "centre" } as const;
  const { degree, speeds } = withDefaults<Required<AderDgOptions>>("ader-dg", options, defaults);
  requireWord("ader-dg", "speeds", speeds, ["centre", "points"]);
  requireDegree("ader-dg", degree, 1, 3);
  return {
    kind: "formulation",
    family: "dg",
    name: `ader-dg-p${degree}`,
    description: `Direct P${degree} DG in one step, with a space-time Galerkin predictor`,
    sources: ["Duan, Tang"],
    degree,
    order: degree + 1,
    dimensions: [1, 2],
    unknown: "phi",
    oneStep: COURANT[degree - 1],
    stepShare: penaltyShare,
    initial: (setting) => projected(setting, degree + 1),
    options: { speeds },
    tune: (changes) => aderDg({ ...options, ...changes }),
    rates: (context) => correct(context, speeds),
  };
}
