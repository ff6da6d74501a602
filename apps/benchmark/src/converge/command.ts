import { numberFlag } from "@hjkit/cli/shell";
import type { LogLogPlot } from "@hjkit/plot";
import { Command, Option } from "commander";
import { InputError, schemeNamed } from "hjkit";
import { measureConvergence, type Convergence } from "./converge.js";
import { writePictures } from "../output/pictures.js";
import { openStudy, withStudyFlags, type StudyFlags } from "../measuring/study.js";
import { fixed, printResult, scientific, type Table } from "../output/tables.js";
import { describeReference, floorOf, NORMS, yardstickFor } from "../measuring/yardstick.js";

interface Flags extends StudyFlags {
  readonly scheme?: string;
  readonly cfl?: number;
  readonly dt?: number;
  readonly defaultSteps?: boolean;
}

const titleOf = ({ scheme, problem, time }: Convergence): string =>
  `${scheme} on ${problem} at ${time === "steady" ? "the steady state" : `t = ${Number(time.toPrecision(4))}`}`;

function notesOn({ rows, reference, order, time }: Convergence): string[] {
  const has = (timeError: string): boolean => rows.some((row) => row.timeError === timeError);
  const blurred = rows.some(({ errors }) => NORMS.some((norm) => errors[norm] < floorOf(reference, norm)));
  return [
    `${describeReference(reference)} The declared order is ${order}.`,
    blurred && "No order is given where an error is too near that of the finer run.",
    rows[0].timeError
      ? "Steps were halved until the error in time was under 5% of the rest; --default-steps leaves it in."
      : time !== "steady" && "The errors include the stepper's.",
    has("extrapolated") && "extrapolated: the solution was extrapolated from those runs to a step of zero.",
    has("remains") && "remains: that was not reached, so the row's error depends on the step.",
    ...rows.flatMap(({ cells, warnings = [] }) =>
      warnings.map((warning) => `Warning on ${cells} cells: ${warning}.`),
    ),
  ].filter((note) => note !== false);
}

function tableOf(result: Convergence): Table {
  const shortened = result.rows[0].timeError !== undefined;
  return {
    title: titleOf(result),
    columns: [
      "cells",
      "steps",
      ...NORMS.flatMap((norm) => [norm, `${norm} order`]),
      ...(shortened ? ["error in time"] : []),
    ],
    rows: result.rows.map(({ cells, steps, errors, orders, timeError }) => [
      fixed(cells, 0),
      fixed(steps, 0),
      ...NORMS.flatMap((norm) => [scientific(errors[norm]), fixed(orders[norm])]),
      ...(timeError ? [timeError] : []),
    ]),
    notes: notesOn(result),
  };
}

function plotOf(result: Convergence, axis: string): LogLogPlot {
  const { rows, order, reference } = result;
  // At a kink the declared order is far off, so the guide has the whole order nearest to the one seen.
  const seen = Math.round(rows[rows.length - 1].orders.l1 ?? order);
  const guide = seen >= 1 ? seen : order;
  return {
    title: titleOf(result),
    xLabel: `cells along ${axis}`,
    yLabel: `error against ${reference.kind === "exact" ? "the exact solution" : "a finer run"}`,
    xTicks: rows.map(({ cells }) => cells),
    series: NORMS.toReversed().map((norm) => ({
      name: norm,
      points: rows.map(({ cells, errors }) => [cells, errors[norm]]),
    })),
    slopes: [{ slope: -guide, label: `order ${guide}`, under: NORMS.length - 1 }],
  };
}

async function converge(source: string, flags: Flags): Promise<void> {
  const { cfl, dt, defaultSteps } = flags;
  const study = await openStudy(source, flags);
  if (study.grids.length < 2) throw new InputError("an order needs at least two grids");
  const scheme =
    flags.scheme === undefined
      ? study.ownScheme()
      : schemeNamed(flags.scheme, study.catalogue, study.problem);
  const stepping = defaultSteps || cfl !== undefined || dt !== undefined ? { cfl, dt } : undefined;
  // A refusal should come before the long reference run.
  await study.solve(scheme, study.grids[0], stepping);
  const result = await measureConvergence(
    study,
    scheme,
    await yardstickFor(study, flags.reference),
    stepping,
  );
  printResult(result, tableOf(result), flags);
  await writePictures(plotOf(result, study.problem.axes[0].name), flags.out);
}

export function convergeCommand(): Command {
  const command = new Command("converge")
    .description("errors and orders under refinement")
    .option("--scheme <S>", "a named scheme, or parts joined by +");
  return withStudyFlags(command)
    .addOption(
      new Option("--default-steps", "keep the scheme's own steps, and their error").conflicts(["cfl", "dt"]),
    )
    .option("--cfl <C>", "keep this Courant number on every grid", numberFlag)
    .option("--dt <DT>", "keep this step on every grid", numberFlag)
    .action(converge);
}
