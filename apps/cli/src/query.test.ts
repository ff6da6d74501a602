import { expect, test } from "vitest";
import { inTemporaryFolder } from "../fixtures/command.js";

const { hjkit, write } = inTemporaryFolder();
const rowsOf = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.split(","));

write(
  "drift.yaml",
  `hamiltonian: c*phi_x
parameters: { c: 1 }
domain: { x: [0, 1], y: [0, 2] }
initial: 3*x + y^2
time: 0.5
cells: 12
`,
);

test("--set replaces a parameter, and query reads the saved solution", () => {
  expect(hjkit("solve drift.yaml --set c=1/5 --out drift.hjkit").status).toBe(0);
  write("points.csv", "name;Y [m];x\r\nfirst;1,5;0,25\r\nsecond;2;1\r\n");
  const [header, ...rows] = rowsOf(hjkit("query drift.hjkit --points points.csv --time 0.5").stdout);
  expect(header).toEqual(["x", "y", "phi", "phi_x", "phi_y"]);
  const wanted = [
    [0.25, 1.5, 2.7, 3, 3],
    [1, 2, 6.7, 3, 4],
  ];
  expect(rows.map((row) => row.map(Number))).toEqual(
    wanted.map((row) => row.map((value) => expect.closeTo(value, 9))),
  );
});

test.each([
  ["x,y\n0,0\n0,7\n", "", "bad.csv, point 2: y = 7 is outside the domain"],
  ["x,z\n0,0\n", "", 'bad.csv has no column "y"'],
  ["0,0,0\n", "", "it needs a column for each of x, y"],
  ["0,0\n", " --time 0.2", "holds the solution at t = 0.5 only"],
])("query refuses %j%s", (text, flags, message) => {
  write("bad.csv", text);
  const { status, stderr, stdout } = hjkit(`query drift.hjkit --points bad.csv${flags}`);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
});

test("for dynamics it gives each input", () => {
  write(
    "slide.yaml",
    `dynamics: { x: u + d }
control: { goal: reach, box: { u: [-2, 2] } }
disturbance: { box: { d: [-1, 1] } }
target: abs(x) - 0.1
domain: { x: [-1, 1] }
time: 0.2
cells: 40
`,
  );
  hjkit("solve slide.yaml --out slide.hjkit");
  write("states.csv", "0.7\n-0.7\n");
  const [header, ...rows] = rowsOf(hjkit("query slide.hjkit --points states.csv").stdout);
  expect(header).toEqual(["x", "phi", "phi_x", "u", "d"]);
  expect(rows.map((row) => row.slice(3).map(Number))).toEqual([
    [-2, 1],
    [2, -1],
  ]);
});

test("the command estimates unless told not to, and a tolerance that is missed ends with 1 and the result", () => {
  expect(JSON.parse(hjkit("solve burgers-1d --json").stdout).estimate).toMatchObject({ converging: true });
  expect(JSON.parse(hjkit("solve burgers-1d --json --no-estimate").stdout)).not.toHaveProperty("estimate");
  const { status, stderr } = hjkit(
    "solve sod --tolerance 1e-18 --error-field --field estimated_error --out sod.npy",
  );
  expect(status).toBe(1);
  expect(stderr).toMatch(/is not met.*\nwrote sod.npy/);
  expect(hjkit("solve drift.yaml --set k=2").stderr).toContain('no parameter "k"');
});
