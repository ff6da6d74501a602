/** Problems that show what the page can do. The first line of each describes it. */
export const STARTERS: Readonly<Record<string, string>> = {
  wildfire: `# Three fires spread over patchy ground, in a swirling wind
front: min(a, b, c) - 0.07
motion:
  normal: 0.3 + 0.2*sin(11*x)*sin(9*y + 1)
  velocity:
    x: -0.9*y*gust
    y: 0.9*x*gust
parameters:
  a: hypot(x - 0.42, y - 0.2)
  b: hypot(x + 0.4, y - 0.3)
  c: hypot(x + 0.05, y + 0.45)
  gust: exp(-2*(x^2 + y^2))
domain: { x: [-1, 1], y: [-1, 1] }
cells: 256
time: 1.1
`,
  "shortest-paths": `# First arrivals round two walls and a marsh. Click for a ray
speed: 1 - 0.75*exp(-30*((x - 2.3)^2 + (y - 1.3)^2))
sources: [{ point: [0.3, 0.4] }]
obstacles:
  - max(abs(x - 0.8) - 0.05, y - 1.4)
  - max(abs(x - 1.6) - 0.05, 0.7 - y)
domain: { x: [0, 3], y: [0, 2] }
cells: { x: 180, y: 120 }
`,
  parking: `# Where a cart can stop at the origin in time. Click to drive it
dynamics: { x: v, v: u }
control: { goal: reach, box: { u: [-1, 1] } }
target: hypot(x, v) - 0.3
domain: { x: [-3, 3], v: [-2.5, 2.5] }
cells: { x: 120, v: 100 }
time: 2.5
`,
  "turning-car": `# The places and headings from which a car reaches a disk
dynamics:
  x: cos(heading)
  y: sin(heading)
  heading: turn
control:
  goal: reach
  box: { turn: [-1, 1] }
target: hypot(x, y) - 0.5
domain:
  x: [-2.5, 2.5]
  y: [-2.5, 2.5]
  heading: [-pi, pi]
boundary: { heading: periodic }
cells: 40
time: 1.5
`,
  "ring-and-drops": `# A ring and two drops grow until they merge
front: min(ring, drops)
motion: { normal: 1 }
parameters:
  ring: hypot(hypot(x, y) - 0.6, z) - 0.1
  drops: hypot(x, y, abs(z) - 0.33) - 0.2
domain: { x: [-1, 1], y: [-1, 1], z: [-0.8, 0.8] }
cells: { x: 50, y: 50, z: 40 }
time: 0.2
`,
  "puck-4d": `# A puck with thrusters: a tube in four dimensions, in slices
dynamics: { x: u, y: v, u: a, v: b }
control:
  goal: reach
  ball: { inputs: [a, b], radius: 1 }
target: hypot(x, y) - 0.5
domain:
  x: [-2, 2]
  y: [-2, 2]
  u: [-1, 1]
  v: [-1, 1]
cells: { x: 24, y: 24, u: 12, v: 12 }
time: 0.9
`,
  "round-an-island": `# A wave bends round an island, on triangles
hamiltonian: hypot(phi_x, phi_y)
initial: hypot(x + 1.1, y + 0.3) - 0.2
domain: { x: [-1.5, 1.5], y: [-1, 1] }
mesh:
  region: 0.35 - hypot(x, y)
boundary: wall
cells: { x: 42, y: 28 }
time: 1.3
`,
  "a-kink-forms": `# A smooth wave steepens into a kink, beside the exact solution
hamiltonian: (phi_x + 1)^2 / 2
domain: { x: [-1, 1] }
boundary: periodic
initial: -cos(pi*x)
time: 3.5/pi^2
cells: 80
`,
};
