// What must not compile, each beside its nearest neighbour that must.
import { centralHweno, discontinuousGalerkin, finiteVolume, formula, huShu, problem, solve } from "hjkit";
import type { ProblemDefinition } from "hjkit";

const domain = { x: [0, 1] } as const;

const wave = problem({ hamiltonian: "phi_x", initial: "x", time: 1, domain: { x: [0, 1] } });
const text: string | number = wave.hamiltonian;
const loose: ProblemDefinition = wave;
await solve(loose, { cells: text });
await solve(problem({ hamiltonian: "phi_x", initial: "x", time: 1, mesh: { file: "plate.msh" } }));
await solve(problem({ front: "x", motion: { normal: 1 }, time: 1, domain }));
await solve(problem({ speed: 1, sources: [{ point: [0] }], domain }));
await solve(problem({ system: "euler", initial: { rho: 1, u: 0, p: 1 }, time: 1, domain }));
await solve(problem({ flux: "u^2", initial: "x", boundary: { x: ["wall", { value: 1 }] }, time: 1, domain }));
await solve(problem({ dynamics: { x: "u" }, control: { goal: "reach" }, target: "x", time: 1, domain }));

// @ts-expect-error There is no equation.
problem({ domain });
// @ts-expect-error The initial data are missing.
problem({ hamiltonian: "phi_x", time: 1, domain });
// @ts-expect-error The domain is missing.
problem({ hamiltonian: "phi_x", initial: "x", time: 1 });
// @ts-expect-error A travel time has no initial data.
problem({ speed: 1, initial: "x", domain });
// @ts-expect-error A key of another kind comes in by a spread.
problem({ ...wave, ...{ gamma: 1.4 } });
// @ts-expect-error A key is misspelt.
problem({ front: "x", motion: { normal: 1, curvatur: 1 }, time: 1, domain });
// @ts-expect-error A front is moved on a grid.
problem({ front: "x", mesh: "triangles", time: 1, domain });

finiteVolume({ formulation: centralHweno() });
// @ts-expect-error The formulation is DG's.
finiteVolume({ formulation: huShu() });
// @ts-expect-error And this one is not.
discontinuousGalerkin({ formulation: centralHweno() });

// A name of the type any is taken for a number, and not for a vector.
console.log(formula("2*a", { a: JSON.parse("1") }).op, formula("2*a", { a: [1, 2] })[1].op);
