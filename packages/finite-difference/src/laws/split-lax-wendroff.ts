import { div, stepSize, symbols, taylorSeries, type Expr, type Kernel } from "@hjkit/method";
import { alongSeries, combine, fluxField, type LawCells, type Offset } from "@hjkit/method/laws";

const stateTerm = (k: number): string => `state term ${k}`;
const fluxTerm = (k: number, axis: number): string => `flux term ${k} ${axis}`;

/** The weights that take point fluxes to a face, so that the faces' difference is of order 4 or 2. */
const TO_FACE = { 4: [-1 / 12, 7 / 12, 7 / 12, -1 / 12], 2: [1 / 2, 1 / 2] };

/**
 * The Lax-Wendroff procedure of Qiu and Shu (2003), as the kernels that turn the fluxes at the start of a step into
 * their means over it, and the mean source. Each term in time comes from central differences of the one before.
 */
export function meanOverStep(cells: LawCells, order: number): { kernels: Kernel[]; source: Expr[] } {
  const { law, widths } = cells;
  const here = widths.map(() => 0);
  const origin = { position: cells.position(), widths };
  const degrees = Array.from({ length: order - 1 }, (_, i) => i + 1);
  const stored = (k: number): Expr[] => (k ? cells.state([], stateTerm(k)) : cells.state());
  const along = alongSeries(law, origin, (_, k) => stored(k));

  function atFace(k: number, axis: number, face: Offset): Expr[] {
    if (!k) return cells.state(face, fluxField(axis));
    const weights = TO_FACE[k < 3 ? 4 : 2];
    const first = face[axis] - weights.length / 2;
    return combine(
      weights,
      weights.map((_, i) => cells.state(face.with(axis, first + i), fluxTerm(k, axis))),
    );
  }

  const terms = degrees.map((k) => {
    const step = div(stepSize(), k);
    const term = combine(
      [step, step],
      [cells.inflow((axis, face) => atFace(k - 1, axis, face)), along.source(here, k - 1)],
    );
    const withTerm = alongSeries(law, origin, (_, j) => (j === k ? term : stored(j)));
    const fluxes = widths.map((_, axis) => {
      cells.declare(fluxTerm(k, axis), {
        given: (state) =>
          law
            .flux(axis, state)
            .map((f) => taylorSeries(f, [[symbols.time(), [symbols.time(), stepSize()]]], k)[k]),
        // A mirror that reverses nothing is a slope's, across which the flux is even too.
        reflect: (signs) => signs.map((sign) => (signs.includes(-1) ? -sign : sign)),
      });
      return [fluxTerm(k, axis), withTerm.flux(axis, here, k)] as const;
    });
    return cells.kernel({ [stateTerm(k)]: term, ...Object.fromEntries(fluxes) });
  });

  const mean = (term: (k: number) => Expr[]): Expr[] =>
    combine(
      [0, ...degrees].map((k) => 1 / (k + 1)),
      [0, ...degrees].map(term),
    );
  const faces = widths.map((_, axis) =>
    cells.kernel({ [fluxField(axis)]: mean((k) => atFace(k, axis, here)) }, axis),
  );
  return { kernels: [...terms, ...faces], source: mean((k) => along.source(here, k)) };
}
