import type { Problem } from "@hjkit/contracts";

/** Whether there is an exact solution at the end time. One that is a program may refuse the later times. */
export function hasExactAtEnd({ exact, axes, time }: Problem): boolean {
  const corner = axes.map(({ lower }) => lower);
  try {
    return exact?.(corner, time) !== undefined;
  } catch (error) {
    if ((error as Error).name === "InputError") return false;
    throw error;
  }
}
