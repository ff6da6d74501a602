import { requireOption, type Hamiltonian, type Star, type TriangleHamiltonian } from "@hjkit/contracts";
import { add, div, dot, formula, mul, sub, type Expr } from "@hjkit/expr";
import {
  dissipationOf,
  frequencyOf,
  speedOptions,
  speedOver,
  type SpeedOptions,
  type Weights,
} from "./speeds.js";

/** `speeds`: one across each edge (`local`, the default), one for each `node`, or one for the mesh (`global`). */
export type TriangleCentralOptions = SpeedOptions<"local" | "node" | "global">;

/** With one speed, each sector is evolved at a point on its bisector: equation (2.14) of the paper. */
const bisectorWeights: Weights = ({ wedges }) => {
  const turn = (l: number): number =>
    Math.tan((wedges[l % wedges.length].angle + wedges[(l + 1) % wedges.length].angle) / 4);
  const betas = wedges.map((_, l) => turn(l) + turn(l + wedges.length - 1));
  const total = wedges.reduce((sum, { angle }, l) => sum + betas[l] * Math.sin(angle / 2), 0);
  return wedges.map(({ from, to, angle }, l) => {
    const scale = betas[l] / (2 * Math.cos(angle / 2) * total);
    return [(betas[l] * Math.sin(angle / 2)) / total, scale * (from[0] + to[0]), scale * (from[1] + to[1])];
  });
};

const rays: Weights = ({ wedges }) => wedges.map(({ from, to, angle }) => [...from, ...to, Math.sin(angle)]);

/**
 * Equation (2.13), with vectors in place of its angles, whose arcsine takes the wrong branch in obtuse sectors.
 * Speeds are relative to the fastest. They are kept from zero, where the formula is 0/0, and in an obtuse sector
 * from being so unequal that the points of two neighbours lie half a turn apart, where its weights turn negative.
 */
function withEdgeSpeeds(h: Hamiltonian, star: Star, fastest: Expr): Expr {
  const [[u, du], [v, dv]] = [0, 1].map((axis) => {
    const range = { ...h.speedRange(axis, star.local), fastest };
    return ["lower + upper", "upper - lower"].map((part) =>
      formula(`(${part}) * (0.5 / (fastest + 1e-30))`, range),
    );
  });
  const least = star.perNode(
    "least speed",
    ({ wedges }) => 1e-3 + Math.max(0, ...wedges.map(({ angle }) => -Math.cos(angle))),
  );
  const speedAcross = (x: Expr, y: Expr): Expr =>
    formula("max(min(abs(u*y - v*x) + du*abs(y) + dv*abs(x), 1), least)", { least, u, v, du, dv, x, y });
  const sectors = star.perSector("rays", rays, true).map(([x0, y0, x1, y1, sine]) => {
    const speeds = [speedAcross(x1, y1), speedAcross(x0, y0)];
    const x = dot(speeds, [x0, x1]);
    const y = dot(speeds, [y0, y1]);
    const scale = formula("1 / sqrt(x^2 + y^2)", { x, y });
    return { direction: [mul(x, scale), mul(y, scale)], nearness: mul(sine, scale) };
  });
  const turns = sectors.map(({ direction: [a, b] }, l) => {
    const [c, d] = sectors[(l + 1) % sectors.length].direction;
    return formula("2 * (a*d - b*c) / ((a + c)^2 + (b + d)^2)", { a, b, c, d });
  });
  const betas = turns.map((turn, l) => add(turn, turns.at(l - 1) as Expr));
  const terms = sectors.map(({ direction, nearness }, l) =>
    sub(mul(nearness, h.at(star.gradients[l])), mul(fastest, dot(direction, star.gradients[l]))),
  );
  return div(
    dot(betas, terms),
    dot(
      betas,
      sectors.map(({ nearness }) => nearness),
    ),
  );
}

/** The central flux on triangles: each sector is evolved at a point beyond the reach of the kinks along its edges. */
export function triangleCentral(options: TriangleCentralOptions = {}): TriangleHamiltonian {
  const { speeds, bound } = speedOptions("triangleCentral", options, ["local", "node", "global"]);
  requireOption(
    "triangleCentral",
    "bound",
    bound,
    speeds !== "local" || bound === "length",
    "length, with local speeds",
  );
  return {
    kind: "triangle hamiltonian",
    name: speeds === "local" ? "central" : `${speeds}-central`,
    description: `The central flux on triangles, with a speed for ${{ local: "each edge", node: "each node", global: "the mesh" }[speeds]}`,
    sources: ["Levy, Nayak, Shu, Zhang 2006"],
    ...(speeds !== "local" && {
      options: { bound },
      tune: (changes) => triangleCentral({ speeds, bound, ...changes }),
    }),
    monotoneStep: speeds === "global" && bound === "length",
    viscosity: speeds === "global" && bound === "length",
    evaluate(h, star) {
      const speed = speedOver(h, speeds === "global" ? star.global : star.local, bound);
      const frequency = frequencyOf(star, "bisector", bisectorWeights, speed, false);
      if (speeds === "local") return { value: withEdgeSpeeds(h, star, speed), frequency };
      const weights = star.perSector("bisector", bisectorWeights);
      const mean = add(...star.gradients.map((gradient, l) => mul(weights[l][0], h.at(gradient))));
      return { value: sub(mean, mul(speed, dissipationOf(star, weights))), frequency };
    },
  };
}
