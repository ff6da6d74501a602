import { constants } from "node:os";

/** Lets SIGINT and SIGTERM stop a run between two steps, so that it can save its work. A second one ends it at once. */
export function stopOnSignals(advice: string): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"] as const)
    process.once(name, () => {
      const reason = new Error(`stopped by ${name}; ${advice}`);
      controller.abort(Object.assign(reason, { exitCode: 128 + constants.signals[name] }));
    });
  return controller.signal;
}
