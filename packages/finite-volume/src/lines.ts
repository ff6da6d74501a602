import { mul, type Expr, type Precision, type Scales } from "@hjkit/method";
import {
  hermiteWeno,
  type HermiteReconstruction,
  type Quantity,
  type Reconstructed,
} from "@hjkit/reconstruction";
import { step, widened, type Block, type Stored, type Zone } from "./workspace.js";

/** The mean and the first moment of the cell so many widths away. */
export const momentsAt = (centre: number): Quantity[] => {
  const over = [centre - 0.5, centre + 0.5] as const;
  return [{ over }, { over, about: centre }];
};

/** Of the means and first moments of three cells in a row. The parabolas leave out the middle cell's moment. */
// prettier-ignore
const STENCILS = {
  cubics: [[0, 1, 2, 3], [2, 3, 4, 5], [0, 2, 3, 4]],
  parabolas: [[0, 1, 2], [2, 4, 5], [0, 2, 4]],
  quintic: undefined,
};

/** What is reconstructed along one axis, and from which polynomials. */
export type Operator = readonly [family: keyof typeof STENCILS, quantity: Quantity];

const families = new Map<string, HermiteReconstruction>();

/** The Hermite WENO reconstructions of fifth order on one line of cells. */
export class Lines {
  private readonly known = new Map<string, Reconstructed>();

  /** @param units those in which `epsilon` is meant. */
  constructor(
    readonly epsilon: number,
    readonly precision: Precision,
    readonly units: Scales,
  ) {}

  /** @param datum the moment of degree 0 or 1 in the cell at this offset. */
  apply([family, quantity]: Operator, datum: (degree: number, offset: number) => Expr): Expr {
    const { epsilon } = this;
    const values = [-1, 0, 1].flatMap((offset) => [datum(0, offset), datum(1, offset)]);
    const name = `${family} ${epsilon}`;
    const reconstruct =
      families.get(name) ??
      hermiteWeno({ data: [-1, 0, 1].flatMap(momentsAt), stencils: STENCILS[family], epsilon });
    families.set(name, reconstruct);
    const key = [
      family,
      ...values.map((value) => (value.op === "variable" ? value.name : value.hash)),
    ].join();
    const line = this.known.get(key) ?? reconstruct(values, this.precision, this.units.height);
    this.known.set(key, line);
    return line(quantity);
  }
}

/** Reconstructs in the cells of a block, one axis at a time. In 2D the first axis takes a pass of its own. */
export class Reconstructor {
  /** The pass in which the results are known. */
  readonly zone: Zone;
  private readonly across: Zone[];

  /** @param moments are known one cell beyond the block. */
  constructor(
    private readonly lines: Lines,
    private readonly moments: readonly Stored[],
    name: string,
    block: Block,
  ) {
    const { work } = moments[0].zone;
    const axes = work.axes.length > 1 ? [0, 1] : [];
    this.across = axes.map((axis) => work.pass(`${name} along ${axis}`, widened(block, 1, 1, 1 - axis)));
    this.zone = work.pass(name, block);
  }

  /** The product of one operator for each axis, in true lengths. The weights are nonlinear, so it matters which comes `first`. */
  of(operators: readonly Operator[], first = 0): Expr {
    const { zone, moments } = this;
    const along = (axis: number, pass: Zone, pair: readonly Stored[]): Expr =>
      this.lines.apply(operators[axis], (degree, offset) => pass.read(pair[degree], step(axis, offset)));
    const scale = operators.reduce(
      (product, [, { derivative = 0 }], k) => product / zone.work.widths[k] ** derivative,
      1,
    );
    if (operators.length === 1) return mul(scale, along(0, zone, moments));
    const pass = this.across[first];
    const second = 1 - first;
    const pair = [0, 1 << second].map((m) =>
      pass.store(along(first, pass, [moments[m], moments[m + (1 << first)]])),
    );
    return mul(scale, along(second, zone, pair));
  }
}
