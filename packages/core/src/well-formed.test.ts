import { checkScheme } from "@hjkit/benchmark-suite";
import { defineProblem, run } from "@hjkit/core";
import { gridOf, interpolant, load } from "@hjkit/method";
import { solve } from "hjkit";
import { expect, test } from "vitest";

const problem = defineProblem({ hamiltonian: "0", domain: { x: [0, 1] }, initial: "x", time: 1, cells: 4 });

/** A scheme of one step that does nothing, with some of what it hands over changed. */
function idle({ scheme, discretisation, evolution, result, calls = "never" } = {}) {
  return {
    name: "idle",
    equations: ["hamilton-jacobi"],
    dimensions: [1, 2],
    meshes: ["grid"],
    order: 1,
    sources: [],
    discretise({ axes, time }) {
      const grid = gridOf(axes);
      const { shape, size } = grid;
      const phi = new Float64Array(size);
      const copy = { shape, fields: { u: { shape } }, stores: [{ field: "u", value: load("u") }] };
      function start(machine) {
        const call = machine.bind("copy");
        if (calls === "at the start") call();
        return {
          time: 0,
          steps: 0,
          stages: 0,
          progress: 0,
          warnings: [],
          advance() {
            if (calls === "in steps") call();
            Object.assign(this, { time, steps: 1, stages: 1, progress: 1 });
          },
          result: () => ({ ...grid, ...interpolant(grid, phi, 1), fields: { phi }, ...result }),
          ...evolution,
        };
      }
      return {
        plan: { kernels: { copy }, arrays: { u: { size } } },
        points: size,
        operations: 1,
        start,
        ...discretisation,
      };
    },
    ...scheme,
  };
}

test.each([
  [{ scheme: { meshes: undefined } }, 'the "meshes" of idle'],
  [{ scheme: { discretise: async () => ({}) } }, "idle's discretisation must be an object, not a promise"],
  [{ discretisation: { points: undefined } }, `the "points" of idle's discretisation`],
  [{ discretisation: { plan: { kernels: {} } } }, `the "arrays" of idle's plan`],
  [{ discretisation: { plan: { kernels: {}, arrays: { u: 5 } } } }, `idle's array "u" must be an object`],
  [
    {
      discretisation: {
        plan: { arrays: {}, kernels: { k: { shape: [1], fields: {}, stores: [{ value: 1 }] } } },
      },
    },
    `the "stores" of idle's kernel "k"`,
  ],
  [{ evolution: { warnings: undefined } }, `the "warnings" of idle's evolution`],
  [
    {
      evolution: {
        advance() {
          this.progress = NaN;
        },
      },
    },
    `the "progress" of idle's evolution`,
  ],
  [{ result: { size: undefined } }, `the "size" of idle's result must be 5`],
  [{ result: { shape: [4] } }, `the "shape" of idle's result must be [5]`],
  [{ result: { gradient: undefined } }, `the "gradient" of idle's result`],
  [
    { result: { fields: { phi: [0, 0, 0, 0, 0] } } },
    `the "phi" of the fields of idle's result must be a Float64Array`,
  ],
])("case %# is refused by the member's name", (changes, message) =>
  expect(run(problem, idle(changes))).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringContaining(message),
  }),
);

test("a result with NaN is an error that says where", () =>
  expect(
    run(problem, idle({ result: { fields: { phi: Float64Array.of(0, NaN, 0, 0, 0) } } })),
  ).rejects.toMatchObject({
    name: "RunError",
    point: [0.25],
  }));

test.each([
  ["never", "none"],
  ["at the start", "none"],
  ["in steps", "wasm"],
])("a scheme that calls its kernel %s has the back end %s", async (calls, backend) => {
  const { report } = await run(problem, idle({ calls }), { backend: "wasm" });
  expect(report.backend).toBe(backend);
  expect(report.warnings?.length ?? 0).toBe(Number(backend === "none"));
  const { passed } = await checkScheme(idle({ calls }), solve, { checks: ["backends"], compared: ["wasm"] });
  expect(passed).toBe(backend === "wasm");
});

test("the kit fails a malformed result by its member's name", async () => {
  const { findings } = await checkScheme(idle({ result: { size: undefined } }), solve, { checks: ["kinks"] });
  expect(findings[0]).toMatchObject({ verdict: "fail", detail: expect.stringContaining('"size"') });
});
