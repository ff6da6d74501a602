import {
  add,
  constant,
  gather,
  integers,
  load,
  mul,
  sizeOf,
  sub,
  type Expr,
  type Field,
  type Kernel,
} from "@hjkit/method";

/** The real and the imaginary part. */
export type Complex = readonly [Expr, Expr];

export const times = ([a, b]: Complex, [c, d]: Complex): Complex => [
  sub(mul(a, c), mul(b, d)),
  add(mul(a, d), mul(b, c)),
];

/** A pass costs as much as its radix. Beyond this prime, Bluestein's three transforms are cheaper. */
const LARGEST_PRIME = 61;
const LARGEST_COMPOSITE = 8;

/** Radices whose product is n, or nothing if it has a large prime factor. */
function radicesOf(n: number): number[] | undefined {
  if (n === 1) return [];
  const trials = [...Array(LARGEST_PRIME - 1).keys()].map((i) =>
    i < LARGEST_COMPOSITE - 1 ? LARGEST_COMPOSITE - i : i + 2,
  );
  const radix = trials.find((trial) => n % trial === 0);
  const rest = radix === undefined ? undefined : radicesOf(n / radix);
  return rest && [radix as number, ...rest];
}

/** A fixed field of points on the unit circle, from their angles in turns. */
function onCircle(shape: readonly number[], sets: readonly (readonly number[])[]): Field {
  const values = sets.flatMap((turns) =>
    [Math.cos, Math.sin].flatMap((part) => turns.map((turn) => part(2 * Math.PI * turn))),
  );
  return { shape, components: 2 * sets.length, values };
}
const complexIn = (field: string, index = 0): Complex => [
  load(field, [], 2 * index),
  load(field, [], 2 * index + 1),
];

/** A batch of lines is at least this wide, which repays finding a row and its twiddles. */
const NARROWEST = 48;

/**
 * Builds the kernels of fast Fourier transforms of a complex matrix of any size. Each pass reads one of two pairs of
 * arrays and writes the other, under whatever shape suits it.
 *
 * The lines to be transformed are laid side by side in batches, one batch after another. A batch fits a near cache
 * and stays with one thread through all passes, so that data move between cores only when the axis changes.
 */
export class Transforms {
  /** The arrays that the kernels need, each as long as it has to be. */
  readonly arrays: Record<string, Field> = {};
  /** Which pair holds the matrix. */
  side = 0;
  /** How it lies there: the batches, the length of a line, and the lines in a batch. The last ones may be spare. */
  batches: readonly number[];
  /** The axis along which the lines run. */
  private axis = 0;
  private isBatched = false;

  /** The matrix starts in C order. */
  constructor(private readonly size: readonly number[]) {
    this.batches = [1, ...size];
  }

  /** The matrix, for a kernel that has `fields(shape)`. */
  read(offset: readonly number[] = []): Complex {
    return [load(`real ${this.side}`, offset), load(`imaginary ${this.side}`, offset)];
  }

  fields(field: Field, side = this.side): Record<string, Field> {
    return { [`real ${side}`]: field, [`imaginary ${side}`]: field };
  }

  /** A kernel that replaces the matrix. */
  write(
    shape: readonly number[],
    value: Complex,
    fields: Kernel["fields"],
    indices?: Kernel["indices"],
  ): Kernel {
    this.side = 1 - this.side;
    const target = this.fields({ shape });
    const size = sizeOf(shape);
    for (const name of Object.keys(target))
      this.arrays[name] = { shape: [Math.max(size, this.arrays[name]?.shape[0] ?? 0)] };
    const stores = Object.keys(target).map((field, part) => ({ field, value: value[part] }));
    return { shape, fields: { ...fields, ...target }, indices, stores };
  }

  /** What a kernel of this shape needs to read the matrix, given the row and column for each of its points. */
  pick(
    shape: readonly number[],
    entryAt: (point: number) => readonly number[],
  ): Pick<Kernel, "fields" | "indices"> & { value: Complex } {
    const { axis } = this;
    const [, length, width] = this.batches;
    const from = Int32Array.from({ length: sizeOf(shape) }, (_, point) => {
      const entry = entryAt(point);
      const line = entry[1 - axis];
      return (Math.floor(line / width) * length + entry[axis]) * width + (line % width);
    });
    const fields = this.fields({ shape: this.batches });
    const [real, imaginary] = Object.keys(fields).map((name) => gather(name, "from"));
    return { fields, indices: { from }, value: [real, imaginary] };
  }

  /** Transforms along an axis. `sign` is that of the exponent. Nothing is scaled. */
  along(axis: number, sign: 1 | -1): Kernel[] {
    const regrouping = this.isBatched && axis === this.axis ? [] : [this.regroup(axis)];
    return [...regrouping, ...this.down(this.size[axis], sign)];
  }

  private regroup(axis: number): Kernel {
    const length = this.size[axis];
    const lines = this.size[1 - axis];
    const count = 2 ** Math.max(0, Math.floor(Math.log2(lines / NARROWEST)));
    const width = Math.ceil(lines / count);
    const batches = [count, length, width];
    const { value, fields, indices } = this.pick(batches, (point) => {
      const line = Math.min(lines - 1, Math.floor(point / (length * width)) * width + (point % width));
      const place = Math.floor(point / width) % length;
      return axis ? [line, place] : [place, line];
    });
    Object.assign(this, { batches, axis, isBatched: true });
    return this.write(batches, value, fields, indices);
  }

  /** Transforms every line by Stockham's passes, which need no reordering and run across a batch. */
  private down(n: number, sign: 1 | -1): Kernel[] {
    const [count, , width] = this.batches;
    let done = 1;
    const passes = radicesOf(n)?.map((radix) => {
      const length = done * radix;
      const rest = (n / length) * width;
      const angles = integers(0, radix - 1).map((q) =>
        integers(0, length).map((k) => (sign * (((q + 1) * k) % length)) / length),
      );
      const fields = {
        ...this.fields({ shape: [count, 1, done, radix, rest] }),
        twiddles: onCircle([1, radix, done, 1, 1], angles),
      };
      const terms = integers(0, radix).map((q) =>
        q ? times(this.read([0, 0, 0, q]), complexIn("twiddles", q - 1)) : this.read(),
      );
      const [real, imaginary] = [0, 1].map((part) => add(...terms.map((term) => term[part])));
      const pass = this.write([count, radix, done, 1, rest], [real, imaginary], fields);
      done = length;
      return pass;
    });
    return passes ?? this.byConvolution(n, sign);
  }

  /** Bluestein's method: a transform of any length is a convolution with a chirp, which may be made longer. */
  private byConvolution(n: number, sign: 1 | -1): Kernel[] {
    const [count, , width] = this.batches;
    let long = 2 * n - 1;
    while (!radicesOf(long)?.every((radix) => radix <= LARGEST_COMPOSITE)) long++;
    const angles = integers(0, long).map((j) => (sign * ((j * j) % (2 * n))) / (2 * n));
    const chirp = onCircle([1, long, 1], [angles]);
    // The filter is the chirp's conjugate, and is even, so its spectrum is a sum of cosines.
    const cosines = integers(0, long).map((k) => Math.cos((2 * Math.PI * k) / long));
    const spectrum = [1, -1].flatMap((conjugate, part) => {
      const filter = integers(0, n).map(
        (j) => ((j ? 2 : 1) * conjugate * (chirp.values as number[])[part * long + j]) / long,
      );
      return integers(0, long).map((k) =>
        filter.reduce((sum, value, j) => sum + value * cosines[(j * k) % long], 0),
      );
    });
    const zero = { lower: [constant(0)], upper: [constant(0)] };
    const scale = (from: number, to: number, factor: Field): Kernel =>
      this.write([count, to, width], times(this.read(), complexIn("factor")), {
        ...this.fields({ shape: [count, from, width], ghosts: [undefined, zero] }),
        factor,
      });
    return [
      scale(n, long, chirp),
      ...this.down(long, -1),
      scale(long, long, { shape: [1, long, 1], components: 2, values: spectrum }),
      ...this.down(long, 1),
      scale(long, n, chirp),
    ];
  }
}
