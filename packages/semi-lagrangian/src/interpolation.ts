import { abs, add, div, dot, formula, mul, sub, type Expr } from "@hjkit/method";

/** Interpolation within one cell of a line of nodes. */
export interface Interpolation {
  /** How many nodes it reads on each side of the cell's centre. */
  readonly radius: number;
  /** The value at the fraction `s` of one of an axis's `cells`. Outside [0, 1] it follows the cell's chord. */
  at(values: readonly Expr[], s: Expr, cells: number): Expr;
}

const differences = (values: readonly Expr[]): Expr[] => values.slice(1).map((v, i) => sub(v, values[i]));

/** Every interpolant is the chord less a parabola, whose second difference `bendAt` takes from the nodes. */
function bentChord(
  radius: number,
  bendAt: (rises: readonly Expr[], s: Expr, cells: number) => Expr,
): Interpolation {
  return {
    radius,
    at(values, s, cells) {
      const rises = differences(values);
      const inside = formula("clamp(s, 0, 1)", { s });
      return formula("left + s*rise - inside*(1 - inside)/2 * bend", {
        left: values[radius - 1],
        rise: rises[radius - 1],
        bend: bendAt(rises, inside, cells),
        s,
        inside,
      });
    },
  };
}

/** Makes a difference a pure number, so that weights have no units and their powers stay within f32. */
function relativeTo(rises: readonly Expr[]): (difference: Expr) => Expr {
  const scale = formula("1 / max(total, 1e-36)", { total: add(...rises.map((rise) => abs(rise))) });
  return (difference) => mul(difference, scale);
}

/**
 * The candidates' mean under the nonlinear weights of Jiang, Shu 1996. Epsilon falls as the indicators of smooth
 * data do, which keeps the order at points of inflection.
 */
function weighted(
  candidates: readonly Expr[],
  ideal: readonly Expr[],
  beta: readonly Expr[],
  cells: number,
): Expr {
  const alpha = formula("ideal / (epsilon + beta)^2", { ideal, beta, epsilon: 1 / cells ** 2 });
  return div(dot(alpha, candidates), add(...alpha));
}

/** The chord. */
export const linear: Interpolation = {
  radius: 1,
  at: ([left, right], s) => formula("left + s*(right - left)", { left, right, s }),
};

/** The cubic through four nodes. */
export const cubic: Interpolation = bentChord(2, (rises, s) => {
  const [left, right] = differences(rises);
  return formula("left + (s + 1)/3 * (right - left)", { left, right, s });
});

/** The derivative of `cubic` by the fraction. */
export const cubicSlope: Interpolation = {
  radius: 2,
  at(values, s) {
    const rises = differences(values);
    const [left, right] = differences(rises);
    const slope = "rise + (s - 1/2)*left + (3*s^2 - 1)/6 * (right - left)";
    return formula(`if(0 <= s <= 1, ${slope}, rise)`, { rise: rises[1], left, right, s });
  },
};

/** Two parabolas that combine to the cubic where the data are smooth (Carlini, Ferretti, Russo 2005). */
export const weno3: Interpolation = bentChord(2, (rises, s, cells) => {
  const bends = differences(rises);
  const ideal = [formula("2 - s", { s }), formula("1 + s", { s })];
  return weighted(bends, ideal, formula("bend^2", { bend: bends.map(relativeTo(rises)) }), cells);
});

/** Three cubics that combine to the quintic where the data are smooth (Carlini, Ferretti, Russo 2005). */
export const weno5: Interpolation = bentChord(3, (rises, s, cells) => {
  const bends = differences(rises);
  const third = differences(bends);
  // Each cubic's second derivative is a line through `second`, which lies at the fraction `node`.
  const second = [bends[1], bends[1], bends[2]];
  const node = [0, 0, 1];
  const candidates = formula("second + (s + 1 - 3*node)/3 * third", { second, third, node, s });
  const ideal = ["(2 - s)*(3 - s)", "2*(2 + s)*(3 - s)", "(2 + s)*(1 + s)"].map((c) => formula(c, { s }));
  const relative = relativeTo(rises);
  // The integral over the cell of the squares of the second and third derivatives.
  const beta = formula("middle^2 + 13/12 * third^2", {
    middle: formula("second + (1/2 - node)*third", { second, third, node }).map(relative),
    third: third.map(relative),
  });
  return weighted(candidates, ideal, beta, cells);
});
