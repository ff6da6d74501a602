// The published tables have their own export path, so that naming a problem does not load them.
import { abedian2021 } from "./published/abedian-2021.js";
import { brysonKurganovLevyPetrova2005 } from "./published/bryson-kurganov-levy-petrova-2005.js";
import { brysonLevy2006 } from "./published/bryson-levy-2006.js";
import { hanKimHong2023 } from "./published/han-kim-hong-2023.js";
import { qiu2007 } from "./published/qiu-2007.js";
import type { Series } from "./reproduction/series.js";

export { reproduce, type Reproduction, type Solver } from "./reproduction/reproduce.js";
export type { Series };

/** Every published series, by year and table. */
export const published: readonly Series[] = [
  ...brysonKurganovLevyPetrova2005,
  ...brysonLevy2006,
  ...qiu2007,
  ...abedian2021,
  ...hanKimHong2023,
];
