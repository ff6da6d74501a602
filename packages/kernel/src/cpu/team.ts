import { BackendError } from "../backend-error.js";
import type { Image, Linked } from "./backend.js";

// Threads share one call's slabs. Each owns a run of them and works from its front; one that has finished takes
// from the back of another's. All of it goes through a few shared words, so a call posts no message.

/** What a worker needs to join a machine. */
export interface Invitation {
  readonly backend: string;
  readonly module?: string;
  readonly image: Image;
  readonly control: Int32Array;
  readonly member: number;
  readonly scratch: number;
}

/** Starts a worker thread for a machine: `spawnWorker` of `@hjkit/kernel/node` or `@hjkit/kernel/browser`. */
export type Spawn = (invitation: Invitation) => Promise<{ terminate(): Promise<unknown> }>;

const CALL = 0;
const ROUTINE = 1;
const LEFT = 2;
const FAILED = 3;
/** Each member's queue, `front << 16 | back`, has a cache line to itself. */
const LINE = 16;
const SPINS = 20_000;
const NAP_MS = 50;
/** No slab takes two minutes. Counted in naps, so that a suspended machine does not run out of time. */
const PATIENCE = 2400;

const membersOf = (control: Int32Array): number => control.length / LINE - 1;

/** The shared words of a team of so many threads. */
export const newControl = (members: number): Int32Array =>
  new Int32Array(new SharedArrayBuffer(4 * LINE * (members + 1)));

function claim(control: Int32Array, owner: number, own: boolean): number {
  const queue = LINE * (owner + 1);
  for (;;) {
    const state = Atomics.load(control, queue);
    const front = state >> 16;
    const back = state & 0xffff;
    if (front >= back) return -1;
    if (Atomics.compareExchange(control, queue, state, own ? state + 0x10000 : state - 1) === state)
      return own ? front : back - 1;
  }
}

function work(control: Int32Array, member: number, { routines }: Linked, scratch: number): void {
  const members = membersOf(control);
  for (let turn = 0; turn < members; turn++)
    for (let slab; (slab = claim(control, (member + turn) % members, turn === 0)) >= 0;) {
      // Read after the claim: a thread that wakes late may be claiming from a newer call.
      routines[Atomics.load(control, ROUTINE)](slab, scratch);
      if (Atomics.sub(control, LEFT, 1) === 1) Atomics.notify(control, LEFT);
    }
}

/** Runs every slab of a routine with the team, as its member 0. */
export function lead(
  control: Int32Array,
  linked: Linked,
  scratch: number,
  routine: number,
  slabs: number,
): void {
  if (Atomics.load(control, FAILED)) throw new BackendError("a worker thread died");
  const members = membersOf(control);
  Atomics.store(control, ROUTINE, routine);
  Atomics.store(control, LEFT, slabs);
  for (let member = 0; member < members; member++) {
    const front = Math.floor((slabs * member) / members);
    Atomics.store(control, LINE * (member + 1), (front << 16) | Math.floor((slabs * (member + 1)) / members));
  }
  Atomics.add(control, CALL, 1);
  Atomics.notify(control, CALL);
  work(control, 0, linked, scratch);
  for (let left, turn = 0; (left = Atomics.load(control, LEFT)) > 0; turn++) {
    if (Atomics.load(control, FAILED) || turn > SPINS + PATIENCE)
      throw new BackendError("a worker thread died");
    if (turn > SPINS) Atomics.wait(control, LEFT, left, NAP_MS);
  }
}

/** Tells the leader that a worker is gone. */
export function reportFailure(control: Int32Array): void {
  Atomics.store(control, FAILED, 1);
  Atomics.notify(control, LEFT);
}

/** A worker's life: joins each call, until the thread is terminated. */
export function serve({ control, member, scratch }: Invitation, linked: Linked): never {
  try {
    for (;;) {
      const call = Atomics.load(control, CALL);
      work(control, member, linked, scratch);
      for (let turn = 0; Atomics.load(control, CALL) === call; turn++)
        if (turn > SPINS) Atomics.wait(control, CALL, call);
    }
  } finally {
    reportFailure(control);
  }
}
