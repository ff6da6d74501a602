import { InputError, type FileContent, type Path, type PointList, type SurveyPlan } from "@hjkit/contracts";
import { brief, describe, entriesOf, isMapping } from "@hjkit/contracts/internal";
import { columnsIn } from "../../arrays/tables.js";
import type { Frame } from "../../kind.js";

/** Why a coordinate cannot be one of a point, if it cannot. On a periodic axis any finite one can. */
function faultOf(x: number, { name, lower, upper, boundary }: Frame["axes"][number]): string | undefined {
  if (!Number.isFinite(x)) return `${name} is ${x}`;
  const slack = 4 * Number.EPSILON * Math.max(Math.abs(lower), Math.abs(upper));
  if (boundary === "periodic" || (x >= lower - slack && x <= upper + slack)) return undefined;
  return `${name} = ${brief(x)} is outside the domain [${brief(lower)}, ${brief(upper)}]`;
}

function readRow(value: unknown, path: Path, names: readonly string[], { reader }: Frame): number[] {
  const entries = ArrayBuffer.isView(value) ? [...(value as Float64Array)] : value;
  if (!Array.isArray(entries) || entries.length !== names.length)
    throw new InputError(`expected [${names.join(", ")}], found ${describe(value)}`, { path });
  return entries.map((entry, k) => (Number.isFinite(entry) ? entry : reader.number(entry, [...path, k])));
}

export function readPoint(value: unknown, path: Path, frame: Frame): number[] {
  const { axes } = frame;
  const point = readRow(
    value,
    path,
    axes.map(({ name }) => name),
    frame,
  );
  axes.forEach((axis, k) => {
    const fault = faultOf(point[k], axis);
    if (fault) throw new InputError(fault, { path: [...path, k] });
  });
  return point;
}

/** Points are known by their rows, and picks count alike. What in a table says otherwise, if anything does. */
function misreadingOf({ arrays }: FileContent, noun: string): string | undefined {
  for (const array of arrays) {
    const names = [array.name, ...(array.aliases ?? [])].map((name) => name.toLowerCase());
    if (names.some((name) => /^(n\/?a|null|none)$/.test(name)))
      return "starts with a row of missing values; remove it, or fill it in";
    if (!noun && names.some((name) => /^weights?$/.test(name)))
      return "has weights, and picks cannot be weighted";
    const stray =
      noun && names.includes(noun) && "values" in array ? array.values.findIndex((id, i) => id !== i) : -1;
    if (stray >= 0)
      return `numbers its ${noun}s otherwise than by their rows, from 0: see row ${stray + 1} of the data; renumber them, or rename that column`;
  }
  return undefined;
}

/** A key that holds a list of rows, or a table with these columns. */
function readRows(key: string, names: readonly string[], frame: Frame): PointList {
  const value = frame.keys.get(key);
  const wanted = `a list of [${names.join(", ")}], or { file: ... }`;
  if (value === undefined) throw new InputError(`the key "${key}" is missing`, { path: [] });
  if (Array.isArray(value)) {
    if (!value.length) throw new InputError(`expected ${wanted}, found an empty list`, { path: [key] });
    const points = value.map((entry, i) => readRow(entry, [key, i], names, frame));
    return { points, fault: (index, cause) => new InputError(cause, { path: [key, index] }) };
  }
  const entries = entriesOf(value, [key], wanted, ["file", "bytes", "content"]);
  const file = entries.get("file");
  const content = entries.get("content");
  const path = [key, "file"];
  if (typeof file !== "string") throw new InputError(`expected ${wanted}`, { path: [key] });
  if (!isMapping(content))
    throw new InputError(`${file} has not been loaded; give its content as "bytes", or use loadFiles`, {
      path,
    });
  const columns = columnsIn(content as unknown as FileContent, names, file, path);
  const noun = key === "observed" ? "" : key.slice(0, -1);
  const misreading = misreadingOf(content as unknown as FileContent, noun);
  if (misreading) throw new InputError(`${file} ${misreading}`, { path });
  return {
    points: Array.from(columns[0], (_, i) => columns.map((column) => column[i])),
    fault: (index, cause) =>
      new InputError(`${file}, row ${index + 1} of the data${noun && ` (${noun} ${index})`}: ${cause}`, {
        path,
      }),
  };
}

function readPoints(key: string, frame: Frame): PointList {
  const { axes } = frame;
  const list = readRows(
    key,
    axes.map(({ name }) => name),
    frame,
  );
  list.points.forEach((point, i) => {
    const fault = axes.map((axis, k) => faultOf(point[k], axis)).find(Boolean);
    if (fault) throw list.fault(i, fault);
  });
  return list;
}

function readPicks(counts: { shot: number; receiver: number }, frame: Frame): SurveyPlan["observed"] {
  const { points, fault } = readRows("observed", ["shot", "receiver", "time"], frame);
  points.forEach((row, i) => {
    Object.entries(counts).forEach(([name, count], k) => {
      if (!(Number.isInteger(row[k]) && row[k] >= 0 && row[k] < count))
        throw fault(i, `there is no ${name} ${row[k]}; they are counted from 0 to ${count - 1}`);
    });
    if (!(row[2] >= 0 && row[2] < Infinity))
      throw fault(i, `the time is ${row[2]}; leave the row out if there is no pick`);
  });
  const [shot, receiver, time] = [0, 1, 2].map((k) => Float64Array.from(points, (row) => row[k]));
  return { shot, receiver, time };
}

/** The keys `shots`, `receivers` and `observed`, if there are any. */
export function readSurvey(frame: Frame): SurveyPlan | undefined {
  const { keys } = frame;
  if (!["shots", "receivers", "observed"].some((key) => keys.has(key))) return undefined;
  if (keys.has("exact"))
    throw new InputError("a survey has no one solution to compare with this", {
      path: ["exact"],
      isKey: true,
    });
  const shots = readPoints("shots", frame);
  const receivers = readPoints("receivers", frame);
  const counts = { shot: shots.points.length, receiver: receivers.points.length };
  return { shots, receivers, ...(keys.has("observed") && { observed: readPicks(counts, frame) }) };
}
