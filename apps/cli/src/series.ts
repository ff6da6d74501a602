import * as fs from "node:fs/promises";
import { basename, extname } from "node:path";
import type { Snapshot } from "@hjkit/core";
import { writeWhole } from "@hjkit/io/node";
import type { MpiRanks } from "@hjkit/mpi";

/** A file that gathers a run's snapshots. */
export interface Series {
  add(snapshot: Snapshot): Promise<void>;
  /** Completes the file of a run that ended at this time. */
  finish(time: number): Promise<void>;
}

/** `run.csv` becomes `run-0007.csv`. */
export function numbered(path: string, index: number): string {
  const extension = extname(path);
  return `${path.slice(0, -extension.length)}-${String(index).padStart(4, "0")}${extension}`;
}

/** The name that a series' files are numbered from: `run.vtu` for `run.pvd`, and `run.vti` for `run.vti.pvd`. */
export const memberOf = (path: string): string =>
  path.replace(/(\.vt[iu]|\.pvti)?\.pvd$/i, (_, own) => own ?? ".vtu");

/** What an earlier run left. */
const leftAt = (path: string): Promise<Buffer | undefined> => fs.readFile(path).catch(() => undefined);

function warnIfEmpty<T>(kept: T[], path: string): T[] {
  if (!kept.length) console.error(`warning: ${path} has no snapshots from before the checkpoint`);
  return kept;
}

/** The list is rewritten after each file, so it is valid all through the run. A resumed run adds to it. */
export function paraviewSeries(
  path: string,
  resumed: boolean,
  write: (path: string, snapshot: Snapshot) => Promise<void>,
  ranks?: MpiRanks,
): Series {
  let times: number[] | undefined = resumed ? undefined : [];
  async function list(keeps: (time: number) => boolean, snapshot?: Snapshot): Promise<void> {
    const { pvdChunks } = await import("@hjkit/io");
    const { pvdTimes } = await import("@hjkit/io/internal");
    times ??= warnIfEmpty(pvdTimes(String((await leftAt(path)) ?? "")), path).filter(keeps);
    if (snapshot) await write(numbered(memberOf(path), times.push(snapshot.time) - 1), snapshot);
    const member = basename(memberOf(path));
    const chunks = pvdChunks(times.map((time, i) => ({ time, file: numbered(member, i) })));
    await (ranks?.together(() => (ranks.rank ? undefined : writeWhole(path, chunks))) ??
      writeWhole(path, chunks));
  }
  return {
    add: (snapshot) => list((time) => time < snapshot.time, snapshot),
    finish: (end) => list((time) => time <= end),
  };
}

/** Frames are appended to `PATH.part`, which becomes the animation at the end. A resumed run adds to either. */
export function animation(
  path: string,
  resumed: boolean,
  draw: (snapshot: Snapshot) => Promise<string>,
): Series {
  const part = `${path}.part`;
  let begun = false;
  const earlier = async (): Promise<Uint8Array> =>
    ((resumed || begun) && ((await leftAt(part)) ?? (await leftAt(path)))) || new Uint8Array();
  return {
    async add(snapshot) {
      const { gifChunks, gifFrames, svgToFrame } = await import("@hjkit/plot/node");
      const frame = svgToFrame(await draw(snapshot), snapshot.time);
      if (begun) return fs.writeFile(part, frame.bytes, { flag: "a", flush: true });
      const kept = resumed ? warnIfEmpty(gifFrames(await earlier()), path) : [];
      await writeWhole(
        part,
        gifChunks([...kept.filter(({ time }) => time < frame.time), frame]).slice(0, -1),
      );
      begun = true;
    },
    async finish(end) {
      const { gifChunks, gifFrames } = await import("@hjkit/plot/node");
      const frames = gifFrames(await earlier()).filter(({ time }) => time <= end);
      if (!frames.length) throw new Error(`cannot write ${path}: no snapshot lies after the checkpoint`);
      await writeWhole(path, gifChunks(frames));
      await fs.rm(part, { force: true });
    },
  };
}
