import fc from "fast-check";
import { expect, test } from "vitest";
import { eno, minmod, powerEno, symmetricalWenoZ, upwind, weno, wenoK, wenoZq } from "./index.js";
import { oneSidedSlopes, smoothnessIndicators } from "./index.js";

// The papers' formulas, written out on the divided differences a to e, with c that of the upwind cell.

const { abs, max, min, sign } = Math;
const indices = (first, length) => Array.from({ length }, (_, i) => first + i);
const total = (terms) => terms.reduce((sum, term) => sum + term);
const dot = (weights, terms) => total(weights.map((weight, k) => weight * terms[k]));
const normalised = (weights) => weights.map((weight) => weight / total(weights));
const classic = (ideal, beta, epsilon = 1e-6) =>
  normalised(ideal.map((d, k) => d / (epsilon + beta[k]) ** 2));
const mapped = (ideal, beta) =>
  normalised(
    classic(ideal, beta).map((w, k) => {
      const d = ideal[k];
      return (w * (d + d * d - 3 * d * w + w * w)) / (d * d + w * (1 - 2 * d));
    }),
  );

const IDEAL = [0.1, 0.6, 0.3];
const quadratics = ([, b, c, d]) => [(3 * c - b) / 2, (c + d) / 2];
const jumps = ([, b, c, d]) => [(c - b) ** 2, (d - c) ** 2];
const cubics = ([a, b, c, d, e]) => [
  (2 * a - 7 * b + 11 * c) / 6,
  (-b + 5 * c + 2 * d) / 6,
  (2 * c + 5 * d - e) / 6,
];
const jiangShu = ([a, b, c, d, e]) => [
  (13 / 12) * (a - 2 * b + c) ** 2 + (a - 4 * b + 3 * c) ** 2 / 4,
  (13 / 12) * (b - 2 * c + d) ** 2 + (b - d) ** 2 / 4,
  (13 / 12) * (c - 2 * d + e) ** 2 + (3 * c - 4 * d + e) ** 2 / 4,
];
const jiangPeng = (z) => jiangShu(z).map((beta) => 12 * beta);
const quintic = ([a, b, c, d, e]) => (2 * a - 13 * b + 47 * c + 27 * d - 3 * e) / 60;
const fivePoint = ([a, b, c, d, e]) =>
  (13 / 3) * ((-11 * a + 174 * b - 326 * c + 174 * d - 11 * e) / 260) ** 2 +
  ((a - 8 * b + 8 * d - e) / 12) ** 2 +
  (781 / 20) * ((-a + 2 * b - 2 * d + e) / 12) ** 2 +
  (1421461 / 2275) * ((a - 4 * b + 6 * c - 4 * d + e) / 24) ** 2;
const measure = (z, h) => h * dot(z, z) + total(z.slice(1).map((next, i) => (next - z[i]) ** 2)) / h;
const brysonLevy = (z, h) => [0, 1, 2].map((k) => measure(z.slice(k, k + 3), h));

const limited =
  (theta) =>
  ([, b, c, d]) => {
    const bends = [theta * (d - c), (d - b) / 2, theta * (c - b)];
    return c + (min(...bends) > 0 ? min(...bends) : max(...bends) < 0 ? max(...bends) : 0) / 2;
  };

const shuWeno3 = ([, b, c, d], h) => {
  const r = (1e-6 + (h * (c - b)) ** 2) / (1e-6 + (h * (d - c)) ** 2);
  return (c + d) / 2 - (b - 2 * c + d) / (1 + 2 * r * r) / 2;
};

const power =
  (p, weigh) =>
  ([a, b, c, d, e]) => {
    const powermod = (x, y) =>
      x * y > 0 ? ((sign(x) * abs(x + y)) / 2) * (1 - abs((x - y) / (x + y)) ** p) : 0;
    const [D0, D1, D2] = [a - 2 * b + c, b - 2 * c + d, c - 2 * d + e];
    const [P0, P1] = [powermod(D0, D1), powermod(D1, D2)];
    const S = [
      (13 / 12) * P0 ** 2 + (2 * (c - b) + P0) ** 2 / 4,
      (13 / 12) * D1 ** 2 + (b - d) ** 2 / 4,
      (13 / 12) * P1 ** 2 + (2 * (d - c) - P1) ** 2 / 4,
    ];
    const q = [c + (c - b) / 2 + P0 / 3, (-b + 5 * c + 2 * d) / 6, c + (d - c) / 2 - P1 / 6];
    return dot(weigh([0.2, 0.2, 0.6], S), q);
  };

function central(d, beta, tau, epsilon, [large, ...small]) {
  const w = normalised(d.map((ideal, k) => ideal * (1 + tau / (epsilon + beta[k]))));
  return (w[0] / d[0]) * (large - dot(d.slice(1), small)) + dot(w.slice(1), small);
}

const abedian = (d, full) => (z, h) => {
  const beta = jiangShu(z);
  const all = [full ? fivePoint(z) : max(...beta), ...beta];
  return central(d, all, abs(beta[0] - beta[2]), h * h, [quintic(z), ...cubics(z)]);
};

const zhuQiu = (gamma) => (z) => {
  const [b1, b2, b3] = [fivePoint(z), ...jumps(z)];
  const tau = ((abs(b1 - b2) + abs(b1 - b3)) / 2) ** 2;
  return central(gamma, [b1, b2, b3], tau, 1e-6, [quintic(z), ...quadratics(z)]);
};

const hanKimHong =
  (nu, pick, delta = Infinity) =>
  (z) => {
    const [b1, b2, b3] = [fivePoint(z), ...jumps(z)];
    const tau = pick(abs(b1 - b2), abs(b1 - b3)) ** 2;
    const w = [nu[0] * (1 + tau / (1e-6 + b1)), (nu[1] * tau) / (1e-6 + b2), (nu[2] * tau) / (1e-6 + b3)];
    return min(b2, b3) >= delta ? z[2] : dot(normalised(w), [quintic(z), ...quadratics(z)]);
  };

const THIRDS = [1 / 3, 2 / 3];
const bl = { indicator: "bryson-levy" };
const printed = [
  [upwind(), (z) => z[2]],
  [upwind({ order: 5 }), (z) => dot(IDEAL, cubics(z))],
  ...[1, 1.3, 2].map((theta) => [minmod({ theta }), limited(theta)]),
  [weno({ order: 3, differences: "divided" }), (z) => dot(classic(THIRDS, jumps(z)), quadratics(z))],
  [weno({ order: 3, differences: "undivided" }), shuWeno3],
  [weno(), (z) => dot(classic(IDEAL, jiangPeng(z)), cubics(z))],
  [weno().tune({ epsilon: 0.5 }), (z) => dot(classic(IDEAL, jiangPeng(z), 0.5), cubics(z))],
  [
    weno({ order: 3, ...bl }),
    (z, h) => dot(classic(THIRDS, [measure(z.slice(1, 3), h), measure(z.slice(2, 4), h)]), quadratics(z)),
  ],
  [weno(bl), (z, h) => dot(classic(IDEAL, brysonLevy(z, h)), cubics(z))],
  [weno({ ...bl, weighting: "mapped" }), (z, h) => dot(mapped(IDEAL, brysonLevy(z, h)), cubics(z))],
  [weno({ weighting: "mapped" }), (z) => dot(mapped(IDEAL, jiangPeng(z)), cubics(z))],
  [powerEno(), power(3, classic)],
  [powerEno({ limiter: "power-inf" }), power(Infinity, classic)],
  [powerEno({ weighting: "mapped" }), power(3, mapped)],
  [powerEno({ limiter: "power-inf", weighting: "mapped" }), power(Infinity, mapped)],
  [symmetricalWenoZ(), abedian([0.85, 0.05, 0.05, 0.05], false)],
  [
    symmetricalWenoZ().tune({ indicator: "full", weights: [4, 1, 2, 1] }),
    abedian([0.5, 0.125, 0.25, 0.125], true),
  ],
  [wenoZq(), zhuQiu([0.998, 0.001, 0.001])],
  [wenoZq().tune({ weights: [0.5, 0.3, 0.2] }), zhuQiu([0.5, 0.3, 0.2])],
  [wenoK(), hanKimHong([1, 0.001, 0.001], min)],
  [wenoK().tune({ weights: [4, 0.01, 0.02], tau: "max" }), hanKimHong([4, 0.01, 0.02], max)],
  [wenoK({ delta: 1 }).tune({ delta: 900.5 }), hanKimHong([1, 0.001, 0.001], min, 900.5)],
];

const N = 24;
const wholeNumbers = (low, high) =>
  fc.array(fc.integer({ min: low, max: high }), { minLength: N, maxLength: N });
// Powers of two keep the differences exact, so that both sides of a comparison take the same branch at a tie.
const scales = fc.constantFrom(2 ** -24, 2 ** -17, 2 ** -10, 1, 2 ** 30);
const spacings = fc.constantFrom(2 ** -7, 0.25, 4);
const forAll = (...args) => fc.assert(fc.property(...args), { seed: 1, numRuns: 12 });

/** Checks both sides of every inner node against a formula on the five differences. */
function agrees(compute, formula, degree = 1) {
  forAll(wholeNumbers(-99, 99), scales, spacings, (raw, scale, h) => {
    const phi = raw.map((value) => value * scale * h);
    const z = phi.slice(1).map((value, i) => (value - phi[i]) / h);
    const { minus, plus } = compute(phi, { spacing: h });
    const unit = scale ** degree;
    const errors = indices(3, N - 6).flatMap((i) => [
      minus[i] - formula(z.slice(i - 3, i + 2), h),
      plus[i] - formula(z.slice(i - 2, i + 3).reverse(), h),
    ]);
    expect(max(...errors.map(abs)) / unit).toBeLessThan(5e-10);
  });
}

test.each(printed.map(([part, formula]) => [part.name, part.options, part, formula]))(
  "%s with %j is the printed formula, on both sides and at every scale",
  (_name, _options, part, formula) => agrees((phi, options) => oneSidedSlopes(part, phi, options), formula),
);

test("the singularity indicator is the printed one", () => {
  agrees(smoothnessIndicators, (z) => min(...jumps(z)), 2);
});

// Where nothing is printed, the definitions are followed on numbers, for even and uneven nodes.

const nodesFrom = (gaps) => gaps.map((_, i) => total([0, ...gaps.slice(0, i)]) / 8);
const anyNodes = fc.oneof(wholeNumbers(8, 8), wholeNumbers(3, 20)).map(nodesFrom);
const placed = (x) => (x.every((at, i) => at === i) ? { spacing: 1 } : { nodes: x });
const timesRoot = (p, root) => [0, ...p].map((c, i) => c - root * (p[i] ?? 0));
const derivative = (p) => p.slice(1).map((c, i) => c * (i + 1));

/** Lagrange's polynomial for node j among these, in powers of the distance from node i. */
const cardinal = (x, nodes, j, i) =>
  nodes.filter((l) => l !== j).reduce((p, l) => timesRoot(p, x[l] - x[i]).map((c) => c / (x[j] - x[l])), [1]);

function shuEno(order, x, phi, i, cell) {
  const divided = (first, m) =>
    m ? (divided(first + 1, m - 1) - divided(first, m - 1)) / (x[first + m] - x[first]) : phi[first];
  let [k, slope] = [cell, divided(cell, 1)];
  for (let m = 2; m <= order; m++) {
    const [a, b] = [divided(k, m), divided(k - 1, m)];
    const factor = indices(k, m).reduce((p, l) => timesRoot(p, x[l] - x[i]), [1]);
    slope += (abs(a) >= abs(b) ? b : a) * factor[1];
    if (abs(a) >= abs(b)) k--;
  }
  return slope;
}

test.each([2, 3, 4, 5, 6, 8])("eno%i without its bias follows Shu's procedure", (order) => {
  forAll(wholeNumbers(-99, 99), anyNodes, (raw, x) => {
    const phi = raw.map((value, i) => value + Math.sin(i * i)); // No ties.
    const { minus, plus } = oneSidedSlopes(eno({ order, bias: 1 }), phi, placed(x));
    for (let i = order; i < N - order; i++) {
      expect(minus[i]).toBeCloseTo(shuEno(order, x, phi, i, i - 1), 8);
      expect(plus[i]).toBeCloseTo(shuEno(order, x, phi, i, i), 8);
    }
  });
});

function definedWeno(r, x, phi, i) {
  const stencils = indices(i - r, r).map((first) => indices(first, r + 1));
  const weightOf = (nodes, j) => (nodes.includes(j) ? cardinal(x, nodes, j, i)[1] : 0);
  const ideal = [];
  for (const nodes of stencils) {
    const rest = total([0, ...ideal.map((d, k) => d * weightOf(stencils[k], nodes[0]))]);
    ideal.push((weightOf(indices(i - r, 2 * r), nodes[0]) - rest) / weightOf(nodes, nodes[0]));
  }
  const interpolants = stencils.map((nodes) => {
    const basis = nodes.map((j) => cardinal(x, nodes, j, i));
    return basis.map((_, power) => total(nodes.map((j, l) => phi[j] * basis[l][power])));
  });
  const h = x[i] - x[i - 1];
  const integral = (p) =>
    total(p.flatMap((a, m) => p.map((b, n) => (a * b * h * (-h) ** (m + n)) / (m + n + 1))));
  const indicator = (p, l) =>
    p.length ? h ** (2 * l - 1) * integral(p) + indicator(derivative(p), l + 1) : 0;
  const beta = interpolants.map((p) => (r > 2 ? 12 : 1) * indicator(derivative(derivative(p)), 1));
  const slopes = interpolants.map((p) => p[1]);
  return dot(classic(ideal, beta), slopes);
}

test.each([3, 5, 7, 9])("weno%i follows the definitions of its weights and indicators", (order) => {
  const r = (order + 1) / 2;
  forAll(wholeNumbers(-99, 99), anyNodes, scales, (raw, x, scale) => {
    const phi = raw.map((value) => value * scale);
    const { minus, plus } = oneSidedSlopes(weno({ order, differences: "divided" }), phi, placed(x));
    const mirrored = x.map((at) => -at).reverse();
    for (const i of [r, 11, N - 1 - r]) {
      expect(minus[i] / scale).toBeCloseTo(definedWeno(r, x, phi, i) / scale, 7);
      expect(plus[i] / scale).toBeCloseTo(-definedWeno(r, mirrored, phi.toReversed(), N - 1 - i) / scale, 7);
    }
  });
});
