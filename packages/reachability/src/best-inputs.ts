import type { Game } from "@hjkit/contracts";
import type { Axis } from "@hjkit/mesh";
import { wrapped } from "./policy.js";
import { System } from "./system.js";

/** Many states, and the value's gradient there. Each has an array for each axis. */
export interface StatesWithGradient {
  readonly coordinates: readonly ArrayLike<number>[];
  readonly gradient: readonly ArrayLike<number>[];
  /** The system's own. */
  readonly time: number;
}

/** The optimal control and the worst disturbance at many states: an array for each input, by its name. */
export function bestInputs(
  game: Game,
  axes: readonly Axis[],
  { coordinates, gradient, time }: StatesWithGradient,
): Record<string, Float64Array> {
  const system = new System(game);
  const count = coordinates[0].length;
  const entries = (["control", "disturbance"] as const).flatMap((player) => {
    const columns = system.names(player).map((name) => [name, new Float64Array(count)] as const);
    for (let i = 0; i < count && columns.length; i++) {
      const state = wrapped(
        axes,
        coordinates.map((column) => column[i]),
      );
      const best = system.best(
        player,
        state,
        time,
        gradient.map((column) => column[i]),
      );
      columns.forEach(([, values], c) => (values[i] = best[c] + 0));
    }
    return columns;
  });
  return Object.fromEntries(entries);
}
