import {
  dependsOn,
  formula,
  interpolantWithGaps,
  load,
  max,
  min,
  STATE,
  storesOf,
  symbols,
  type Expr,
  type Field,
  type Kernel,
  type Precision,
  type Reachability,
  type Reals,
  type Sampled,
} from "@hjkit/method";
import type { Nodes } from "./nodes.js";

/** Two components: the least value so far, and the last time at which that was positive or when it met zero. */
const RECORD = "record";

const keepsRecord = ({ leastSoFar, timeToReach }: Reachability): boolean => leastSoFar || timeToReach;

/** The rate, with its dissipation, held at zero where phi may not rise or rests on a fixed obstacle. */
export function restrictedRate(
  rate: Expr,
  { falling, lower }: Reachability,
  nodes: Nodes,
  precision: Precision,
): Expr {
  const free = falling ? min(rate, 0) : rate;
  if (!lower || dependsOn(symbols.time())(lower)) return free;
  const floor = formula("lower + slack * abs(lower)", {
    lower: nodes.place(lower),
    slack: precision === "f64" ? 1e-14 : 1e-6,
  });
  return formula("if(phi <= floor, max(free, 0), free)", { phi: load(STATE), floor, free });
}

export const recordFields = (reachability: Reachability, { grid }: Nodes): Record<string, Field> =>
  keepsRecord(reachability) ? { [RECORD]: { shape: grid.shape, components: 2 } } : {};

/** The kernel that follows each step, if one is needed: it applies the bounds and keeps the record. */
export function boundingKernels(reachability: Reachability, nodes: Nodes): Kernel[] {
  const { lower, upper } = reachability;
  const { shape } = nodes.grid;
  const phi = max(
    min(load(STATE), upper ? nodes.place(upper) : Infinity),
    lower ? nodes.place(lower) : -Infinity,
  );
  const names = { phi, least: load(RECORD), when: load(RECORD, [], 1), t: symbols.time() };
  const record = [
    formula("if(t == 0, phi, min(least, phi))", names),
    formula("if(least <= 0, when, if(phi > 0, t, when + (t - when) * least / (least - phi)))", names),
  ];
  const stores = [
    ...(lower || upper ? [{ field: STATE, value: phi }] : []),
    ...(keepsRecord(reachability) ? storesOf(RECORD, record) : []),
  ];
  const fields = { [STATE]: { shape }, ...recordFields(reachability, nodes), ...nodes.fields };
  return stores.length ? [{ shape, fields, stores }] : [];
}

/** Makes the record a part of a result. `work` copies a component of a work field. */
export function withRecord(
  sampled: Sampled,
  work: (field: string, component: number) => Reals,
  reachability: Reachability,
): Sampled {
  if (!keepsRecord(reachability)) return sampled;
  const least = work(RECORD, 0);
  const phi = reachability.leastSoFar ? least : sampled.fields.phi;
  const times = reachability.timeToReach && work(RECORD, 1);
  if (times) for (let i = 0; i < times.length; i++) if (!(least[i] <= 0)) times[i] = Infinity;
  return {
    ...sampled,
    ...(reachability.leastSoFar && interpolantWithGaps(sampled, phi, 3)),
    fields: { phi, ...(times && { time_to_reach: times }) },
  };
}
