import { InputError, type Sampled } from "@hjkit/contracts";
import type { IndexBox } from "@hjkit/mesh";
import { extentsOf, wholeBox } from "@hjkit/mesh/internal";
import { checkVtuAxes } from "./vtu.js";
import { fieldData, quoted, vtkFile } from "./xml.js";

/** Refuses a mesh that a .vti file cannot hold. */
export function checkVtiMesh(axes: number, uniform: boolean): void {
  checkVtuAxes(axes);
  if (!uniform) throw new InputError("a .vti file holds only an evenly spaced grid; use .vtu");
}

const isEven = (line: Float64Array): boolean =>
  line.every((at, i) => i < 2 || Math.abs((at - line[i - 1]) / (line[1] - line[0]) - 1) < 1e-6);

type Lattice = Pick<Sampled, "axes" | "shape" | "edges" | "triangles">;

const triple = (values: readonly unknown[], other: unknown): string =>
  [0, 1, 2].map((k) => values[k] ?? other).join(" ");

/** The points or cells that the piece for a block has. Pieces share the points at which they meet, and a period is closed. */
export const pieceOf = ({ axes, shape, edges }: Lattice, { from, to }: IndexBox): IndexBox => ({
  from,
  to: to.map((end, k) => end + Number(!edges && (end < shape[k] || axes[k].periodic))),
});

const extentOf = ({ edges }: Lattice, { from, to }: IndexBox): string =>
  triple(
    from.map((first, k) => `${first} ${to[k] - Number(!edges)}`),
    "0 0",
  );

/** Where a piece lies, as the attributes of an image. */
function placeOf(lattice: Lattice, piece: IndexBox): string {
  const { axes, shape, edges, triangles } = lattice;
  checkVtiMesh(axes.length, !triangles && (edges ?? axes.map(({ nodes }) => nodes)).every(isEven));
  const origin = axes.map(({ nodes }, k) => (edges?.[k] ?? nodes)[0]);
  const spacing = axes.map(({ nodes, periodic, lower, upper }, k) =>
    periodic || edges ? (upper - lower) / shape[k] : (nodes[shape[k] - 1] - nodes[0]) / (shape[k] - 1) || 1,
  );
  return ` WholeExtent="${extentOf(lattice, piece)}" Origin="${triple(origin, 0)}" Spacing="${triple(spacing, 1)}"`;
}

/** One piece of an image. The fields are arrays of this shape that start at its first point, and repeat beyond their ends. */
export function pieceChunks(
  lattice: Lattice,
  piece: IndexBox,
  { fields, shape }: Pick<Sampled, "fields" | "shape">,
): Generator<Uint8Array> {
  const place = placeOf(lattice, piece);
  const counts = extentsOf(piece);
  // In an image the first axis varies fastest.
  const sources = new Int32Array(counts.reduce((a, b) => a * b)).map((_, rest) => {
    let source = 0;
    for (let k = 0; k < counts.length; rest = Math.floor(rest / counts[k++]))
      source = source * shape[k] + ((rest % counts[k]) % shape[k]);
    return source;
  });
  function* content(): Generator<string> {
    yield `<Piece Extent="${extentOf(lattice, piece)}">\n`;
    yield* fieldData(lattice.edges ? "CellData" : "PointData", fields, sources);
    yield "</Piece>\n";
  }
  return vtkFile("ImageData", content(), place);
}

/** A VTK image, with the points and cells that `vtuChunks` gives. */
export const vtiChunks = (sampled: Sampled): Generator<Uint8Array> =>
  pieceChunks(sampled, pieceOf(sampled, wholeBox(sampled.shape)), sampled);

/** `run.pvti` has the pieces `run_0.vti`, `run_1.vti` and so on. */
export const piecePath = (path: string, index: number): string =>
  `${path.replace(/\.pvti$/i, "")}_${index}.vti`;

/** The index of an image whose blocks are in files of their own. `name` is its own, without its folder. */
export function pvtiChunks(
  lattice: Lattice,
  fields: readonly string[],
  blocks: readonly IndexBox[],
  name: string,
): Generator<Uint8Array> {
  const kind = lattice.edges ? "PCellData" : "PPointData";
  const content = [
    `<${kind} Scalars=${quoted(fields[0])}>\n`,
    ...fields.map((field) => `<PDataArray type="Float64" Name=${quoted(field)}/>\n`),
    `</${kind}>\n`,
    ...blocks.map(
      (block, i) =>
        `<Piece Extent="${extentOf(lattice, pieceOf(lattice, block))}" Source=${quoted(piecePath(name, i))}/>\n`,
    ),
  ];
  return vtkFile(
    "PImageData",
    content,
    `${placeOf(lattice, pieceOf(lattice, wholeBox(lattice.shape)))} GhostLevel="0"`,
  );
}
