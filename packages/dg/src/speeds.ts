import {
  abs,
  add,
  div,
  dot,
  evaluator,
  hamiltonianOf,
  hull,
  max,
  sourceFrequency,
  STATE,
  sub,
  type Expr,
  type Interval,
} from "@hjkit/method";
import type { Cell } from "./elements.js";
import { stateOf } from "./formulation.js";
import { inAxes, type Setting } from "./setting.js";

/**
 * The range of the gradient in the current cell, and the Courant number of a unit step there.
 * @param dampsAlongFaces whether every face of a rectangle damps at the greatest speed, whatever its direction.
 */
export function cellSpeeds(
  setting: Setting,
  dampsAlongFaces: boolean,
): { ranges: Interval[]; frequency: Expr } {
  const { space, problem } = setting;
  const { cell, faces, reference } = space.elements;
  const gradientIn = (of: Cell): Expr[][] =>
    space.gradientCoefficients(
      space.basis.map((_, m) => of.read(STATE, m)),
      of,
    );
  const onFaces = faces.flatMap((face) => face.rule(space.degree + 1).points);
  const evaluate = evaluator(space.basis, reference);
  const peaks = space.basis.map((_, m) => Math.max(...onFaces.map((point) => Math.abs(evaluate(point)[m]))));
  const own = gradientIn(cell);
  const ranges = own.map(([mean, ...rest]) => {
    const spread = dot(
      peaks.slice(1),
      rest.map((coefficient) => abs(coefficient)),
    );
    return { lower: sub(mean, spread), upper: add(mean, spread) };
  });

  // A non-convex H can be fastest between the two sides of a face, and a boundary can bring in any slope.
  const centres = faces.map((face) => setting.pointOn(face, face.rule(1).points[0]));
  const outside = centres.map((point) =>
    inAxes(point.face, setting.traces(point, stateOf(setting)).outer.slopes),
  );
  const box = ranges.map(({ lower, upper }, axis) =>
    hull(lower, upper, ...outside.map((gradient) => gradient[axis])),
  );
  const h = hamiltonianOf(problem);
  const speeds = space.axes.map((axis) => h.speedBound(axis, box));
  const waves = add(
    ...speeds.map((speed, axis) => div(dampsAlongFaces ? max(...speeds) : speed, space.elements.width(axis))),
  );
  const mean = cell.read(STATE, 0);
  const places = centres.map(({ at }) => setting.position.map(at));
  const source = sourceFrequency(
    problem,
    own.map(([value]) => value),
  );
  return {
    ranges: box,
    frequency: max(...places.map((position) => setting.place(add(waves, source), position, mean))),
  };
}
