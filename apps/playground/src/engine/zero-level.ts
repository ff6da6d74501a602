import type { Sampled } from "@hjkit/core";
import { grid } from "@hjkit/mesh";
import { rangeOf } from "@hjkit/plot/internal";
import { surface } from "hjkit";
import type { Look, SolidScene } from "./messages.js";
import { nearestNode, spread } from "./plane.js";

type Front = Parameters<typeof surface>[0];

const MOST_NODES_ALONG = 96;
/** Each makes about a dozen triangles. */
const MOST_CROSSINGS = 12_000;

/** The values along the three axes that are drawn, on at most so many nodes of each. */
function block({ axes, shape, fields, edges }: Sampled, { drawn, held }: Look, most: number): Front {
  const [source] = Object.values(fields);
  const stride = (k: number): number => shape.slice(k + 1).reduce((a, b) => a * b, 1);
  const first = axes.reduce(
    (sum, { nodes }, k) => sum + (drawn.includes(k) ? 0 : stride(k) * nearestNode(nodes, held[k])),
    0,
  );
  const picks = drawn.map((k) => {
    const { name, periodic, upper } = axes[k];
    const nodes = periodic && !edges ? [...axes[k].nodes, upper] : axes[k].nodes;
    const picked = spread(nodes.length, most);
    const ends = picked.map((i) => nodes[i]);
    return {
      axis: { name, lower: ends[0], upper: ends[ends.length - 1], cells: ends.length - 1, edges: ends },
      offsets: picked.map((i) => (i % shape[k]) * stride(k)),
    };
  });
  const nodes = grid(picks.map(({ axis }) => axis));
  const values = new Float64Array(nodes.size);
  let next = 0;
  for (const i of picks[0].offsets)
    for (const j of picks[1].offsets)
      for (const k of picks[2].offsets) values[next++] = source[first + i + j + k];
  return { ...nodes, values };
}

function crossings({ values, shape }: Front): number {
  let count = 0;
  for (const stride of [1, shape[2], shape[1] * shape[2]])
    for (let i = stride; i < values.length; i++) if (values[i] <= 0 !== values[i - stride] <= 0) count++;
  return count;
}

/** Where a field is zero among three axes. An intricate surface is drawn from fewer nodes. */
export function zeroScene(state: Sampled, look: Look): SolidScene {
  let front = block(state, look, MOST_NODES_ALONG);
  while (crossings(front) > MOST_CROSSINGS)
    front = block(state, look, Math.floor(0.8 * Math.max(...front.shape)));
  const { vertices, faces } = surface(front);
  return {
    kind: "solid",
    axes: look.drawn.map((k) => state.axes[k]).map(({ name, lower, upper }) => ({ name, lower, upper })),
    range: rangeOf(front.values),
    vertices: Float64Array.from(vertices.flat()),
    faces: Uint32Array.from(faces.flat()),
    isMesh: false,
  };
}
