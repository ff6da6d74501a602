import { InputError } from "@hjkit/contracts";
import { wordOf } from "@hjkit/contracts/internal";
import { BackendError, compile, js, wasm, type Backend, type Device, type Precision } from "@hjkit/kernel";
import type { Platform } from "./platform.js";

/** A device by name: one of these, or a plugin's. `auto` chooses among these by the size of the job. */
export type BackendName = "auto" | "native" | "wasm" | "js" | (string & {});

/** The devices that are this computer's processor, each with a back end of the kernel compiler. */
export function processorsOf({ native, spawn }: Platform): Record<"native" | "wasm" | "js", Device> {
  const processor = (
    name: string,
    threadsPayFrom: number,
    backend: () => Backend | Promise<Backend>,
  ): Device => ({
    name,
    precisions: ["f64", "f32"],
    threadsPayFrom,
    open: async (plan, options) => compile(plan, { ...options, backend: await backend(), spawn }),
  });
  function missing(): never {
    throw new BackendError("it needs Node and the package @hjkit/native");
  }
  return {
    native: processor("native", 2e9, native ?? missing),
    wasm: processor("wasm", 4e8, () => wasm),
    js: processor("js", 2e8, () => js),
  };
}

/** The names that a run's `backend` may be. */
export const backendNames = (platform: Platform): string[] => [
  "auto",
  ...Object.keys(processorsOf(platform)),
  ...(platform.devices ?? []).map(({ name }) => name),
];

/** The device that a run asks for, or nothing if it leaves the choice open. @throws InputError */
export function deviceNamed(name: BackendName = "auto", platform: Platform): Device | undefined {
  wordOf(name, ["backend"], backendNames(platform));
  return [...Object.values(processorsOf(platform)), ...(platform.devices ?? [])].find(
    (own) => own.name === name,
  );
}

/** The precision that a run asks for, or else its device's own. @throws InputError */
export function precisionOf(
  { backend, precision }: { readonly backend?: BackendName; readonly precision?: Precision },
  platform: Platform,
): Precision {
  const device = deviceNamed(backend, platform);
  if (precision === undefined) return device?.precisions[0] ?? "f64";
  const path = ["precision"];
  wordOf(precision, path, ["f64", "f32"]);
  if (!device || device.precisions.includes(precision)) return precision;
  throw new InputError(`${device.name} computes in ${device.precisions.join(" and ")}, not ${precision}`, {
    path,
  });
}
