import { checkScheme } from "@hjkit/benchmark-suite";
import { finiteDifference, formula, InputError, laxFriedrichs, localLaxFriedrichs } from "hjkit";
import { solve, sspRungeKutta, upwind, weno } from "hjkit";
import { expect, test } from "vitest";

const schemeOf = (parts, declared = {}) => ({
  ...finiteDifference({
    reconstruction: upwind(),
    hamiltonian: laxFriedrichs(),
    stepper: sspRungeKutta(1),
    ...parts,
  }),
  dimensions: [1],
  monotone: false,
  viscosity: false,
  ...declared,
});
const fifth = { reconstruction: weno(), hamiltonian: localLaxFriedrichs(), stepper: sspRungeKutta(3) };

/** Slopes as formulas in the values a, b, c, d, e around the node c. */
const slopesBy = (minus, plus) => ({
  ...upwind(),
  slopes({ value, spacing: h }) {
    const names = { h, ...Object.fromEntries([..."abcde"].map((name, i) => [name, value(i - 2)])) };
    return { minus: formula(minus, names), plus: formula(plus, names) };
  },
});

/** Lax-Friedrichs with another value, given as a formula in its own and in the first axis's slopes. */
const valueBy = (text) => ({
  ...laxFriedrichs(),
  evaluate(h, slopes) {
    const { value, speeds } = laxFriedrichs().evaluate(h, slopes);
    const { minus, plus } = slopes[0];
    const sides = slopes.length === 1 && { left: h.at([minus]), right: h.at([plus]) };
    return { value: formula(text, { value, minus, plus, ...sides }), speeds };
  },
});

const run = (scheme, check) => checkScheme(scheme, solve, { checks: [check], compared: ["wasm"] });
const having = ({ findings }, wanted) =>
  findings.filter(({ verdict }) => verdict === wanted).map(({ problem }) => problem);

const halfRight = {
  ...weno(),
  slopes: (line) => ({ ...weno().slopes(line), plus: upwind().slopes(line).plus }),
};
const hasty = { ...sspRungeKutta(1), cfl: 1.1, stableCfl: 2 };
const frozenClock = (scheme) => ({
  ...scheme,
  discretise(problem, settings) {
    const inner = scheme.discretise(problem, settings);
    const start = (machine) =>
      Object.assign(inner.start(machine), {
        advance() {
          this.time = problem.time;
        },
      });
    return { ...inner, start };
  },
});
const firstSpacingEverywhere = (scheme) => ({
  ...scheme,
  discretise(problem, settings) {
    const [{ lower, upper, cells }] = problem.axes;
    const slopes = (line) => upwind().slopes({ ...line, spacing: (upper - lower) / cells });
    return schemeOf({ reconstruction: { ...upwind(), slopes } }).discretise(problem, settings);
  },
});
let builds = 0;
const fickle = {
  ...laxFriedrichs(),
  evaluate: (h, slopes) => valueBy(`value + ${++builds}e-7`).evaluate(h, slopes),
};

test.each([
  ["order", "one order too many", schemeOf(fifth, { order: 6 }), ["smooth waves, 1D"]],
  ["order", "a first-order scheme that declares two", schemeOf({}, { order: 2 }), ["smooth waves, 1D"]],
  [
    "order",
    "a low order on one side",
    schemeOf({ ...fifth, reconstruction: halfRight }),
    ["smooth waves, 1D"],
  ],
  [
    "order",
    "one spacing for all axes",
    firstSpacingEverywhere(schemeOf({}, { dimensions: [1, 2] })),
    ["smooth waves, 2D"],
  ],
  [
    "consistency",
    "a rate that is 1e-6 off",
    schemeOf({ hamiltonian: valueBy("value + 1e-6") }),
    ["a plane, 1D"],
  ],
  [
    "consistency",
    "a scheme that stands still",
    frozenClock(schemeOf({})),
    ["a plane, 1D", "H of x, t and phi"],
  ],
  ["monotonicity", "WENO", schemeOf(fifth, { monotone: true }), ["convex H, 1D", "non-convex H, 1D"]],
  [
    "monotonicity",
    "too long a step",
    schemeOf({ stepper: hasty }, { monotone: true }),
    ["convex H, 1D", "non-convex H, 1D"],
  ],
  [
    "kinks",
    "central differences",
    schemeOf({ ...fifth, reconstruction: slopesBy("(d - b)/(2*h)", "(d - b)/(2*h)") }),
    ["kinks that form, 1D", "kinks that are carried"],
  ],
  ["kinks", "WENO with forward Euler", schemeOf({ reconstruction: weno() }), ["kinks that are carried"]],
  [
    "viscosity",
    "upwinding without an entropy fix",
    schemeOf({ hamiltonian: valueBy("if((right - left)*(plus - minus) >= 0, left, right)") }),
    ["convex rarefaction, even grids"],
  ],
  ["viscosity", "a false claim", schemeOf(fifth, { viscosity: true }), ["cosine-bump-riemann, odd grids"]],
  ["backends", "a scheme that changes between runs", schemeOf({ hamiltonian: fickle }), ["wasm against js"]],
])("the %s check catches %s", async (check, _, scheme, problems) => {
  const result = await run(scheme, check);
  expect(having(result, "fail")).toEqual(problems);
  expect(result.passed).toBe(false);
});

test("a bounded error does not excuse an oscillation", async () => {
  const feeble = slopesBy("(0.52*(c - b) + 0.48*(d - c))/h", "(0.48*(c - b) + 0.52*(d - c))/h");
  const { findings } = await run(schemeOf({ ...fifth, reconstruction: feeble }), "kinks");
  expect(findings[0]).toMatchObject({
    verdict: "fail",
    detail: expect.stringMatching(/order [\d.]+; oscillates/),
  });
});

test("forward Euler does not hide fifth order in space", async () => {
  expect(having(await run(schemeOf({ reconstruction: weno() }), "order"), "pass")).toEqual([
    "smooth waves, 1D",
  ]);
});

test("without the claim, a wrong non-convex solution is only shown", async () => {
  const { passed, findings } = await run(schemeOf(fifth), "viscosity");
  expect(passed).toBe(true);
  expect(findings.at(-1)).toMatchObject({
    verdict: "info",
    detail: expect.stringContaining("does not hold"),
  });
});

test("a scheme for two dimensions alone gets the one-dimensional problems in two", async () => {
  const result = await run(schemeOf({}, { dimensions: [2] }), "consistency");
  expect(having(result, "pass")).toEqual(["a plane, 2D", "H of x, t and phi"]);
});

test("a refusal is shown as such, but refusing everything fails", async () => {
  const refusing = (when) => ({
    ...schemeOf({}),
    discretise(problem, settings) {
      if (when(problem)) throw new InputError("not for me");
      return schemeOf({}).discretise(problem, settings);
    },
  });
  const some = await run(
    refusing(({ axes }) => axes[0].boundary !== "periodic"),
    "consistency",
  );
  expect(some.passed).toBe(true);
  expect(some.findings[0]).toMatchObject({ verdict: "refused", detail: "not for me" });
  expect(
    (
      await checkScheme(
        refusing(() => true),
        solve,
      )
    ).passed,
  ).toBe(false);
});
