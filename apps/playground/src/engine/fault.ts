import type { Fault, Outcome } from "./messages.js";

/** What messages call the editor's text. */
export const FILE_NAME = "problem";

/** A job that is refused only until the user agrees to its size. */
export class LargeJob extends Error {}

export function faultOf(error: unknown): Fault {
  const message = error instanceof Error ? error.message : String(error);
  const located = new RegExp(`^${FILE_NAME}:(\\d+):(\\d+): (.*)\\n.*\\n *\\^$`, "s").exec(message);
  if (!located) return { message, isLarge: error instanceof LargeJob };
  return { message: located[3], place: { line: Number(located[1]), column: Number(located[2]) } };
}

export const outcomeOf = <T>(work: () => Promise<T>): Promise<Outcome<T>> =>
  work().then(
    (value) => ({ value }),
    (error) => ({ fault: faultOf(error) }),
  );
