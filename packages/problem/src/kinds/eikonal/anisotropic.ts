import { InputError, symbols, type AnisotropicProblem } from "@hjkit/contracts";
import { brief, describePoint } from "@hjkit/contracts/internal";
import { add, div, evaluator, substitute } from "@hjkit/expr";
import { positionOf } from "../../analysis/evaluators.js";
import { probesOf } from "../../analysis/probes.js";
import type { ProblemKind } from "../../kind.js";
import { schemaOf } from "../../schema.js";
import { readArrivals, timeless } from "./index.js";

const path = ["eikonal"];
const SAMPLES = 96;

/** Refuses, at a few places and in many directions, a formula that poses no travel times. */
function checkForm(problem: AnisotropicProblem): void {
  const { axes, hamiltonian } = problem;
  const evaluate = evaluator(
    [hamiltonian],
    [...positionOf(problem), ...axes.map((_, k) => symbols.gradient(k))],
  );
  const directions = probesOf({ axes: axes.map(() => ({ lower: -1, upper: 1 })) }, SAMPLES + 1).slice(1);
  for (const point of probesOf(problem)) {
    const at = (gradient: readonly number[]): number => evaluate([...point, ...gradient])[0];
    const refuse = (cause: string): never => {
      throw new InputError(`${cause}, at ${describePoint(axes, point)}`, { path });
    };
    directions.forEach((p, i) => {
      const q = directions[(i + 1) % SAMPLES].map((own, k) => p[k] + own / (1 + (i % 4) ** 2));
      const value = at(p);
      const slack = 1e-7 * (Math.abs(value) + Math.abs(at(q)));
      if (!Number.isFinite(value)) refuse(`this is ${value} for the gradient [${p.map(brief).join(", ")}]`);
      if (Math.abs(at(p.map((own) => 3 * own)) - 3 * value) > slack)
        refuse("this has to be of degree one in the gradient, as sqrt(phi_x^2 + phi_y^2) is, and is not");
      if (at(p.map((own, k) => own + q[k])) > value + at(q) + slack)
        refuse("this has to be convex in the gradient, and is not");
    });
  }
}

/** Travel times where the speed depends on the direction. */
export const anisotropicEikonal: ProblemKind = {
  key: "eikonal",
  schema: schemaOf("AnisotropicKeys"),
  unknowns: (axes) =>
    axes.map((name, k) => ({ name: `phi_${name}`, symbol: symbols.gradient(k), from: ["domain", name] })),
  read(frame) {
    const { axes, keys, reader } = frame;
    const hamiltonian = timeless(reader.read(keys.get("eikonal"), path, "solution"), path);
    const alongAxes = axes.flatMap((_, axis) =>
      [-1, 1].map((sign) =>
        substitute(
          hamiltonian,
          axes.map((_, k) => [symbols.gradient(k), k === axis ? sign : 0]),
        ),
      ),
    );
    const arrivals = readArrivals(frame);
    return {
      equation: "anisotropic-eikonal",
      hamiltonian,
      speed: div(add(...alongAxes), alongAxes.length),
      ...arrivals,
      check(this: AnisotropicProblem) {
        arrivals.check?.call(this);
        checkForm(this);
      },
    };
  },
};
