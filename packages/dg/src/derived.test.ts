// The derived matrices against those printed in the papers, as corrected.
import { defineProblem } from "@hjkit/core";
import { constant, evaluator } from "@hjkit/expr";
import { load } from "@hjkit/kernel";
import { expect, test } from "vitest";
import { galerkinInTime } from "./formulations/ader-predictor.js";
import { constantShifts } from "./constants.js";
import { slopeRecovery } from "./formulations/recovered-slopes.js";
import { Rectangles } from "./rectangles/elements.js";
import { Space } from "./space.js";
import { Setting } from "./setting.js";
import { wenoPolynomial } from "./rectangles/weno.js";

const near = (list) => list.map((value) => (Array.isArray(value) ? near(value) : expect.closeTo(value, 11)));

test("the predictor's iteration is Duan and Tang's", () => {
  expect(galerkinInTime(1)).toEqual(near([[1, 2 / 3]]));
  expect(galerkinInTime(2)).toEqual(
    near([
      [1, 0, -3 / 10],
      [0, 1 / 2, 3 / 5],
    ]),
  );
  expect(galerkinInTime(3)).toEqual(
    near([
      [1, 0, 0, 4 / 35],
      [0, 1 / 2, 0, -3 / 7],
      [0, 0, 1 / 3, 4 / 7],
    ]),
  );
});

test("the polynomial recovered across a face is exact for a quintic", () => {
  const problem = defineProblem({
    hamiltonian: 0,
    domain: { x: [0, 4] },
    boundary: "periodic",
    initial: 0,
    time: 1,
    cells: 4,
  });
  const rectangles = new Rectangles(problem.axes);
  const point = new Setting(problem, new Space(rectangles, 2), "f64").pointOn(
    rectangles.faces[1],
    [0.5, -0.5],
  );
  const inputs = [0, 1].flatMap((offset) => [0, 1, 2].map((m) => load("u", [offset], m)));
  // The Legendre coefficients of x^5 on [-1, 0] and [0, 1].
  const slopes = evaluator(
    slopeRecovery(rectangles, 2)(point),
    inputs,
  )([-1 / 6, 5 / 7, -25 / 14, 1 / 6, 5 / 7, 25 / 14]);
  expect([...slopes]).toEqual(near([5 / 16, 0, 5 / 16]));
});

test("WENO rebuilds a quadratic from its means, and keeps to one side of a jump", () => {
  const rebuilt = (mean) =>
    wenoPolynomial({
      degree: 2,
      uniform: true,
      axes: [{}, {}],
      mean: ([i = 0, j = 0]) => constant(mean(i, j)),
    }).map(({ value }) => value);
  expect(rebuilt((i, j) => 3 + i - 2 * j + i * i + 5 * i * j)).toEqual(near([3, 1, -2, 1, 5, 0]));
  expect(rebuilt((i) => (i > 0 ? 7 : 1))).toEqual(near([1, 0, 0, 0, 0, 0]));
});

test("a path pushes a mismatch into one face, and the fit shares it out", () => {
  const links = {
    earlier: Int32Array.of(0, 0, 2, 1),
    later: Int32Array.of(1, 2, 3, 3),
    jump: Float64Array.of(0, 0, 0, 4),
  };
  const left = (shifts) =>
    [...links.jump].map((jump, i) => jump + shifts[links.later[i]] - shifts[links.earlier[i]]);
  expect(left(constantShifts(links, 4, "path"))).toEqual([0, 0, 0, 4]);
  expect(left(constantShifts(links, 4, "fit"))).toEqual(near([1, -1, -1, 1]));
});
