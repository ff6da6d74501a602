import type { Part } from "@hjkit/core";
import {
  butcher,
  classicalRungeKutta,
  laxWendroff,
  lowStorageRungeKutta,
  sspRungeKutta,
  sspRungeKutta4,
  tvbMultistep,
} from "@hjkit/time-stepping";

/** The steppers that can be asked for by name. */
export const steppers = (): Part[] => [
  sspRungeKutta(1),
  sspRungeKutta(2),
  sspRungeKutta(3),
  lowStorageRungeKutta(),
  sspRungeKutta4(4),
  sspRungeKutta4(5),
  classicalRungeKutta(),
  butcher(),
  tvbMultistep(),
  laxWendroff(3),
  laxWendroff(4),
];
