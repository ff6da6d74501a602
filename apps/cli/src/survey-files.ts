import { columnsChunks, npzOf } from "@hjkit/io/internal";
import type { Survey } from "hjkit";

type Column = readonly [name: string, values: ArrayLike<number>];

/** The columns that say which pair each of these places in `time` is. */
const pairsOf = ({ receivers: { length } }: Survey, places: readonly number[]): Column[] => [
  ["shot", places.map((at) => Math.floor(at / length))],
  ["receiver", places.map((at) => at % length)],
];

function* csvOf(columns: readonly Column[]): Generator<Uint8Array> {
  for (const text of columnsChunks(columns)) yield Buffer.from(text);
}

export const timesCsv = (survey: Survey): Iterable<Uint8Array> =>
  csvOf([...pairsOf(survey, [...survey.time.keys()]), ["time", survey.time]]);

export function timesNpz({
  time,
  shots,
  receivers,
  misfit,
  gradient,
  shape,
}: Survey): AsyncIterable<Uint8Array> {
  return npzOf([
    { name: "time", values: time, shape: [shots.length, receivers.length] },
    ...(misfit === undefined ? [] : [{ name: "misfit", values: Float64Array.of(misfit), shape: [] }]),
    ...(gradient ? [{ name: "gradient", values: gradient, shape }] : []),
  ]);
}

/** A row for each point of each ray. */
export function raysCsv(survey: Survey): Iterable<Uint8Array> {
  const { rays = [], axes } = survey;
  const points = rays.flat();
  return csvOf([
    ...pairsOf(
      survey,
      rays.flatMap((ray, at) => ray.map(() => at)),
    ),
    ...axes.map(({ name }, k): Column => [name, points.map((point) => point[k])]),
  ]);
}
