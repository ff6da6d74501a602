import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inTemporaryFolder } from "../fixtures/command.js";

const { cwd, hjkit } = inTemporaryFolder();

const WAVE = `hamiltonian: phi_x + 2*phi_y
domain: { x: [0, 2*pi], y: [0, pi] }
boundary: periodic
initial: sin(x) + cos(2*y)
exact: sin(x - t) + cos(2*y - 4*t)
time: 1
cells: 10
`;
writeFileSync(join(cwd, "wave.yaml"), WAVE);
writeFileSync(join(cwd, "typo.yaml"), WAVE.replace("phi_y", "phi_z"));
writeFileSync(join(cwd, "wild.yaml"), WAVE.replace("phi_x + 2*phi_y", "-phi^2"));

test("solves a file, prints one JSON object and writes every format", () => {
  const { status, stdout } = hjkit(
    "solve wave.yaml --cells x=40,y=50 --time 1/4 --json --out a.csv --out a.npz --out a.PNG --out a.svg",
  );
  expect(status).toBe(0);
  const report = JSON.parse(stdout);
  expect(Object.keys(report)).toEqual([
    "scheme",
    "backend",
    "threads",
    "precision",
    "points",
    "steps",
    "stages",
    "time",
    "seconds",
    "errors",
    "estimate",
  ]);
  expect(report).toMatchObject({ points: 2000, time: 0.25 });
  const [header, ...rows] = readFileSync(join(cwd, "a.csv"), "utf8").trimEnd().split("\n");
  const errors = rows
    .map((row) => row.split(",").map(Number))
    .map(([x, y, phi]) => Math.abs(phi - Math.sin(x - 0.25) - Math.cos(2 * y - 1)));
  expect([header, rows.length]).toEqual(["x,y,phi", 2000]);
  expect(Math.max(...errors)).toBeCloseTo(report.errors.linf, 13);
  expect(report.errors.linf).toBeLessThan(1e-4);
  for (const [name, mark] of [
    ["a.npz", "PK"],
    ["a.PNG", "PNG"],
    ["a.svg", "<svg"],
  ])
    expect(readFileSync(join(cwd, name), "latin1").slice(0, 4)).toContain(mark);
});

test("solves a built-in problem and draws the slice asked for", () => {
  expect(hjkit("solve air3d --cells 8 --time 0.1 --slice psi=pi/2 --out air.svg").status).toBe(0);
  expect(readFileSync(join(cwd, "air.svg"), "utf8")).toContain("t = 0.1, psi = 1.571");
});

test.each([
  ["solve typo.yaml", 2, /typo.yaml:1:24: .*did you mean "phi_[xy]"/],
  ["solve absent.yaml", 2, /no such file/],
  ["solve burger-1d", 2, /did you mean "burgers-1d"/],
  ["solve wave.yaml --cell 4", 2, /Did you mean --cells/],
  ["solve wave.yaml --cells 0", 2, /^error: cells: expected a whole number/],
  ["solve wave.yaml --cfl fast", 2, /not a number/],
  ["solve wave.yaml --time 1e9 --out a.txt", 2, /unknown extension/],
  ["solve wave.yaml --time 1e9 --out missing/a.csv", 2, /cannot write missing\/a.csv/],
  ["solve wave.yaml --slice x=1", 2, /applies to pictures/],
  ["solve wave.yaml --reinitialise-every 1", 2, /applies to a moving front/],
  ["solve burgers-2d --cells x=0 --cells y=4", 2, /expected a whole number/],
  ["list scheme", 2, /did you mean "schemes"/],
  ["solve wild.yaml --json", 1, /blew up at t = 0\.5.*near x = /],
])("%s exits with %i and one message", (line, status, message) => {
  const result = hjkit(line);
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

test("--debug shows the stack", () => expect(hjkit("solve typo.yaml --debug").stderr).toMatch(/^\s+at /m));

test("lists schemes, parts and problems", () => {
  expect(JSON.parse(hjkit("list schemes --json").stdout)).toContainEqual({
    name: "weno5",
    equations: ["hamilton-jacobi"],
    dimensions: [1, 2, 3, 4, 5, 6],
    meshes: ["grid"],
    order: 5,
    sources: expect.arrayContaining(["Jiang, Peng 2000"]),
  });
  expect(hjkit("list parts").stdout).toMatch(/^llf +hamiltonian/m);
  expect(hjkit("list problems").stdout).toMatch(/^air3d +3/m);
});

test("a front is reinitialised, measured and written as a surface", () => {
  const keys = ["front: x^2 + y^2 + z^2 - 0.25", "motion: { normal: 1 }", "time: 0.2", "cells: 14"];
  writeFileSync(
    join(cwd, "ball.yaml"),
    [...keys, "domain: { x: [-1, 1], y: [-1, 1], z: [-1, 1] }"].join("\n"),
  );
  const { stdout } = hjkit("solve ball.yaml --reinitialise-every 0.1 --json --out ball.obj");
  expect(JSON.parse(stdout).measures.volume / ((4 / 3) * Math.PI * 0.7 ** 3)).toBeCloseTo(1, 1);
  expect(readFileSync(join(cwd, "ball.obj"), "utf8")).toMatch(/^v .*\nf \d+ \d+ \d+\n$/s);
  expect(hjkit("solve wave.yaml --out wave.stl")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("3 axes"),
  });
});
