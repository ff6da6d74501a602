import type { Fallback } from "@hjkit/contracts";

/**
 * Keeps density and pressure positive, and a scalar near the range of its data, conservatively. It costs nothing and
 * changes nothing in a stage that is sound.
 */
export const positivityFallback = (): Fallback => ({
  kind: "fallback",
  name: "fallback",
  description:
    "Takes a stage again with its fluxes drawn towards first order where it left the physical states",
  sources: ["Hu, Adams, Shu 2013"],
  active: true,
});

/** Keeps the high-order fluxes, whatever state they lead to. */
export const noFallback = (): Fallback => ({
  kind: "fallback",
  name: "no-fallback",
  description: "The scheme as printed, which may fail at a strong shock",
  active: false,
});
