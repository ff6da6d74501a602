import type { EikonalProblem, SurveyPlan } from "@hjkit/contracts";
import { describe, isFault, refuseUnknown } from "@hjkit/contracts/internal";
import { defineProblem, InputError, type Problem } from "@hjkit/core";
import { levelsOf } from "../estimate/levels.js";
import { withFiles } from "../files.js";
import { asFile, located, pose, replaced, REPLACEMENTS, type Posed } from "../posing.js";
import type { Host } from "../solve.js";
import { estimateOf } from "./estimate.js";
import { marched } from "./marched.js";
import { oneByOne } from "./one-by-one.js";
import type { Job, RunSurvey, Shots, Survey, SurveyOptions } from "./types.js";

const OPTIONS = [
  ...REPLACEMENTS,
  "backend",
  "threads",
  "precision",
  "signal",
  "estimate",
  "rays",
  "onProgress",
  "ranks",
];

function checkOptions(options: SurveyOptions): void {
  refuseUnknown(options, OPTIONS);
  const { threads = 1 } = options;
  if (!(Number.isInteger(threads) && threads > 0))
    throw new InputError(`expected a whole number from 1 up, found ${describe(threads)}`, {
      path: ["threads"],
    });
  for (const key of ["estimate", "rays"] as const)
    if (typeof (options[key] ?? true) !== "boolean")
      throw new InputError(`expected true or false, found ${describe(options[key])}`, { path: [key] });
}

function planOf(problem: Problem): SurveyPlan {
  const { survey } = problem as EikonalProblem;
  if (survey) return survey;
  throw new InputError('a survey needs "speed" or "eikonal", with "shots" and "receivers"', { path: [] });
}

/** All the shots. Ranks take them in turn, and add up what they found. */
async function fireAll(job: Job): Promise<Shots> {
  const { ranks } = job.options;
  const firing = job.scheme.name === "marching" && !job.problem.triangles ? marched(job) : oneByOne(job);
  if (!ranks) return firing;
  const own = await firing.catch((error: unknown) => {
    if (isFault(error)) return error;
    throw error;
  });
  const [fault] = ranks.gather(own instanceof Error ? [own.message] : []).flat();
  if (own instanceof Error) throw own;
  if (fault) throw new InputError(fault);
  const summed = (values: Float64Array): Float64Array =>
    ranks.gather(values).reduce((sum, part) => sum.map((value, i) => value + part[i]));
  const rays: Shots["rays"] = [];
  for (const [at, ray] of ranks.gather(Object.entries(own.rays)).flat()) rays[Number(at)] = ray;
  return { ...own, rays, time: summed(own.time), gradient: own.gradient && summed(own.gradient) };
}

/** Half the sum of the squared residuals, and the number of picks that no wave explains. */
function misfitOf(
  { observed, receivers }: SurveyPlan,
  time: Float64Array,
): { misfit?: number; unreached: number } {
  if (!observed) return { unreached: 0 };
  const residuals = Array.from(
    observed.time,
    (pick, i) => time[observed.shot[i] * receivers.points.length + observed.receiver[i]] - pick,
  );
  const finite = residuals.filter(Number.isFinite);
  return {
    misfit: finite.reduce((sum, residual) => sum + residual ** 2 / 2, 0),
    unreached: residuals.length - finite.length,
  };
}

async function conduct(posed: Posed, options: SurveyOptions, host: Host): Promise<Survey> {
  const { definition, problem, scheme } = posed;
  const { ranks, catalogue } = options;
  const plan = planOf(problem);
  const own = [...plan.shots.points.keys()].filter((shot) => !ranks || shot % ranks.size === ranks.rank);
  const platform = { ...host.platform, devices: catalogue?.devices };
  const job: Job = { problem, plan, scheme, options, platform, workerModule: host.shotsModule, own };
  const began = performance.now();
  const { time, gradient, rays, axes, shape, threads, warnings: ofRuns } = await fireAll(job);
  const solved = performance.now();
  const found = options.estimate
    ? await estimateOf(time, levelsOf(posed, {}), async ({ coarsened }) => {
        const coarse = defineProblem(definition, { coarsened, kinds: catalogue?.kinds });
        const quiet = { ...options, rays: false, onProgress: undefined };
        return (
          await fireAll({ ...job, problem: coarse, plan: { ...plan, observed: undefined }, options: quiet })
        ).time;
      })
    : undefined;
  const { misfit, unreached } = misfitOf(plan, time);
  const cutOff = (problem as EikonalProblem).limit ? 0 : time.filter((own) => own === Infinity).length;
  const warnings = [
    ...ofRuns,
    ...(cutOff ? [`no path joins ${cutOff} of the ${time.length} pairs of a shot and a receiver`] : []),
    ...(unreached ? [`the misfit leaves out ${unreached} of the picks, since no wave arrives there`] : []),
    ...(plan.observed && !gradient && problem.equation === "eikonal"
      ? ["there is no gradient: only marching on a grid gives one"]
      : []),
    ...(found?.warnings ?? []),
  ];
  const [shots, receivers] = [plan.shots.points, plan.receivers.points];
  const report = {
    scheme: scheme.name,
    shots: shots.length,
    receivers: receivers.length,
    threads,
    ...(ranks && { ranks: ranks.size }),
    seconds: {
      solve: (solved - began) / 1000,
      ...(found && { estimate: (performance.now() - solved) / 1000 }),
    },
    misfit,
    estimate: found?.estimate,
    ...(warnings.length > 0 && { warnings }),
  };
  return { shots, receivers, time, ...(options.rays && { rays }), misfit, gradient, axes, shape, report };
}

export function surveyorOn(host: Host): RunSurvey {
  return async (source, options = {}) => {
    checkOptions(options);
    const file = asFile(source);
    try {
      const definition = await withFiles(replaced(file.definition, options), host.read, file.name);
      return await conduct(pose(definition, options), options, host);
    } catch (error) {
      throw located(error, file, options);
    }
  };
}
