import { Cursor } from "./gmsh-cursor.js";
import type { MeshData } from "./triangulation.js";

const LINE = 1;
const TRIANGLE = 2;
const POINT = 15;
const NODES_OF: Readonly<Record<number, number>> = { [POINT]: 1, [LINE]: 2, [TRIANGLE]: 3 };

interface Element {
  readonly tag: number;
  readonly nodes: readonly number[];
  readonly groups: readonly number[];
}

interface Content {
  readonly nodes: Map<number, readonly number[]>;
  readonly elements: Element[];
  /** The names of physical curves, and the physical groups of each curve, by their tags. */
  readonly names: Map<number, string>;
  readonly curves: Map<number, readonly number[]>;
}

type Sections = Readonly<Record<string, (file: Cursor, content: Content) => void>>;

function nodeCount(file: Cursor, type: number, tag: number): number {
  if (NODES_OF[type]) return NODES_OF[type];
  const kind = type === 3 ? "a quadrangle" : [8, 9].includes(type) ? "of second order" : `of type ${type}`;
  throw file.fault(`element ${tag} is ${kind}, and only triangles with three nodes are read`);
}

function addNode(file: Cursor, { nodes }: Content, tag: number): void {
  if (nodes.has(tag)) throw file.fault(`node ${tag} is given twice`);
  nodes.set(tag, file.list(3, "real"));
}

function PhysicalNames(file: Cursor, { names }: Content): void {
  for (let left = file.written(); left > 0; left--) {
    const dimension = file.written();
    const tag = file.written();
    const name = file.line().replace(/^"|"$/g, "");
    if (dimension === 1) names.set(tag, name);
  }
}

const VERSION_2: Sections = {
  PhysicalNames,
  Nodes(file, content) {
    for (let left = Number(file.line()); left > 0; left--) addNode(file, content, file.int());
  },
  Elements(file, { elements }) {
    for (let left = Number(file.line()); left > 0;) {
      const block = file.binary ? file.list(3, "int") : undefined;
      for (let i = 0; i < (block?.[1] ?? 1); i++, left--) {
        const tag = file.int();
        const [type, tags] = block ? [block[0], block[2]] : file.list(2, "int");
        const [group] = file.list(tags, "int");
        elements.push({
          tag,
          groups: group ? [group] : [],
          nodes: file.list(nodeCount(file, type, tag), "int"),
        });
      }
    }
  },
};

const VERSION_4: Sections = {
  PhysicalNames,
  PartitionedEntities(file) {
    throw file.fault("a partitioned mesh is not read; save it whole");
  },
  Entities(file, { curves }) {
    file.list(4, "size").forEach((count, dimension) => {
      for (let i = 0; i < count; i++) {
        const tag = file.int();
        file.list(dimension ? 6 : 3, "real");
        const groups = file.list(file.size(), "int");
        if (dimension) file.list(file.size(), "int");
        if (dimension === 1) curves.set(tag, groups);
      }
    });
  },
  Nodes(file, content) {
    for (let [blocks] = file.list(4, "size"); blocks > 0; blocks--) {
      const [dimension, , parametric] = file.list(3, "int");
      for (const tag of file.list(file.size(), "size")) {
        addNode(file, content, tag);
        file.list(parametric * dimension, "real");
      }
    }
  },
  Elements(file, { elements, curves }) {
    for (let [blocks] = file.list(4, "size"); blocks > 0; blocks--) {
      const [, entity, type] = file.list(3, "int");
      const groups = (type === LINE && curves.get(entity)) || [];
      for (let left = file.size(); left > 0; left--) {
        const tag = file.size();
        elements.push({ tag, groups, nodes: file.list(nodeCount(file, type, tag), "size") });
      }
    }
  },
};

function readContent(file: Cursor): Content {
  let name = file.nextSection();
  for (; name === "Comments"; name = file.nextSection()) file.endSection(false);
  if (name !== "MeshFormat")
    throw new RangeError("this is not a Gmsh mesh: it does not begin with $MeshFormat");
  const version = file.written();
  const binary = file.written();
  const sizeBytes = file.written();
  const sections = version === 4.1 ? VERSION_4 : version >= 2 && version < 3 ? VERSION_2 : undefined;
  if (!sections) throw file.fault(`version ${version} is not read; save the mesh as version 2.2 or 4.1`);
  if (binary) file.startBinary(sizeBytes);
  file.endSection(true);
  const content: Content = { nodes: new Map(), elements: [], names: new Map(), curves: new Map() };
  while ((name = file.nextSection())) {
    const known = Object.hasOwn(sections, name);
    if (known) sections[name](file, content);
    file.endSection(known);
  }
  return content;
}

/**
 * Reads the triangles of a Gmsh file of version 2.2 or 4.1, text or binary. Each physical curve becomes a
 * boundary under its name, or else under its number.
 * @throws RangeError
 */
export function readGmsh(bytes: Uint8Array): MeshData {
  const { nodes, elements, names } = readContent(new Cursor(bytes));
  const positions = new Map([...nodes.keys()].map((tag, i) => [tag, i]));
  const [triangles, labels]: number[][] = [[], []];
  const boundaries = new Map<string, number[]>();
  const seen = new Set<string>();
  let plane: number | undefined;
  for (const { tag, nodes: own, groups } of elements) {
    const missing = own.find((node) => !nodes.has(node));
    if (missing !== undefined)
      throw new RangeError(`element ${tag} uses node ${missing}, which is not in the file`);
    const points = own.map((node) => positions.get(node) as number);
    for (const group of own.length === 2 ? groups : []) {
      const name = names.get(Math.abs(group)) ?? String(Math.abs(group));
      (boundaries.get(name) ?? boundaries.set(name, []).get(name))?.push(...points);
    }
    // Version 2 repeats a triangle for each physical surface that it is in.
    if (own.length < 3 || seen.size === seen.add(own.toSorted().join()).size) continue;
    const [a, b, c] = own.map((node) => nodes.get(node) as number[]);
    const z = (plane ??= a[2]);
    if ([a, b, c].some((corner) => Math.abs(corner[2] - z) > 1e-6 * Math.hypot(b[0] - a[0], b[1] - a[1])))
      throw new RangeError(
        `element ${tag} leaves the plane z = ${z}, and only flat meshes in x and y are read`,
      );
    triangles.push(...points);
    labels.push(tag);
  }
  if (!triangles.length)
    throw new RangeError(
      "the file has no triangles; once a Physical Curve is set, Gmsh saves them only if they are in a Physical Surface",
    );
  return { points: [...nodes.values()].flatMap(([x, y]) => [x, y]), triangles, boundaries, labels };
}
