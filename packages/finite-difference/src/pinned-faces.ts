import {
  differentiate,
  formula,
  passParameters,
  STATE,
  symbols,
  type Expr,
  type Kernel,
} from "@hjkit/method";
import type { Nodes } from "./nodes.js";

/** The ends of axes at which phi is given. */
function pinnedFaces(nodes: Nodes): { axis: number; index: number; value: Expr }[] {
  return nodes.axes.flatMap(({ boundary, cells, lower, upper }, axis) =>
    (boundary === "periodic" ? [] : boundary).flatMap((side, end) =>
      side.kind === "value"
        ? [{ axis, index: end * cells, value: nodes.place(side.formula, [axis, end ? upper : lower]) }]
        : [],
    ),
  );
}

/**
 * On pinned faces the rate is that of the given value. Setting each stage to the value at the stage's time
 * instead would cost a Runge-Kutta method its order (Carpenter, Gottlieb, Abarbanel, Don 1995).
 */
export function onFaces(rate: Expr, nodes: Nodes, fromRate = (change: Expr): Expr => change): Expr {
  return pinnedFaces(nodes).reduce((inside, { axis, index, value }) => {
    const onFace = nodes.table(`face ${index}`, axis, (i) => Number(i === index));
    const change = fromRate(differentiate(value, symbols.time()));
    return formula("if(onFace, if(abs(change) < inf, change, 0), inside)", {
      onFace,
      change,
      inside,
      inf: Infinity,
    });
  }, rate);
}

/** Kernels that set the pinned faces to their values at a given time. Where two meet, the later axis holds. */
export function pinningKernels(nodes: Nodes): Kernel[] {
  const { shape } = nodes.grid;
  return pinnedFaces(nodes).map(({ axis, index, value }) => ({
    shape,
    region: { from: shape.map(() => 0).with(axis, index), to: shape.with(axis, index + 1) },
    fields: { [STATE]: { shape }, ...nodes.fields },
    parameters: passParameters(),
    stores: [{ field: STATE, value }],
  }));
}
