import { InputError, type Equation, type Scheme } from "@hjkit/contracts";
import { refuseUnknown } from "@hjkit/contracts/internal";
import type { BackendName, Progress } from "@hjkit/core";
import { suggest } from "@hjkit/expr/internal";
import { backendTrials } from "./backends.js";
import { consistencyTrials } from "./consistency.js";
import { lifted } from "./dimensions.js";
import { kinkTrials } from "./kinks.js";
import { diffusionChecks } from "./laws/diffusion.js";
import { lawChecks } from "./laws/index.js";
import { monotonicityTrials } from "./monotonicity.js";
import { orderTrials } from "./order.js";
import { eikonalChecks, inOwnKeys, steadyStateChecks } from "./steady.js";
import { isRefusal, type Solver, type Subject, type Trial } from "./trial.js";
import { onlyOn, poseOnTriangles } from "./triangles.js";
import { viscosityTrials } from "./viscosity.js";

/** One group of checks of the conformance kit. */
export type CheckName =
  | "consistency"
  | "order"
  | "monotonicity"
  | "kinks"
  | "viscosity"
  | "conservation"
  | "shocks"
  | "entropy"
  | "backends";

type Checks = Partial<Record<CheckName, (subject: Subject, compared: readonly BackendName[]) => Trial[]>>;

/** A scheme meets the checks of each equation that it declares. */
const KITS: Partial<Record<Equation, Checks>> = {
  "hamilton-jacobi": {
    consistency: consistencyTrials,
    order: orderTrials,
    monotonicity: monotonicityTrials,
    kinks: kinkTrials,
    viscosity: viscosityTrials,
    backends: backendTrials,
  },
  "conservation-law": lawChecks,
  "convection-diffusion": diffusionChecks,
  eikonal: eikonalChecks,
  "anisotropic-eikonal": eikonalChecks,
};

const namesIn = (kits: readonly Checks[]): CheckName[] => [
  ...new Set(kits.flatMap((kit) => Object.keys(kit) as CheckName[])),
];

/** The outcome of one check on one problem. */
export interface Finding {
  readonly check: CheckName;
  readonly problem: string;
  /** `info`: the scheme does not claim this. `refused`: the scheme or a back end declined, with `detail` as the reason. */
  readonly verdict: "pass" | "fail" | "info" | "refused";
  readonly detail: string;
}

/** What the conformance kit found for one scheme. */
export interface Conformance {
  readonly scheme: string;
  /** No finding is a failure. */
  readonly passed: boolean;
  readonly findings: readonly Finding[];
}

/** The options of `checkScheme`. */
export interface ConformanceOptions {
  /** Default: all. */
  readonly checks?: readonly CheckName[];
  /** Where the checks run. Defaults: auto, and one thread. */
  readonly backend?: BackendName;
  readonly threads?: number;
  /** The back ends that have to agree with js. Default: wasm and native. */
  readonly compared?: readonly BackendName[];
  /** Leaves out the problems whose outcome would only be shown. */
  readonly claimedOnly?: boolean;
}

/** Far more than any of the kit's problems needs. It ends a run whose step has collapsed. */
const MOST_STEPS = 100_000;

function stopRunaway({ steps }: Progress): void {
  if (steps > MOST_STEPS) throw new Error(`the run was stopped after ${MOST_STEPS} steps`);
}

async function attempt({ run, claimed = true }: Trial): Promise<Pick<Finding, "verdict" | "detail">> {
  const outcome = await run().catch((error: unknown) =>
    isRefusal(error)
      ? error
      : { holds: false, detail: error instanceof Error ? error.message : String(error) },
  );
  if (!("holds" in outcome)) return { verdict: "refused", detail: outcome.message };
  const { holds, detail } = outcome;
  if (claimed) return { verdict: holds ? "pass" : "fail", detail };
  return { verdict: "info", detail: `not claimed, ${holds ? "but holds" : "and does not hold"}: ${detail}` };
}

/**
 * The conformance kit: checks what a scheme declares against problems with known solutions. A scheme may refuse
 * a problem, but it fails a check of which it refuses every problem that counts.
 * @example const { passed, findings } = await checkScheme(scheme, solve);
 */
export async function checkScheme(
  scheme: Scheme,
  solver: Solver,
  options: ConformanceOptions = {},
): Promise<Conformance> {
  refuseUnknown(options, ["checks", "backend", "threads", "compared", "claimedOnly"]);
  const kits = scheme.equations.map((equation) =>
    scheme.steady && equation === "hamilton-jacobi" ? steadyStateChecks : (KITS[equation] ?? {}),
  );
  const names = namesIn(kits);
  if (!names.length)
    throw new InputError(
      `the kit has no problems for ${scheme.name}, which solves ${scheme.equations.join(", ")}`,
    );
  const { checks = names, backend, threads = 1, compared = ["wasm", "native"] } = options;
  if (!checks.length) throw new InputError("name at least one check");
  for (const check of checks)
    if (!names.includes(check))
      throw new InputError(`unknown check "${check}" for ${scheme.name}${suggest(check, names)}`);
  const subjects = scheme.meshes.map((mesh): Subject & { where: string } => {
    const seen = onlyOn(scheme, mesh);
    const pose = mesh === "triangles" ? poseOnTriangles(seen) : undefined;
    return {
      scheme: seen,
      where: pose && scheme.meshes.length > 1 ? ", on triangles" : "",
      solve: (problem, own) =>
        solver(inOwnKeys(pose?.(problem) ?? lifted(problem, scheme), scheme), {
          scheme,
          backend,
          threads,
          crossCheck: false,
          onProgress: stopRunaway,
          ...own,
        }),
    };
  });
  const findings: Finding[] = [];
  for (const [check, subject] of names
    .filter((name) => checks.includes(name))
    .flatMap((name) => subjects.map((subject) => [name, subject] as const))) {
    const own: Finding[] = [];
    for (const trial of kits.flatMap((kit) => kit[check]?.(subject, compared) ?? []))
      if (trial.claimed !== false || !options.claimedOnly)
        own.push({ check, problem: trial.problem + subject.where, ...(await attempt(trial)) });
    if (!own.length) own.push({ check, problem: "", verdict: "info", detail: "not claimed" });
    const judged = own.some(({ verdict }) => verdict === "pass" || verdict === "fail");
    if (!judged && own.some(({ verdict }) => verdict === "refused"))
      own.push({
        check,
        problem: "",
        verdict: "fail",
        detail: "every problem was refused, so nothing is shown",
      });
    findings.push(...own);
  }
  return { scheme: scheme.name, passed: findings.every(({ verdict }) => verdict !== "fail"), findings };
}
