import { InputError, type RunOptions } from "@hjkit/core";
import { checkWritable } from "@hjkit/io/node";
import { svg } from "./formats.js";
import { extensionOf, isSeries, Outputs } from "./outputs.js";
import { animation, numbered, paraviewSeries } from "./series.js";

export interface SnapshotFlags {
  readonly snapshots?: readonly number[];
  readonly snapshotEvery?: number;
  readonly resume?: string;
}

/** How a run writes its snapshots. */
export interface Recording {
  readonly options: Pick<RunOptions, "snapshots" | "onSnapshot">;
  /** Completes the series of a run that ended at this time, each by a call of its own. */
  readonly endings: ReadonlyMap<string, (time: number) => Promise<void>>;
}

const USUAL_INTERVALS = 40;
const MAX_SNAPSHOTS = 100_000;

/** The multiples of an interval, without the noise in their last digits. */
function multiples(every: number, end: number): number[] {
  const count = Math.floor(end / every + 1e-9) + 1;
  if (!(every > 0 && count <= MAX_SNAPSHOTS))
    throw new InputError(`--snapshot-every has to be positive, and give at most ${MAX_SNAPSHOTS} snapshots`);
  return Array.from({ length: count }, (_, i) =>
    end - i * every < 1e-9 * every ? end : Number((i * every).toPrecision(15)),
  );
}

/** Plans the snapshots of a run to the time `end`. Each goes to disk as it comes. */
export async function recordingFor(
  paths: readonly string[],
  { snapshots, snapshotEvery, resume }: SnapshotFlags,
  end: number,
  outputs: Outputs,
): Promise<Recording | undefined> {
  const { view, ranks } = outputs;
  const chosen = snapshots !== undefined || snapshotEvery !== undefined;
  if (!chosen && !paths.some(isSeries)) return undefined;
  if (!paths.length)
    throw new InputError("snapshots need a file to go to; add --out, other than a .hjkit file");
  if (end === Infinity)
    throw new InputError(
      "a steady state or a travel time has no times on the way for snapshots, .pvd or .gif",
    );
  const single = chosen ? paths.filter((path) => !isSeries(path)) : [];
  for (const path of single) await (ranks?.files.checkWritable ?? checkWritable)(numbered(path, 0));
  const resumed = resume !== undefined;
  const series = paths.filter(isSeries).map((path) => ({
    path,
    ...(extensionOf(path) === ".gif"
      ? animation(path, resumed, (snapshot) => svg(snapshot, view))
      : paraviewSeries(path, resumed, (member, snapshot) => outputs.write(member, snapshot), ranks)),
  }));
  return {
    options: {
      snapshots: snapshots ?? multiples(snapshotEvery ?? (end / USUAL_INTERVALS || 1), end),
      async onSnapshot(snapshot, index) {
        for (const path of single) await outputs.write(numbered(path, index), snapshot);
        for (const { add } of series) await add(snapshot);
      },
    },
    endings: new Map(series.map(({ path, finish }) => [path, finish])),
  };
}
