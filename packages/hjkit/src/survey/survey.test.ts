import { describe, expect, test } from "vitest";
import { survey } from "hjkit";

const BOX = { domain: { x: [0, 1], y: [0, 1] }, cells: 24 };
const SHOTS = [
  [0.33, 0.41],
  [0, 0],
  [0.9, 0.13],
];
const RECEIVERS = [
  [0.8, 0.7],
  [0.5, 0.02],
  [0.1, 0.6],
];
const PLAN = { ...BOX, shots: SHOTS, receivers: RECEIVERS };
const PAIRS = SHOTS.flatMap((shot) => RECEIVERS.map((receiver) => [shot, receiver]));
const PICKS = PAIRS.map((_, i) => [Math.floor(i / 3), i % 3, 0.1]);
/** Where the speed is 1 + y. */
const arcTime = ([[x, y], [a, b]]) => Math.acosh(1 + ((x - a) ** 2 + (y - b) ** 2) / (2 * (1 + y) * (1 + b)));
const atNodes = (f) =>
  Float64Array.from({ length: 625 }, (_, i) => f(Math.floor(i / 25) / 24, (i % 25) / 24));

test.each([
  ["marching", { speed: "1 + y" }, 1e-4],
  ["triangles", { speed: "1 + y", mesh: "triangles" }, 6e-3],
  ["godunov-sweeping", { speed: "1 + y", scheme: "godunov-sweeping" }, 6e-3],
  ["an H", { eikonal: "(1 + y) * hypot(phi_x, phi_y)" }, 1e-3],
])("a survey by %s has the exact times, and a ray for each pair", async (_, keys, tolerance) => {
  const { time, rays, report } = await survey({ ...PLAN, ...keys }, { rays: true, estimate: true });
  PAIRS.forEach((pair, i) => {
    expect(Math.abs(time[i] - arcTime(pair))).toBeLessThan(Math.min(tolerance, report.estimate.linf));
    expect(Math.hypot(...rays[i][0].map((x, k) => x - pair[0][k]))).toBeLessThan(1e-12);
    expect(rays[i].at(-1)).toEqual(pair[1]);
  });
});

describe.each([
  ["smooth", (x, y) => 1 + y + 0.2 * Math.sin(3 * x)],
  ["layered", (x, y) => (y + 0.2 * x < 0.5 ? 1500 : 4000) * (1 + 0.1 * x + 0.07 * y)],
])("in %s rock", (_, speedAt) => {
  const speed = atNodes(speedAt);
  const observed = PICKS.map(([shot, receiver, time]) => [shot, receiver, time / speed[0]]);

  test("the gradient is that of the misfit, to 1%", async () => {
    const bump = atNodes((x, y) => speed[0] * Math.exp(-10 * ((x - 0.5) ** 2 + (y - 0.3) ** 2)));
    const at = (size) => survey({ ...PLAN, observed, speed: speed.map((own, i) => own + size * bump[i]) });
    const { gradient } = await at(0);
    const difference = ((await at(1e-4)).misfit - (await at(-1e-4)).misfit) / 2e-4;
    expect(Math.abs(gradient.reduce((sum, own, i) => sum + own * bump[i], 0) / difference - 1)).toBeLessThan(
      0.01,
    );
  });

  test("threads change no bit", async () => {
    const [one, two] = await Promise.all(
      [1, 2].map((threads) => survey({ ...PLAN, observed, speed }, { threads })),
    );
    expect(two.report.threads).toBe(2);
    expect([two.time, two.gradient]).toEqual([one.time, one.gradient]);
  });
});

test("in smooth rock the gradient is within 3% at single nodes near a shot", async () => {
  const speed = atNodes((_, y) => 1 + y / 2);
  const at = (node, size) =>
    survey({
      ...BOX,
      shots: [[0, 0]],
      receivers: [[0.6, 0]],
      observed: [[0, 0, 0.3]],
      speed: speed.with(node, speed[node] + size),
    });
  const { gradient } = await at(0, 0);
  for (const node of [4 * 25 + 1, 4 * 25, 8 * 25]) {
    const difference = ((await at(node, 1e-7)).misfit - (await at(node, -1e-7)).misfit) / 2e-7;
    expect(Math.abs(gradient[node] / difference - 1)).toBeLessThan(0.03);
  }
});

test("on topography, near offsets have their straight times", async () => {
  const receivers = [0.11, 0.12, 0.16, 0.4].map((x) => [x, 0.11]);
  const { time } = await survey({
    ...BOX,
    speed: 2,
    obstacles: "y - 0.11",
    shots: [receivers[0]],
    receivers,
  });
  receivers.forEach(([x], i) => expect(time[i]).toBeCloseTo((x - 0.11) / 2, 2.5));
});

test.each([
  ["x,y\nNA,NA\n0.5,0\n", /missing values/],
  ["receiver,x,y\n1,0.5,0\n0,1,0\n", /otherwise than by their rows/],
])("receivers that would be misnumbered are refused", (text, message) =>
  expect(
    survey({ ...PLAN, speed: 1, receivers: { file: "r.csv", bytes: Buffer.from(text) } }),
  ).rejects.toThrow(message),
);

test("picks beyond a limit on time are left out of the misfit, with a warning", async () => {
  const { time, misfit, report } = await survey({ ...PLAN, speed: 1, time: 0.45, observed: PICKS });
  const lengths = PAIRS.map(([[x, y], [a, b]]) => Math.hypot(x - a, y - b));
  expect([...time].map(Number.isFinite)).toEqual(lengths.map((length) => length <= 0.45));
  expect(misfit).toBeCloseTo(
    lengths.reduce((sum, own) => sum + (own <= 0.45 ? (own - 0.1) ** 2 / 2 : 0), 0),
    5,
  );
  expect(report.warnings.join()).toMatch(/leaves out 6 of the picks/);
});

test.each([
  [
    {
      shots: [
        [0, 0],
        [2, 0],
      ],
    },
    /shots\[1\].*outside the domain/,
  ],
  [{ obstacles: "hypot(x - 0.8, y - 0.7) - 0.1" }, /receivers\[0\].*obstacle/],
  [{ obstacles: "hypot(x - 0.9, y - 0.13) - 0.1", scheme: "godunov-sweeping" }, /shots\[2\].*obstacle/],
  [
    {
      observed: [
        [0, 0, 1],
        [1, 3, 1],
      ],
    },
    /observed\[1\].*no receiver 3/,
  ],
  [{ speed: atNodes((x, y) => (x === 0.5 && y === 0.25 ? NaN : 1)) }, /speed.*(0\.25|12, 6)/],
])("a fault is named by its row", (keys, message) =>
  expect(survey({ ...PLAN, speed: 1, ...keys })).rejects.toThrow(message),
);
