import { defineProblem, problem } from "@hjkit/problem";
import { expect, test } from "vitest";

const line = { domain: { x: [0, 1] }, cells: 8 };
const plane = { domain: { x: [0, 1], y: [0, 1] }, cells: 8, boundary: "periodic" };

test.each([
  [
    { ...line, front: "x", motion: { normal: 1 }, time: 1 },
    { key: "front", zeroLevel: "front" },
  ],
  [
    { ...line, speed: 1, sources: [{ point: [0] }] },
    { key: "speed", mayBeInfinite: true },
  ],
  [
    { ...line, flux: ["m", "h"], unknowns: ["h", "m"], initial: [1, 0], time: 1 },
    { key: "flux", fields: ["h", "m"] },
  ],
  [{ ...plane, system: "vorticity", initial: 0, time: 1 }, { fields: ["omega", "psi", "u", "v"] }],
  [
    { ...line, dynamics: { x: 1 }, target: "x", timeToReach: true, time: 1 },
    { defaultScheme: "weno5", zeroLevel: "set", isTimedFromEnd: true, fields: ["phi", "time_to_reach"] },
  ],
])("problem %# states its own facts", (keys, facts) => {
  expect(problem(keys)).toBe(keys);
  expect(defineProblem(keys)).toMatchObject(facts);
});

const kindThat = (read, properties = {}) => ({
  key: "mine",
  schema: { properties: { mine: {}, ...properties } },
  read,
});

test.each([
  [() => undefined, 'a problem with "mine" must be an object'],
  [({ axes }) => ({ equation: "toy", axes }), 'the "time" of a problem with "mine"'],
  [
    ({ axes }) => ({ equation: "hamilton-jacobi", axes, time: 1, hamiltonian: "phi_x" }),
    'the "hamiltonian" of',
  ],
])("a malformed problem of a kind is refused, in case %#", (read, message) =>
  expect(() => defineProblem({ ...line, mine: 1 }, { kinds: [kindThat(read)] })).toThrow(message),
);

test("a kind may take another's key, but two kinds may not be mixed", () => {
  const read = ({ axes }) => ({ equation: "toy", axes, time: 1 });
  const keys = { ...line, mine: 1, speed: 1 };
  expect(defineProblem(keys, { kinds: [kindThat(read, { speed: {} })] }).key).toBe("mine");
  expect(() => defineProblem(keys, { kinds: [kindThat(read)] })).toThrow("each choose the equation");
});

test("a kind that poses an equation for phi gets the checks and doubts of one", () => {
  function read({ axes, keys }) {
    const { hamiltonian, initial } = defineProblem({
      ...line,
      hamiltonian: keys.get("mine"),
      initial: "sin(9*x)",
      time: 1,
    });
    return { equation: "hamilton-jacobi", axes, hamiltonian, initial, time: 1 };
  }
  const posed = (mine) => defineProblem({ ...line, mine }, { kinds: [kindThat(read)] });
  expect(() => posed("sign(phi_x)").check()).toThrow("H must be continuous");
  expect(posed("phi_x^3").doubtsAbout({ name: "plain" })).toEqual([
    expect.stringContaining("not shown to be convex"),
  ]);
});
