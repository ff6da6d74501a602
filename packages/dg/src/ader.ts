import { stepSize, symbols, withDefaults } from "@hjkit/core";
import { add, dot, mul, sub, substitute, type Expr } from "@hjkit/expr";
import { gaussRule } from "@hjkit/mesh";
import { predict, type SpaceTime } from "./ader-predictor.js";
import { faceSpeeds, faceTerm, penaltyShare, type DirectOptions, type FaceSpeeds } from "./cheng-wang.js";
import { projected, type Context, type Formulation } from "./formulation.js";
import { requireDegree } from "./options.js";

const PREDICTOR = "predictor";
const COURANT = [
  { cfl: 0.25, stableCfl: 0.33 },
  { cfl: 0.1, stableCfl: 0.15 },
  { cfl: 0.06, stableCfl: 0.09 },
];

const timeAt = (tau: number): Expr => add(symbols.time(), mul(tau, stepSize()));
const combined = (modes: SpaceTime, weight: (power: number) => number): Expr[] =>
  modes.map((terms) =>
    dot(
      terms.map((_, power) => weight(power)),
      terms,
    ),
  );

/** The corrector needs no quadrature in time, since the speeds are frozen at each face's centre in space and time. */
function correct({ setting, prepare }: Context): Expr[] {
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
  const frozen = new Map(
    space.elements.faces.map((face) => {
      const centre = setting.pointOn(face, face.rule(1).points[0]);
      const traces = setting.traces(centre, (cell) => space.polynomial(cell, PREDICTOR, size), dataAt(0.5));
      return [face, faceSpeeds(setting, face, traces, timeAt(0.5))];
    }),
  );
  const faces = setting.overFaces(space.degree + 1, (point) => {
    const traces = setting.traces(point, (cell) => space.polynomial(cell, PREDICTOR), meanData);
    return space.tested(faceTerm(point.face, frozen.get(point.face) as FaceSpeeds, traces), point.at);
  });
  return space
    .fromMoments(faces)
    .map((rate, m) => sub(rate, space.elements.cell.read(PREDICTOR, 2 * size + m)));
}

/** Cheng and Wang's form in one step, with a space-time Galerkin predictor in each cell. */
export function aderDg(options: DirectOptions = {}): Formulation {
  const { degree } = withDefaults("ader-dg", options, { degree: 2 });
  requireDegree("ader-dg", degree, 1, 3);
  return {
    kind: "formulation",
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
    rates: correct,
  };
}
