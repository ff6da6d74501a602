import { add, mul, type Expr, type Reconstruction } from "@hjkit/method";
import type { LawCells, NumericalFlux, Signals } from "@hjkit/method/laws";
import { lineOf, wavesAtFace } from "./face-line.js";

/**
 * The flux at a face by Lax-Friedrichs splitting (Shu, Osher 1989; Jiang, Shu 1996). The point fluxes that run each
 * way are reconstructed from upwind as if they were cell means, each field with its own speed.
 */
export function splitFlux(
  cells: LawCells,
  signals: Signals,
  axis: number,
  reconstruction: Reconstruction,
  { speeds, margin }: NonNullable<NumericalFlux["splitting"]>,
): Expr[] {
  const state = (offset: number): Expr[] => cells.state(cells.along(axis, offset));
  const { toFields, fromFields } = wavesAtFace(cells, axis);
  const bounds =
    speeds === "global"
      ? signals.globalSpeeds(axis)
      : cells.lawAt(cells.along(axis, -0.5)).speedBounds(axis, state(-1), state(0));
  const known = new Map<number, Expr[][]>();
  function projected(offset: number): Expr[][] {
    const flux = (): Expr[] => cells.lawAt(cells.along(axis, offset)).flux(axis, state(offset));
    if (!known.has(offset)) known.set(offset, [flux(), state(offset)].map(toFields));
    return known.get(offset) as Expr[][];
  }
  const fields = bounds.map((bound, k) => {
    const speed = mul(margin / 2, bound);
    const [rightwards, leftwards] = [1, -1].map((sign) =>
      reconstruction.slopes(
        lineOf(cells, signals, axis, speed, (offset) => {
          const [flux, field] = projected(offset);
          return add(mul(0.5, flux[k]), mul(sign, mul(speed, field[k])));
        }),
      ),
    );
    return add(rightwards.minus, leftwards.plus);
  });
  return fromFields(fields);
}
