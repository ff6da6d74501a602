import { add, formula, load, mul, sizeOf, STATE, type Expr, type Field, type Kernel } from "@hjkit/method";
import type { LawCells } from "@hjkit/method/laws";
import { times, Transforms, type Complex } from "./fourier.js";

export const VELOCITY = "velocity";
export const STREAM = "stream function";

/** What the fourth-order compact differences do to each wave along an axis: minus the second, and the first over i. */
function symbolsAlong(count: number, width: number, shape: readonly number[]): Field {
  const angles = Array.from({ length: sizeOf(shape) }, (_, k) => (2 * Math.PI * k) / count);
  const second = angles.map(
    (angle) => (4.8 * Math.sin(angle / 2) ** 2) / ((1 + 0.2 * Math.cos(angle)) * width ** 2),
  );
  const first = angles.map((angle) => (1.5 * Math.sin(angle)) / ((1 + 0.5 * Math.cos(angle)) * width));
  return { shape, components: 2, values: [...second, ...first] };
}

/**
 * Kernels that solve `-laplacian psi = omega` by compact differences (Wang, Liu 2025) and fill a field with the
 * velocity `(psi_y, -psi_x)`, or with psi. Between walls the vorticity's ghosts are odd, and a period is twice the box.
 */
export function streamKernels(cells: LawCells): { velocity: Kernel[]; stream: Kernel[] } {
  const { shape, widths, problem } = cells;
  const period = shape.map((count, axis) => (problem.axes[axis].boundary === "periodic" ? count : 2 * count));
  const transforms = new Transforms(period);
  const forward = [
    transforms.write(period, [load(STATE), add()], cells.fields),
    ...transforms.along(1, -1),
    ...transforms.along(0, -1),
  ];

  const { side: spectrum, batches } = transforms;
  const waves = {
    x: symbolsAlong(period[0], widths[0], [1, period[0], 1]),
    y: symbolsAlong(period[1], widths[1], batches.with(1, 1)),
  };
  const inverse = formula("if(x + y > 0, 1 / (count * (x + y)), 0)", {
    x: load("x"),
    y: load("y"),
    count: period[0] * period[1],
  });
  // Both components of the velocity are real, so one complex transform carries u + i v.
  const factors: Complex[] = [
    [mul(inverse, load("x", [], 1)), mul(inverse, load("y", [], 1))],
    [inverse, add()],
  ];
  const [toVelocity, toStream] = factors.map((factor) => {
    transforms.side = spectrum;
    return transforms.write(batches, times(transforms.read(), factor), {
      ...transforms.fields({ shape: batches }),
      ...waves,
    });
  });
  const back = [...transforms.along(0, 1), ...transforms.along(1, 1)];

  Object.assign(cells.fields, transforms.arrays);
  const { value, fields, indices } = transforms.pick(shape, (i) => [Math.floor(i / shape[1]), i % shape[1]]);
  const unpack = (field: string, values: readonly Expr[]): Kernel => ({
    ...cells.kernel({ [field]: values }),
    fields: { [field]: { shape, components: values.length }, ...fields },
    indices,
  });
  return {
    velocity: [...forward, toVelocity, ...back, unpack(VELOCITY, value)],
    stream: [...forward, toStream, ...back, unpack(STREAM, value.slice(0, 1))],
  };
}
