import { firstIndexIn, isLazy } from "@hjkit/contracts/internal";
import {
  InputError,
  type Precision,
  type Problem,
  type ProblemDefinition,
  type Ranks,
  type Report,
  type RunState,
  type SchemeDefinition,
  type Solution,
} from "@hjkit/core";
import type { Keeper } from "@hjkit/core/internal";
import type { Reals } from "@hjkit/kernel";
import manifest from "../package.json" with { type: "json" };
import { ERROR_FIELD } from "./estimate/options.js";

export interface CheckpointOptions {
  /** A file that holds the run's state: written at the start, at intervals, when `signal` stops the run, and at the end. */
  readonly checkpoint?: string;
  /** The seconds between two writes. Default: 60, or 20 times what a write takes if that is more. */
  readonly checkpointEvery?: number;
  /** A checkpoint of the same problem, scheme and precision to go on from. The end time may be a later one. */
  readonly resume?: string;
  /** A file, or several, for the finished solution. `loadSolution` reads it. */
  readonly save?: string | readonly string[];
}

export const CHECKPOINT_OPTIONS = ["checkpoint", "checkpointEvery", "resume", "save"] as const;

/** Files of trees that hold typed arrays. */
export interface Store {
  checkWritable(path: string): Promise<void>;
  writeArchiveFile(path: string, content: object): Promise<void>;
  readArchiveFile(path: string): Promise<Record<string, unknown>>;
}

/** What tells one run from another. */
export interface Origin {
  /** With the content of its files, and without `scheme` or an `exact` that is a function. */
  readonly problem: ProblemDefinition;
  /** The scheme's own name, with the options that it was given by name. */
  readonly scheme: Exclude<SchemeDefinition, string>;
  readonly precision: Precision;
}

/** The content of a checkpoint. A saved solution is one that has a `report`. */
export interface Checkpoint extends Origin {
  /** That of the hjkit that wrote it. */
  readonly version: string;
  readonly state: RunState & { readonly time: number };
  readonly report?: Report;
  /** The field of the estimated error, if the run was asked for it. */
  readonly error?: Reals;
}

const isMapping = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

export async function readCheckpoint(store: Store, path: string): Promise<Checkpoint> {
  const content = await store.readArchiveFile(path);
  const { problem, scheme, state } = content;
  if (isMapping(problem) && isMapping(scheme) && isMapping(state) && typeof state.time === "number")
    return content as unknown as Checkpoint;
  throw new InputError(`${path} is damaged: it lacks its problem, its scheme or its state`);
}

/** The schemes that were once a default. A checkpoint of one goes on with it, if no other is named. */
const FORMER_DEFAULTS = ["weno3-sweeping"];

export async function resumedScheme(
  { resume }: CheckpointOptions,
  open?: () => Promise<Store>,
): Promise<string | undefined> {
  if (typeof resume !== "string" || !resume || !open) return undefined;
  const { name } = (await readCheckpoint(await open(), resume)).scheme;
  return FORMER_DEFAULTS.find((former) => former === name);
}

/** The path to the first difference. Spaces in formulas do not count, nor the name of a file that has its content. */
function firstDifference(a: unknown, b: unknown): string[] | undefined {
  if (!isMapping(a) || !isMapping(b)) {
    const [x, y] = [a, b]
      .map((value) => (typeof value === "function" ? undefined : value))
      .map((value) => String(value).replace(/\s/g, ""));
    return x === y ? undefined : [];
  }
  if ([a, b].some((value) => ArrayBuffer.isView(value) || isLazy(value))) {
    const [x, y] = [a, b] as unknown as Float64Array[];
    const isSame = x.length === y.length && firstIndexIn(x, (i) => !Object.is(x[i], y[i])) === undefined;
    return isSame ? undefined : [];
  }
  for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
    const rest = key === "file" && (a.bytes ?? a.content) ? undefined : firstDifference(a[key], b[key]);
    if (rest) return [key, ...rest];
  }
  return undefined;
}

function refuseAnotherRun(
  saved: Checkpoint,
  { problem, scheme, precision }: Origin,
  { time: end, isTimedFromEnd }: Problem,
  path: string,
): void {
  const refuse = (cause: string): never => {
    throw new InputError(`cannot resume from ${path}: ${cause}`);
  };
  // The order of the axes counts.
  const essence = (keys: ProblemDefinition): object => ({
    ...keys,
    domain: Object.entries(keys.domain ?? {}),
    exact: undefined,
    time: isTimedFromEnd ? keys.time : keys.time === "steady",
  });
  const [key] = firstDifference(essence(saved.problem), essence(problem)) ?? [];
  if (key) refuse(`it is of another problem, which differs in "${key}"`);
  const [option] = firstDifference(saved.scheme, scheme) ?? [];
  if (option === "name") refuse(`it was made by ${saved.scheme.name}, not ${scheme.name}`);
  if (option) refuse(`its scheme differs in the option "${option}"`);
  if (saved.precision !== precision) refuse(`it is in ${saved.precision}, not ${precision}`);
  if (saved.state.time > end) refuse(`it is at t = ${saved.state.time}, beyond the end time`);
}

/** Reads and checks all that the options name, before the run. Gives nothing if they name no file. */
export async function keeperFor(
  options: CheckpointOptions,
  origin: Origin,
  problem: Problem,
  open?: () => Promise<Store>,
  ranks?: Ranks,
): Promise<Keeper | undefined> {
  const { checkpoint, checkpointEvery: every, resume, save = [] } = options;
  if (every !== undefined && !(checkpoint !== undefined && typeof every === "number" && every >= 0))
    throw new InputError("expected seconds from 0 up, and a checkpoint to write", {
      path: ["checkpointEvery"],
    });
  const finals = [checkpoint ?? [], save].flat();
  if (!finals.length && resume === undefined) return undefined;
  if ([...finals, resume ?? "."].some((path) => typeof path !== "string" || !path))
    throw new InputError("checkpoint, resume and save take the paths of files");
  if (!open) throw new InputError("checkpoints and saved solutions need Node");
  const store = await open();
  for (const path of finals) await store.checkWritable(path);
  const saved = resume === undefined ? undefined : await readCheckpoint(store, resume);
  if (saved) refuseAnotherRun(saved, origin, problem, resume as string);

  let due = saved && checkpoint === resume ? performance.now() + 1000 * (every ?? 60) : 0;
  return {
    from: saved?.state,
    async keep(state, last) {
      const began = performance.now();
      if (!last && !(ranks?.some(began >= due) ?? began >= due)) return;
      const { report, fields } = typeof last === "object" ? last : ({} as Partial<Solution>);
      const error = report?.estimate && fields?.[ERROR_FIELD];
      for (const path of report ? finals : [checkpoint ?? []].flat())
        await store.writeArchiveFile(path, {
          version: manifest.version,
          ...origin,
          report,
          ...(error && { error }),
          state: state(),
        });
      const now = performance.now();
      due = now + (every === undefined ? Math.max(60_000, 20 * (now - began)) : 1000 * every);
    },
  };
}
