import { auditSeed, type Audited, type Verdict } from "@hjkit/benchmark-suite/internal";
import type { RunOptions } from "@hjkit/core";
import { schemeNamed, solve, type Catalogue, type Scheme } from "hjkit";
import { fixed, type Table } from "../output/tables.js";

/** Stands for whichever scheme a problem gets when it names none. */
export const DEFAULT = "default";

export type Seeds = readonly [first: number, last: number];
export const USUAL_SEEDS: Seeds = [1, 50];

/** A scheme's audit. The four verdicts add up to `problems`. */
export interface Audit extends Readonly<Record<Verdict, number>> {
  readonly scheme: string;
  readonly seeds: Seeds;
  readonly problems: number;
  readonly wellPosed: number;
  /** The right results that came with a warning all the same. */
  readonly falseAlarms: number;
  /** Each quiet wrong answer, as a problem file. */
  readonly quietProblems: readonly string[];
  readonly runs: readonly Omit<Audited, "problem" | "options">[];
}

function problemFileOf({ seed, family, detail, problem, options = {} }: Audited, scheme: string): string {
  const flags = Object.entries(options).map(([name, value]) => ` Run it with --${name} ${String(value)}.`);
  const keys = Object.entries({ ...problem, ...(scheme !== DEFAULT && { scheme }) });
  return [
    `# Seed ${seed} (${family}), ${detail}.${flags.join("")}`,
    ...keys.map(([key, value]) => `${key}: ${JSON.stringify(value)}`),
  ].join("\n");
}

export async function audit(
  name: string,
  seeds: Seeds,
  catalogue: Catalogue,
  engine: Pick<RunOptions, "backend" | "threads" | "signal">,
): Promise<Audit> {
  const scheme = name === DEFAULT ? undefined : schemeNamed(name, catalogue);
  const all: Audited[] = [];
  for (let seed = seeds[0]; seed <= seeds[1]; seed++)
    all.push(
      await auditSeed(
        seed,
        (problem, own) => solve(problem, { ...own, ...engine, scheme, catalogue }),
        scheme,
      ),
    );
  const having = (verdict: Verdict): Audited[] => all.filter((run) => run.verdict === verdict);
  return {
    scheme: name,
    seeds,
    problems: all.length,
    wellPosed: all.filter(({ illPosed }) => !illPosed).length,
    right: having("right").length,
    warned: having("warned").length,
    refused: having("refused").length,
    quiet: having("quiet").length,
    falseAlarms: having("right").filter(({ said }) => said.length).length,
    quietProblems: having("quiet").map((run) => problemFileOf(run, name)),
    runs: all.map(({ seed, family, verdict, illPosed, said, detail }) => ({
      seed,
      family,
      verdict,
      illPosed,
      said,
      detail,
    })),
  };
}

export const auditTable = (audits: readonly Audit[]): Table => ({
  columns: ["scheme", "problems", "right", "warned", "refused", "quiet", "false alarms"],
  rows: audits.map(({ scheme, problems, right, warned, refused, quiet, falseAlarms }) => [
    scheme,
    ...[problems, right, warned, refused, quiet, falseAlarms].map((count) => fixed(count, 0)),
  ]),
});

/** The audit has no problems with the key `eikonal`. */
export const isAuditable = ({ equations }: Pick<Scheme, "equations">): boolean =>
  equations.some((equation) => equation !== "anisotropic-eikonal");
