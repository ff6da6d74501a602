import { lead, newControl, type Invitation } from "@hjkit/kernel/internal";
import { link, type SharedShoot } from "@hjkit/sweeping/shots";
import type { Job } from "./types.js";

/** Threads that each take a whole shot at a time. */
export interface Team {
  /** Fires the first so many shots of the batch. */
  fire(count: number): void;
  close(): Promise<unknown>;
}

/** Zeros that threads can share, if there are several. */
export const bufferFor = (threads: number, bytes: number): ArrayBufferLike =>
  threads > 1 ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes);

export async function teamFor(shoot: SharedShoot, threads: number, job: Job): Promise<Team> {
  const control = newControl(threads);
  const invitation = { backend: "js", module: job.workerModule?.(), control, scratch: 0 };
  const image = shoot as unknown as Invitation["image"];
  const joining = Promise.allSettled(
    Array.from({ length: threads - 1 }, (_, i) =>
      job.platform.spawn?.({ ...invitation, image, member: i + 1 }),
    ),
  );
  const linked = link(shoot) as unknown as Parameters<typeof lead>[1];
  const outcomes = await joining;
  const close = (): Promise<unknown> =>
    Promise.all(outcomes.map((outcome) => outcome.status === "fulfilled" && outcome.value?.terminate()));
  const failure = outcomes.find((outcome) => outcome.status === "rejected");
  if (!failure) return { fire: (count) => lead(control, linked, 0, 0, count), close };
  await close();
  throw failure.reason;
}
