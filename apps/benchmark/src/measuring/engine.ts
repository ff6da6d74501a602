import type { BackendName, RunOptions } from "@hjkit/core";
import { InputError, solve, type Catalogue } from "hjkit";

export type Engine = Required<Pick<RunOptions, "backend" | "threads">>;

/** Starts an engine on next to nothing, so that a fault of its own is not laid to a scheme. @throws InputError */
export async function requireEngine(
  { backend, threads }: Partial<Engine>,
  catalogue?: Catalogue,
): Promise<void> {
  const nothing = { hamiltonian: "phi_x", domain: { x: [0, 1] as const }, initial: "x", time: 0, cells: 4 };
  await solve(nothing, { scheme: "upwind1", backend, threads, catalogue });
}

/** One engine for runs that are timed against each other. `auto` takes the fastest back end that can run. */
export async function commonEngine(
  { backend = "auto", threads = 1 }: Partial<Engine>,
  catalogue?: Catalogue,
): Promise<Engine> {
  const choices: BackendName[] = backend === "auto" ? ["native", "wasm", "js"] : [backend];
  let refusal: unknown;
  for (const choice of choices) {
    try {
      await requireEngine({ backend: choice, threads }, catalogue);
      return { backend: choice, threads };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal = error;
    }
  }
  throw refusal;
}
