import type { SchemeDefinition } from "hjkit";

/** A scheme with the Courant number that its paper runs it at, as a sum over both axes. */
export interface Contender {
  readonly scheme: SchemeDefinition;
  readonly cfl?: number;
}

/** That one scheme takes some multiple of another's time on the same grid. */
export interface CostClaim {
  readonly source: string;
  readonly problem: string;
  readonly cells: number;
  /** Default: the problem's. */
  readonly time?: number;
  readonly first: Contender;
  readonly second: Contender;
  /** The ratio of the printed times, where there are any. */
  readonly published?: number;
}

const smoothBurgers = { problem: "burgers-2d", cells: 320 };
const both = (
  first: SchemeDefinition,
  second: SchemeDefinition,
  cfl?: number,
): Pick<CostClaim, "first" | "second"> => ({
  first: { scheme: first, cfl },
  second: { scheme: second, cfl },
});

const laxWendroffDg = (degree: 2 | 3, limiter: string): Pick<CostClaim, "first" | "second"> => ({
  first: { scheme: `lw-dg-p${degree}${limiter}`, cfl: degree === 2 ? 0.24 : 0.1 },
  second: { scheme: `hu-shu-p${degree}+lf+ssprk${degree}${limiter}`, cfl: degree === 2 ? 0.3 : 0.15 },
});

export const COST_CLAIMS: readonly CostClaim[] = [
  {
    source: "Qiu 2007, table 1",
    ...smoothBurgers,
    ...both("weno5+lf+lw4", "weno5+lf+rk4", 0.6),
    published: 5.23 / 9.28,
  },
  {
    source: "Abedian 2021, table 3",
    ...smoothBurgers,
    ...both("sweno5+lf+tvb5", "weno5+lf+tvb5", 0.2),
    published: 4.216 / 4.117,
  },
  {
    source: "Abedian 2021, table 3",
    ...smoothBurgers,
    ...both("sweno5+lf+tvb5", "weno-zq+lf+tvb5", 0.2),
    published: 4.216 / 3.993,
  },
  {
    source: "Abedian 2021, cheaper indicator",
    ...smoothBurgers,
    ...both("sweno5+lf+tvb5", { name: "sweno5+lf+tvb5", indicator: "full" }, 0.2),
  },
  {
    source: "Bryson, Kurganov, Levy, Petrova 2005, minimal extra work",
    ...smoothBurgers,
    ...both("weno5-bl+bklp+ssprk44", "weno5-bl+knp+ssprk44"),
  },
  ...([2, 3] as const).flatMap((degree) => [
    {
      source: "Guo, Li, Qiu 2011, table 5",
      problem: "sin-riemann-2d",
      cells: 80,
      ...laxWendroffDg(degree, "+weno-limiter"),
      published: degree === 2 ? 24.18 / 27.53 : 158.98 / 307.92,
    },
    {
      source: "Guo, Li, Qiu 2011, smooth data",
      problem: "burgers-2d",
      cells: 160,
      ...laxWendroffDg(degree, ""),
    },
  ]),
  ...[3.43 / 9.69, 8.67 / 47.9, 36.3 / 185].map((published, i) => ({
    source: "Duan, Tang, table 5.9",
    problem: "burgers-2d",
    cells: 160,
    ...both({ name: `ader-dg-p${i + 1}`, speeds: "centre" }, `cheng-wang-p${i + 1}`, [0.2, 0.12, 0.07][i]),
    published,
  })),
  // The guard's price, on a cheap H where it shows most, on a costly one, and in 3D.
  ...[
    { problem: "quartic-riemann", cells: 4000 },
    { problem: "cos-2d", cells: 640 },
    { problem: "sin-riemann-2d", cells: 240 },
    { problem: "air3d", cells: 64, time: 0.3 },
  ].map((where) => ({ source: "hjkit, the default's guard", ...where, ...both("guarded-weno5", "weno5") })),
];
