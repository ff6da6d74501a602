import type { Case, End, Pair } from "./case.js";
import type { Draw } from "./draw.js";

// Other ways to pose one problem. None may change the answer.

/** The new phi is `size * phi + offset`, each new coordinate is its `lengths` times the old, and likewise the time. */
interface Change {
  readonly size?: number;
  readonly offset?: number;
  readonly lengths?: Readonly<Record<string, number>>;
  readonly duration?: number;
}

/** A Hamilton-Jacobi problem in other variables. */
function changed(old: Case, { size = 1, offset = 0, lengths = {}, duration = 1 }: Change): Case {
  const axes = Object.keys(old.domain);
  const factors = axes.map((axis) => lengths[axis] ?? 1);
  const times = (name: string, factor: number): string => (factor === 1 ? name : `(${factor}*${name})`);
  const meanings = new Map([
    ["t", times("t", 1 / duration)],
    ["phi", times(offset ? `(phi - ${offset})` : "phi", 1 / size)],
    ...axes.map((axis, k) => [axis, times(axis, 1 / factors[k])] as const),
    ...axes.map((axis, k) => [`phi_${axis}`, times(`phi_${axis}`, factors[k] / size)] as const),
  ]);
  const rewritten = (text: string, factor: number): string => {
    const inner = text.replace(/\b[a-z_]+\b/g, (name) => meanings.get(name) ?? name);
    return factor === 1 ? inner : `${factor}*(${inner})`;
  };
  const valueOf = (text: string): string => rewritten(text, size) + (offset ? ` + ${offset}` : "");
  const endOf = <T>(end: T | End): T | End =>
    typeof end === "object" ? { value: valueOf((end as { value: string }).value) } : end;
  const inOrder = <T>([a, b]: readonly [T, T], factor: number): [T, T] => (factor > 0 ? [a, b] : [b, a]);
  const { boundary, mesh, time } = old;
  return {
    ...old,
    equation: { hamiltonian: rewritten(old.equation.hamiltonian as string, size / duration) },
    domain: Object.fromEntries(
      axes.map((axis, k) => {
        const [lower, upper] = old.domain[axis];
        return [axis, inOrder([lower * factors[k], upper * factors[k]], factors[k])];
      }),
    ),
    boundary: Array.isArray(boundary)
      ? inOrder([endOf(boundary[0] as End), endOf(boundary[1] as End)], factors[0])
      : endOf(boundary),
    initial: valueOf(old.initial as string),
    time: typeof time === "number" ? time * duration : time,
    mesh:
      typeof mesh === "object"
        ? { polygon: mesh.polygon.map(([x, y]): Pair => [x * factors[0], y * factors[1]]) }
        : mesh,
    height: old.height * Math.abs(size),
    answer: (point) => size * old.answer(point.map((x, k) => x / factors[k])) + offset,
  };
}

/** Turns a convex H into a concave one. */
export const upsideDown = (old: Case): Case => changed(old, { size: -1 });

export function inOtherUnits(old: Case, draw: Draw): Case {
  const power = (most: number): number => Number(`1e${draw.whole(-most, most)}`);
  const length = power(4);
  return changed(old, { size: power(6), lengths: { x: length, y: length }, duration: power(4) });
}

function swapped(old: Case): Case {
  const { domain, mesh } = old;
  return {
    ...old,
    domain: { y: domain.y, x: domain.x },
    mesh: typeof mesh === "object" ? { polygon: mesh.polygon.map(([x, y]): Pair => [y, x]) } : mesh,
    answer: ([y, x]) => old.answer([x, y]),
  };
}

function widened(old: Case): Case {
  const [lower, upper] = old.domain.x;
  return {
    ...old,
    domain: { ...old.domain, x: [2 * lower - upper, upper] },
    cells: { ...old.cells, x: 2 * old.cells.x },
    answer:
      old.boundary === "periodic"
        ? ([x, ...rest]) => old.answer([x < lower ? x + upper - lower : x, ...rest])
        : old.answer,
  };
}

/** A second way to pose a problem. */
export interface Invariance {
  readonly name: string;
  /** Whether the two runs do the same arithmetic on a grid, so that their errors have to be alike, however small. */
  readonly isExact?: boolean;
  appliesTo(first: Case): boolean;
  /** `shortest` is the first run's shortest step. */
  twinOf(first: Case, draw: Draw, shortest: number): Case;
}

const hasPhi = ({ equation }: Case): boolean => "hamiltonian" in equation;
const heightOf = (first: Case): number => Number(first.height.toPrecision(1));

export const INVARIANCES: readonly Invariance[] = [
  { name: "in other units", isExact: true, appliesTo: hasPhi, twinOf: inOtherUnits },
  {
    name: "with an offset",
    isExact: true,
    appliesTo: (first) => hasPhi(first) && first.height > 0,
    twinOf: (first) => changed(first, { offset: 1e4 * heightOf(first) }),
  },
  {
    name: "with an offset, in f32",
    appliesTo: (first) => hasPhi(first) && first.height > 0,
    twinOf: (first) => ({
      ...changed(first, { offset: 1e3 * heightOf(first) }),
      options: { precision: "f32" },
    }),
  },
  {
    name: "mirrored",
    isExact: true,
    appliesTo: hasPhi,
    twinOf: (first) => changed(first, { lengths: { x: -1 } }),
  },
  {
    name: "with its axes swapped",
    isExact: true,
    appliesTo: (first) => hasPhi(first) && "y" in first.domain,
    twinOf: swapped,
  },
  {
    name: "on a wider domain",
    appliesTo: ({ boundary, time }) => time !== undefined && (!boundary || boundary === "periodic"),
    twinOf: widened,
  },
  {
    name: "with a halved step",
    appliesTo: ({ time }) => typeof time === "number",
    twinOf: (first, _, shortest) => ({ ...first, options: { dt: Number((shortest / 2).toPrecision(3)) } }),
  },
];
