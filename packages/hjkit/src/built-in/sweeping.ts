import type { MethodPart, Scheme } from "@hjkit/core";
import {
  anisotropicSweeping,
  godunovSweeping,
  laxFriedrichsSweeping,
  marching,
  wenoSweeping,
  type WenoSweepingOptions,
} from "@hjkit/sweeping";
import type { Recipe } from "../catalogue.js";

/** The scheme's options travel as a part, so that a problem file can set them. */
function settings(given: WenoSweepingOptions): MethodPart {
  const { name, options } = wenoSweeping(given);
  return { kind: "formulation", name, options, tune: (changes) => settings({ ...options, ...changes }) };
}

/** The first is the default for travel times. */
export function sweepingSchemes(): (Recipe | Scheme)[] {
  const part = settings({});
  const weno: Recipe = { name: part.name, parts: [part], assemble: ([{ options }]) => wenoSweeping(options) };
  return [marching(), weno, godunovSweeping(), anisotropicSweeping(), laxFriedrichsSweeping()];
}
