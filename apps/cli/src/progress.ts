import type { Progress } from "hjkit";

export interface ProgressDisplay<State> {
  update(progress: State): void;
  stop(): void;
}

const LOG_EVERY_MS = 10_000;

/** A bar on a terminal. Elsewhere, such as in a log file, a line now and then during a long run. */
export async function progressDisplay<State extends Pick<Progress, "fraction">>(
  status: (progress: State) => string,
): Promise<ProgressDisplay<State>> {
  if (!process.stderr.isTTY) {
    let due = performance.now() + LOG_EVERY_MS;
    const update = (progress: State): void => {
      if (performance.now() < due) return;
      due = performance.now() + LOG_EVERY_MS;
      console.error(`${Math.floor(100 * progress.fraction)}%  ${status(progress)}`);
    };
    return { update, stop: () => undefined };
  }
  const { SingleBar, Presets } = await import("cli-progress");
  const format = "{bar} {percentage}%  {status}, {eta_formatted} left";
  const bar = new SingleBar(
    { format, clearOnComplete: true, barsize: 30, etaBuffer: 100 },
    Presets.shades_classic,
  );
  return {
    update(progress) {
      if (bar.isActive) bar.update(progress.fraction, { status: status(progress) });
      else bar.start(1, 0, { status: status(progress) });
    },
    stop: () => bar.stop(),
  };
}
