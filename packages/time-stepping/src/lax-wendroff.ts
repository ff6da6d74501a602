import { requireOption, type Stage, type Stepper } from "@hjkit/contracts";

/**
 * One Taylor step in time, with the time derivatives got from the equation. Only the first needs the
 * reconstruction; the method supplies the others by Taylor arithmetic on H.
 */
export function laxWendroff(order: 3 | 4): Stepper {
  requireOption("laxWendroff", "order", order, order === 3 || order === 4, "3 or 4");
  const registers = Array.from({ length: order + 1 }, (_, k) => k);
  const stages = registers.slice(1).map((k): Stage => {
    const terms = k < order ? [] : registers.slice(0, order).map((register) => [register, 1] as const);
    return { source: 0, time: 0, taylor: k - 1, updates: [{ target: k, terms, rate: 1 / k }] };
  });
  return {
    kind: "stepper",
    name: `lw${order}`,
    description: `Lax-Wendroff of order ${order}`,
    sources: ["Qiu 2007"],
    order,
    cfl: 0.6,
    stableCfl: 1,
    step: { stages, next: registers.with(0, order).with(order, 0) },
  };
}
