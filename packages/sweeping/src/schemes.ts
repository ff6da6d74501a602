import {
  InputError,
  requireOption,
  withDefaults,
  type AnisotropicProblem,
  type EikonalProblem,
  type HamiltonJacobiProblem,
  type Problem,
  type Scheme,
  type Settings,
} from "@hjkit/method";
import { sweepAnisotropic } from "./anisotropic/discretise.js";
import { steadyState } from "./lax-friedrichs.js";
import { marchOnGrid } from "./march-on-grid.js";
import { marchOnTriangles } from "./march-on-triangles.js";
import { travelTimes, type ThirdOrder } from "./travel-times.js";

function refuseSteps({ cfl, dt }: Settings): void {
  if (cfl !== undefined || dt !== undefined)
    throw new InputError("this scheme takes no steps in time", { path: [cfl === undefined ? "dt" : "cfl"] });
}

function refuseUnused({ axes }: Problem, settings: Settings): void {
  refuseSteps(settings);
  const stretched = axes.find(({ edges }) => edges);
  if (stretched)
    throw new InputError(`sweeping needs evenly spaced nodes, and axis ${stretched.name} is stretched`, {
      path: ["mesh"],
    });
}

/** Travel times by fast marching: of third order where the grid resolves the medium, and sound where it does not. */
export const marching = (): Scheme => ({
  name: "marching",
  equations: ["eikonal"],
  dimensions: [1, 2, 3],
  meshes: ["grid", "triangles"],
  order: 3,
  sources: ["Sethian 1999", "Fomel, Luo, Zhao 2009"],
  steady: true,
  reusable: true,
  discretise(problem: EikonalProblem, settings) {
    refuseSteps(settings);
    const { triangles } = problem;
    return triangles
      ? marchOnTriangles(problem, triangles, settings.precision)
      : marchOnGrid(problem, settings.precision);
  },
});

/** Travel times for the key `eikonal`, where the speed depends on the direction. */
export const anisotropicSweeping = (): Scheme => ({
  name: "anisotropic-sweeping",
  equations: ["anisotropic-eikonal"],
  dimensions: [1, 2, 3],
  meshes: ["grid"],
  order: 1,
  sources: ["Kushner, Dupuis 2001", "Tsai, Cheng, Osher, Zhao 2003"],
  steady: true,
  discretise(problem: AnisotropicProblem, settings) {
    refuseSteps(settings);
    return sweepAnisotropic(problem, settings.precision);
  },
});

const travelTimeScheme = (own: Pick<Scheme, "name" | "order" | "sources">, third?: ThirdOrder): Scheme => ({
  ...own,
  equations: ["eikonal"],
  dimensions: [1, 2, 3],
  meshes: ["grid"],
  steady: true,
  reusable: true,
  discretise(problem: EikonalProblem, settings) {
    refuseUnused(problem, settings);
    if (problem.limit !== undefined)
      throw new InputError(`${own.name} cannot stop at a time; marching can`, { path: ["time"] });
    if (problem.axes.some(({ boundary }) => boundary === "periodic"))
      throw new InputError(`${own.name} takes no periodic axis; marching does`, { path: ["boundary"] });
    return travelTimes(problem, settings.precision, third);
  },
});

/** Travel times by first-order Godunov fast sweeping. */
export const godunovSweeping = (): Scheme =>
  travelTimeScheme({ name: "godunov-sweeping", order: 1, sources: ["Zhao 2005", "Fomel, Luo, Zhao 2009"] });

/** The options of `wenoSweeping`. */
export interface WenoSweepingOptions {
  /** How the times within two cells of a source are found. Default: `lax-wendroff`. */
  readonly inflow?: "lax-wendroff" | "richardson";
  /** In the WENO weights, in units of `scale` squared. Default: 1e-6. */
  readonly epsilon?: number;
  /** The mean change in a sweep at which the sweeps stop, in units of `scale`. Default: 1e-11. */
  readonly tolerance?: number;
  /** The size of the unknown. Default: 0, which takes the first-order solution's mean, so that units do not matter. */
  readonly scale?: number;
}

/** Travel times by third-order WENO fast sweeping. `options` holds the settings that it runs with. */
export function wenoSweeping(
  given: WenoSweepingOptions = {},
): Scheme & { readonly options: Required<WenoSweepingOptions> } {
  const name = "weno3-sweeping";
  const defaults = { inflow: "lax-wendroff", epsilon: 1e-6, tolerance: 1e-11, scale: 0 } as const;
  const options = withDefaults<ThirdOrder>(name, given, defaults);
  const { inflow, scale } = options;
  requireOption(
    name,
    "inflow",
    inflow,
    ["lax-wendroff", "richardson"].includes(inflow),
    "lax-wendroff or richardson",
  );
  for (const key of ["epsilon", "tolerance"] as const)
    requireOption(name, key, options[key], options[key] > 0, "positive");
  requireOption(name, "scale", scale, scale >= 0, "at least 0");
  const sources = ["Zhang, Zhao, Qian 2006", "Huang, Shu, Zhang 2008"];
  return { ...travelTimeScheme({ name, order: 3, sources }, options), options };
}

/** The steady state of any first-order H, by Lax-Friedrichs sweeping. */
export const laxFriedrichsSweeping = (): Scheme => ({
  name: "lf-sweeping",
  equations: ["hamilton-jacobi"],
  dimensions: [1, 2, 3],
  meshes: ["grid"],
  order: 1,
  sources: ["Kao, Osher, Qian 2004"],
  steady: true,
  reusable: true,
  discretise(problem: HamiltonJacobiProblem, settings) {
    refuseUnused(problem, settings);
    return steadyState(problem, settings.precision);
  },
});
