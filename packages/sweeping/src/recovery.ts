/** What third-order sweeps do from the time that their changes have stopped falling once more. */
export interface Recovery {
  /** The share of each update that is taken. */
  readonly damping: number;
  /** Takes nodes back to first order: those whose change is at least `share` of the largest. */
  readonly fallback?: { readonly share: number; readonly where: "at kinks" | "anywhere" };
}

const UNDAMPED: Recovery = { damping: 1 };
const DAMPED: Recovery = { damping: 0.5 };
const firstOrder = (where: "at kinks" | "anywhere", share: number): Recovery => ({
  ...DAMPED,
  fallback: { share, where },
});

/** The way to sweep after so many stalls. The last leaves every node at first order, where sweeps always converge. */
export const RECOVERIES: readonly Recovery[] = [
  UNDAMPED,
  DAMPED,
  firstOrder("at kinks", 8 ** -1),
  firstOrder("at kinks", 8 ** -2),
  firstOrder("anywhere", 8 ** -3),
  firstOrder("anywhere", 8 ** -4),
  firstOrder("anywhere", 8 ** -5),
  firstOrder("anywhere", 0),
];
