import type { Interpolant } from "@hjkit/method";
import { between, inner, lengthOf, moved, type Medium, type Point } from "./medium.js";

/** A function's second derivative along a vector, from its gradients this far to each side. */
function bend({ gradient }: Interpolant, point: Point, vector: Point, distance: number): number {
  const share = distance / lengthOf(vector);
  const [before, after] = [-share, share].map((step) => gradient(moved(point, step, vector)));
  return inner(between(before, after), vector) / (2 * share);
}

/** Beyond this share of the time along a straight line, the medium or the surface is too rough for a series. */
const DISAGREEMENT = 0.25;

/**
 * The time at a node near a surface, from a series of third order about the nearest point of the surface. The
 * equation turns the derivatives along the normal into those along the surface (Huang, Shu, Zhang 2008).
 * NaN if the start changes faster along the surface than a wave can follow.
 */
export function expandFrom(
  foot: Point,
  node: Point,
  surface: Interpolant,
  start: Interpolant,
  medium: Medium,
): number {
  const offset = between(foot, node);
  const begins = start.at(foot);
  const distance = lengthOf(offset);
  const slowness = medium.slowness(foot);
  if (!distance) return slowness < Infinity ? begins : Infinity;
  const straight = medium.straightTime(foot, node);
  if (straight === Infinity || slowness === Infinity) return begins + straight;

  const normal = offset.map((x) => x / distance);
  const startSlope = start.gradient(foot);
  const slownessSlope = medium.gradient(foot);
  const tangent = moved(startSlope, -inner(startSlope, normal), normal);
  let first = slowness;
  let second = inner(slownessSlope, normal);
  if (lengthOf(tangent) > 1e-8 * slowness) {
    if (lengthOf(tangent) > slowness * (1 + 1e-6)) return NaN;
    first = Math.sqrt(Math.max(slowness ** 2 - inner(tangent, tangent), 0));
    // The time less the start vanishes on the surface, so its second derivative along it comes from the curvature.
    const excess = (first - inner(startSlope, normal)) / inner(surface.gradient(foot), normal);
    const [ofStart, ofSurface] = [start, surface].map((f) => bend(f, foot, tangent, distance / 100));
    const mixed = (slowness * inner(slownessSlope, tangent) - ofStart - excess * ofSurface) / first;
    second = (slowness * second - mixed) / first;
  }
  const series = distance * first + (distance ** 2 / 2) * second;
  const plain = slowness ? (straight * first) / slowness : straight;
  return begins + (Math.abs(series - plain) <= DISAGREEMENT * plain ? series : plain);
}
