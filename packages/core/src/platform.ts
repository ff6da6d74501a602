import type { Ranks } from "@hjkit/contracts";
import type { Backend, Device, Spawn } from "@hjkit/kernel";

/** What the host offers beyond plain JavaScript. An empty one runs anywhere. */
export interface Platform {
  /** @throws BackendError where there is no compiler. */
  readonly native?: () => Promise<Backend>;
  /** Further devices, which a run uses only if its `backend` names one. */
  readonly devices?: readonly Device[];
  readonly spawn?: Spawn;
  readonly cores?: number;
  /** The memory that a run may use, in bytes. */
  readonly memory?: number;
  /** The processes among which a run is split, if there are several. */
  readonly ranks?: Ranks;
}
