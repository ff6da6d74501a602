import type { Cells, Formula } from "@hjkit/problem";

/** An example that a paper shows as a picture. What it leaves out is the problem's own. */
export interface Example {
  /** The name of a built-in problem. */
  readonly problem: string;
  readonly scheme: string;
  readonly cells?: Cells;
  readonly time?: Formula;
  readonly mesh?: "triangles";
}

/** A source of published figures. */
export interface Paper {
  /** Authors and year, as its series give them. */
  readonly source: string;
  readonly title: string;
  /** Some of its examples, each with one of its schemes. */
  readonly examples: readonly Example[];
}

type Row = readonly [problem: string, cells?: Cells, time?: Formula];

const onGrid = (scheme: string, ...rows: Row[]): Example[] =>
  rows.map(([problem, cells, time]) => ({ problem, scheme, cells, time }));

const onTriangles = (scheme: string, ...rows: Row[]): Example[] =>
  onGrid(scheme, ...rows).map((example) => ({ ...example, mesh: "triangles" }));

const KINKED = "1.5/pi^2";
const LATE = "3.5/pi^2";
const GAS: Row[] = [
  ["lax", 200],
  ["blast-waves", 800],
];
const ZHU_QIU: Row[] = [
  ["burgers-2d", 40, KINKED],
  ["optimal-control-2d", 40],
  ["eikonal-2d", 40],
];

/** Every source of a series or of the comparison of fluxes, by year. */
export const papers: readonly Paper[] = [
  {
    source: "Hu, Shu 1999",
    title: "A discontinuous Galerkin finite element method for Hamilton-Jacobi equations",
    examples: [
      ...onGrid("hu-shu-p2", ["burgers-1d", 41, LATE], ["cos-2d", 40, KINKED], ["optimal-control-2d", 40]),
      ...onGrid("hu-shu-p2+minmod-limiter", ["quartic-riemann", 81]),
    ],
  },
  {
    source: "Qiu, Shu 2003",
    title: "Finite difference WENO schemes with Lax-Wendroff-type time discretizations",
    examples: onGrid(
      "split-weno5-lw4",
      ["burgers-cl-1d", 80, "1.5/pi"],
      ["buckley-leverett", 160],
      ["shu-osher", 400],
    ),
  },
  {
    source: "Li, Shu 2005",
    title:
      "Reinterpretation and simplified implementation of a discontinuous Galerkin method for Hamilton-Jacobi equations",
    examples: onGrid("li-shu-p3", ["burgers-2d", 40, KINKED]),
  },
  {
    source: "Bryson, Kurganov, Levy, Petrova 2005",
    title: "Semi-discrete central-upwind schemes with reduced dissipation for Hamilton-Jacobi equations",
    examples: onGrid("central-upwind5", ["burgers-1d", 100, "2.5/pi^2"], ["cos-1d", 100, "2/pi^2"]),
  },
  {
    source: "Bryson, Levy 2006",
    title:
      "Mapped WENO and weighted power ENO reconstructions in semi-discrete central schemes for Hamilton-Jacobi equations",
    examples: onGrid(
      "mapped-weno5",
      ["advection-kinks", 200, 1],
      ["piecewise-quadratic-riemann", 200],
      ["reinitialisation"],
    ),
  },
  {
    source: "Levy, Nayak, Shu, Zhang 2006",
    title: "Central WENO schemes for Hamilton-Jacobi equations on triangular meshes",
    examples: onTriangles(
      "tri-central-weno3",
      ["burgers-2d", 40, KINKED],
      ["sin-riemann-2d", 40],
      ["optimal-control-2d", 40],
    ),
  },
  {
    source: "Qiu 2007",
    title: "WENO schemes with Lax-Wendroff type time discretizations for Hamilton-Jacobi equations",
    examples: onGrid(
      "weno5-lw4",
      ["advection-kinks", 200],
      ["burgers-1d", 40, LATE],
      ["sin-riemann-2d", 40],
      ["optimal-control-2d", 60],
      ["eikonal-2d", 80, 1],
    ),
  },
  {
    source: "Qiu 2007, on fluxes",
    title:
      "A numerical comparison of the Lax-Wendroff discontinuous Galerkin method based on different numerical fluxes",
    examples: [
      ...onGrid("lw-dg-cl-p2+lf", ["lax", 200], ["blast-waves", 400]),
      ...onGrid("lw-dg-cl-p2+hllc", ["lax", 200], ["blast-waves", 400]),
    ],
  },
  {
    source: "Cheng, Shu 2007",
    title:
      "A discontinuous Galerkin finite element method for directly solving the Hamilton-Jacobi equations",
    examples: onGrid(
      "cheng-shu-p2",
      ["advection-sign-speed", 80],
      ["burgers-corner", 80],
      ["burgers-2d-2pi", 40, 1],
      ["deformation-cone", 80],
    ),
  },
  {
    source: "Shu, lecture notes",
    title: "High order numerical methods for time dependent Hamilton-Jacobi equations",
    examples: onGrid("hu-shu-p2", ["burgers-2d", 40, KINKED], ["optimal-control-2d", 40]),
  },
  {
    source: "Huang, Shu, Zhang 2008",
    title:
      "Numerical boundary conditions for the fast sweeping high order WENO methods for solving the Eikonal equation",
    examples: onGrid("weno3-sweeping", ["point-source-cos"], ["eikonal-dome"], ["distance-two-circles"]),
  },
  {
    source: "Guo, Li, Qiu 2011",
    title:
      "Local-structure-preserving discontinuous Galerkin methods with Lax-Wendroff type time discretizations for Hamilton-Jacobi equations",
    examples: onGrid(
      "lw-dg-p2+weno-limiter",
      ["burgers-2d", 40, KINKED],
      ["sin-riemann-2d", 40],
      ["propagating-surface", 40],
    ),
  },
  {
    source: "Jiang, Shu, Zhang 2013",
    title:
      "An alternative formulation of finite difference weighted ENO schemes with Lax-Wendroff time discretization for conservation laws",
    examples: onGrid("alt-weno5-lw4", ["sod", 200], ...GAS),
  },
  {
    source: "Zhu, Qiu 2013",
    title: "Hermite WENO schemes for Hamilton-Jacobi equations on unstructured meshes",
    examples: onTriangles(
      "tri-hweno3",
      ...ZHU_QIU,
      ["sin-riemann-2d", 40],
      ["propagating-surface-curvature", 40],
    ),
  },
  {
    source: "Zheng, Qiu 2016",
    title: "Directly solving the Hamilton-Jacobi equations by Hermite WENO schemes",
    examples: onGrid(
      "hweno5",
      ["advection-kinks", 100],
      ["quartic-riemann", 81],
      ["burgers-2d", 40, KINKED],
      ["optimal-control-2d", 60],
    ),
  },
  {
    source: "Tao, Qiu 2017",
    title:
      "Dimension-by-dimension moment-based central Hermite WENO schemes for directly solving Hamilton-Jacobi equations",
    examples: onGrid(
      "central-hweno5-rk4",
      ["advection-kinks", 100],
      ["cos-1d", 80, KINKED],
      ["burgers-2d", 40, KINKED],
    ),
  },
  {
    source: "Zhu, Qiu 2020",
    title: "A new type of high-order WENO schemes for Hamilton-Jacobi equations on triangular meshes",
    examples: onTriangles("tri-weno4", ...ZHU_QIU),
  },
  {
    source: "Abedian 2021",
    title: "A new fifth-order symmetrical WENO-Z scheme for solving Hamilton-Jacobi equations",
    examples: onGrid(
      "sweno-a",
      ["advection-three-shapes", 150],
      ["burgers-1d", 40, KINKED],
      ["sin-riemann-2d", 40],
      ["eikonal-2d", 40],
    ),
  },
  {
    source: "Han, Kim, Hong 2023",
    title: "Convergence of a proposed adaptive WENO scheme for Hamilton-Jacobi equations",
    examples: onGrid(
      "aweno-k",
      ["quartic-riemann", 81],
      ["sine-bump-zigzag", 320],
      ["sin-riemann-2d", 80],
      ["radial-sin-sin", 80],
    ),
  },
  {
    source: "Luo, Li, Qiu, Zhu, Chen 2024",
    title:
      "A compact simple HWENO scheme with ADER time discretization for hyperbolic conservation laws I: structured meshes",
    examples: onGrid("ader-shweno", ...GAS, ["shu-osher", 400], ["riemann-2d-shocks", 200]),
  },
  {
    source: "Wang, Liu 2025",
    title:
      "High-order finite difference Hermite weighted essentially nonoscillatory method for convection-diffusion equations",
    examples: onGrid(
      "fd-hweno5",
      ["viscous-burgers-1d", 200],
      ["viscous-buckley-leverett-1d", 100],
      ["viscous-buckley-leverett-2d", 80],
      ["taylor-green-2d", 40],
    ),
  },
  {
    source: "Duan, Tang",
    title: "An efficient ADER discontinuous Galerkin scheme for directly solving Hamilton-Jacobi equation",
    examples: [
      ...onGrid(
        "ader-dg-p2",
        ["advection-sign-speed", 80],
        ["cos-2d", 40, KINKED],
        ["optimal-control-2d", 40],
      ),
      ...onGrid("ader-dg-p2+phi-limiter", ["quartic-riemann", 81]),
    ],
  },
];
