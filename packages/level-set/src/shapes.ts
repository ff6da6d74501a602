import { InputError } from "@hjkit/contracts";

// A shape is the text of a formula that is negative inside it. So it serves as a front, a target or an obstacle.

const AXES = ["x", "y", "z"];

/** The offsets from a point along the first axes, as text. */
function offsetsFrom(point: readonly number[], axes: readonly string[]): string[] {
  if (!point.length || point.length > axes.length || !point.every(Number.isFinite))
    throw new InputError(`expected finite coordinates along ${axes.join(", ")}, found [${point.join(", ")}]`);
  return point.map((x, k) => `(${axes[k]} - (${x}))`);
}

const joined = (name: string, terms: readonly string[]): string => {
  if (!terms.length) throw new InputError("expected at least one shape");
  return terms.length === 1 ? `(${terms[0]})` : `${name}(${terms.join(", ")})`;
};

/** The signed distance from a circle or a sphere. */
export function ball(centre: readonly number[], radius: number, axes: readonly string[] = AXES): string {
  if (!(radius > 0 && radius < Infinity)) throw new InputError(`a radius must be positive, not ${radius}`);
  return `(hypot(0, ${offsetsFrom(centre, axes).join(", ")}) - ${radius})`;
}

/** The signed distance from a box with these opposite corners. */
export function box(
  lower: readonly number[],
  upper: readonly number[],
  axes: readonly string[] = AXES,
): string {
  if (lower.length !== upper.length || !lower.every((x, k) => x < upper[k]))
    throw new InputError(
      `the corner [${lower.join(", ")}] must lie below [${upper.join(", ")}] on every axis`,
    );
  const centre = lower.map((x, k) => (x + upper[k]) / 2);
  const gaps = offsetsFrom(centre, axes).map((offset, k) => `abs${offset} - ${(upper[k] - lower[k]) / 2}`);
  return `(hypot(0, ${gaps.map((gap) => `max(${gap}, 0)`).join(", ")}) + min(0, ${joined("max", gaps)}))`;
}

/** The signed distance from the plane through a point, positive on the side to which `normal` points. */
export function halfSpace(
  point: readonly number[],
  normal: readonly number[],
  axes: readonly string[] = AXES,
): string {
  const length = Math.hypot(...normal);
  if (normal.length !== point.length || !(length > 0 && length < Infinity))
    throw new InputError(`[${normal.join(", ")}] is not a direction in ${point.length} dimensions`);
  return `(${offsetsFrom(point, axes)
    .map((offset, k) => `(${normal[k] / length})*${offset}`)
    .join(" + ")})`;
}

/** What lies in any of the shapes. */
export const union = (...shapes: string[]): string => joined("min", shapes);

/** What lies in all of the shapes. */
export const intersection = (...shapes: string[]): string => joined("max", shapes);

/** What lies outside a shape. */
export const complement = (shape: string): string => `(-(${shape}))`;

/** What lies in the first shape and in none of the others. */
export const difference = (shape: string, ...others: string[]): string =>
  intersection(shape, ...others.map(complement));
