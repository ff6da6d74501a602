import { withoutTimeError, type Estimate, type SpatialEstimate } from "@hjkit/benchmark-suite/internal";
import { measureErrors, type Errors } from "@hjkit/core";
import { hasExactAtEnd } from "@hjkit/problem/internal";
import { schemeNamed, type Scheme } from "hjkit";
import { cellsOf, scaled, type Counts } from "./grids.js";
import type { Study } from "./study.js";

export type Norm = keyof Errors;
export const NORMS: readonly Norm[] = ["l1", "l2", "linf"];
const byNorm = (value: (norm: Norm) => number): Errors => ({
  l1: value("l1"),
  l2: value("l2"),
  linf: value("linf"),
});

type Measured = { readonly cells: number; readonly errors: Errors };
export const orderBetween = (coarse: Measured, fine: Measured, norm: Norm): number =>
  Math.log(coarse.errors[norm] / fine.errors[norm]) / Math.log(fine.cells / coarse.cells);

/** What errors are measured against. `uncertainty` estimates a finer run's own errors. */
export type Reference =
  | { readonly kind: "exact" }
  | {
      readonly kind: "finer run";
      readonly scheme: string;
      readonly cells: number;
      readonly uncertainty: Errors;
    };

export interface Yardstick {
  readonly reference: Reference;
  errorsOf(estimate: Estimate): Errors;
}

/** An error has to be this many times the reference's own to be known within a fifth. */
const MARGIN = 5;

/** The least error that can be measured against a reference. */
export const floorOf = (reference: Reference, norm: Norm): number =>
  reference.kind === "exact" ? 0 : MARGIN * reference.uncertainty[norm];

export function describeReference(reference: Reference): string {
  if (reference.kind === "exact") return "Errors are against the exact solution.";
  const { scheme, cells, uncertainty } = reference;
  const own = `${uncertainty.l1.toExponential(0)} in l1 and ${uncertainty.linf.toExponential(0)} in linf`;
  return `Errors are against a finer run, ${scheme} on ${cells} cells, whose own error is about ${own}.`;
}

/** Solves on one grid with the error in time made small. A steady state has none. */
export const solveInSpace = (
  study: Study,
  scheme: Scheme,
  grid: Counts,
  errorsOf: Yardstick["errorsOf"],
): Promise<Estimate | SpatialEstimate> =>
  study.problem.time === Infinity
    ? study.solve(scheme, grid)
    : withoutTimeError((dt) => study.solve(scheme, grid, { dt }), errorsOf);

const gap = (coarse: Estimate, fine: Estimate): Errors =>
  measureErrors(coarse, coarse.values, fine.at, coarse.time);

/** How many times the finest grid is doubled for a reference. */
export const referenceLevels = ({ problem }: Study): number => Math.max(1, 4 - problem.axes.length);

/** Three runs, each twice as fine as the last. How fast they draw together tells how good the finest is. */
async function finerRun(study: Study, scheme: Scheme): Promise<Yardstick> {
  const finest = scaled(study.grids[study.grids.length - 1], 2 ** referenceLevels(study));
  console.error(`reference: ${scheme.name} on ${cellsOf(finest)} cells`);
  const runs: Estimate[] = [await study.solve(scheme, scaled(finest, 1 / 4))];
  for (const grid of [scaled(finest, 1 / 2), finest]) {
    const coarser = runs[runs.length - 1];
    const expected = (estimate: Estimate): Errors => {
      const errors = gap(coarser, estimate);
      return byNorm((norm) => errors[norm] / 4);
    };
    runs.push(await solveInSpace(study, scheme, grid, expected));
  }
  const first = gap(runs[0], runs[1]);
  const second = gap(runs[1], runs[2]);
  const uncertainty = byNorm((norm) => {
    const ratio = Math.min(Math.max(first[norm] / second[norm], Math.SQRT2), 2 ** scheme.order);
    return second[norm] && second[norm] / (ratio - 1);
  });
  return {
    reference: { kind: "finer run", scheme: scheme.name, cells: cellsOf(finest), uncertainty },
    errorsOf: (estimate) => gap(estimate, runs[2]),
  };
}

/** The exact solution; or a finer run, where there is none or where a scheme is named for one. */
export async function yardstickFor(study: Study, reference?: string): Promise<Yardstick> {
  const { exact } = study.problem;
  if (!exact || reference !== undefined || !hasExactAtEnd(study.problem))
    return finerRun(study, schemeNamed(reference, study.catalogue, study.problem));
  return {
    reference: { kind: "exact" },
    errorsOf: (estimate) => measureErrors(estimate, estimate.values, exact, study.problem.time),
  };
}
