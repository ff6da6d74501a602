// Pictures in space. This file and three.js are loaded when the first of them is wanted.
import {
  AmbientLight,
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  DirectionalLight,
  DoubleSide,
} from "three";
import {
  LinearFilter,
  MathUtils,
  Mesh,
  MeshBasicMaterial,
  MeshPhongMaterial,
  PerspectiveCamera,
} from "three";
import { Raycaster, Scene, SRGBColorSpace, Vector2, Vector3, WebGLRenderer } from "three";
import type { Extent, SolidScene } from "../engine/messages.js";
import { drawLabels, drawWalls } from "./cage.js";
import { aspectOf, mark, shareOf, unwrapped, valueAt, write } from "./frame.js";
import type { Drawn, Extras, Point, Sheet } from "./frame.js";
import type { Orbit } from "./orbit.js";
import { paletteFor, SHADES } from "./palette.js";

const FIELD_OF_VIEW = 22;
const LABEL_ROOM = 34;
const GRAPH_HEIGHT = 0.55;

/** One renderer serves all pictures, since a page gets few of them. */
let renderer: WebGLRenderer | undefined;
const shades = new DataTexture(new Uint8Array(4 * SHADES), 1, SHADES);
Object.assign(shades, { colorSpace: SRGBColorSpace, magFilter: LinearFilter });
const finish = { side: DoubleSide, shininess: 40, specular: 0x1c1c1c };
const MATERIALS = {
  graph: new MeshPhongMaterial({ ...finish, map: shades, polygonOffset: true, polygonOffsetFactor: 1 }),
  zero: new MeshPhongMaterial({ ...finish, color: 0xf08a3c }),
  edges: new MeshBasicMaterial({ color: 0, wireframe: true, transparent: true, opacity: 0.16 }),
};

/** The sides of the box, of which the longest is 1. Axes in space share one scale unless that makes a sliver. */
function sidesOf(axes: readonly Extent[]): number[] {
  const lengths = axes.length === 2 ? [1, aspectOf(axes)] : axes.map(({ lower, upper }) => upper - lower);
  const sides = lengths.map((length) => length / Math.max(...lengths));
  return axes.length === 2
    ? [...sides, GRAPH_HEIGHT]
    : sides.map((side) => (side < 0.2 ? 0.7 : Math.max(side, 0.5)));
}

function geometryOf(
  { vertices, faces }: SolidScene,
  axes: readonly Extent[],
  sides: readonly number[],
): BufferGeometry {
  const positions = new Float32Array(vertices.length);
  const places = new Float32Array((2 * vertices.length) / 3);
  for (let i = 0; i < vertices.length; i++) {
    const share = Number.isFinite(vertices[i]) ? shareOf(axes[i % 3], vertices[i]) : 0;
    positions[i] = (share - 0.5) * sides[i % 3];
    if (i % 3 === 2) places[(2 * (i + 1)) / 3 - 1] = share;
  }
  const geometry = new BufferGeometry()
    .setIndex(new BufferAttribute(faces, 1))
    .setAttribute("position", new BufferAttribute(positions, 3))
    .setAttribute("uv", new BufferAttribute(places, 2));
  geometry.computeVertexNormals();
  return geometry;
}

function cameraFor(
  { width, height }: Sheet,
  { azimuth, elevation, zoom }: Orbit,
  radius: number,
): PerspectiveCamera {
  const camera = new PerspectiveCamera(FIELD_OF_VIEW, width / height, 1, 20);
  const distance = radius / Math.sin(MathUtils.degToRad(FIELD_OF_VIEW / 2));
  const [turn, rise] = [azimuth, elevation].map(MathUtils.degToRad);
  camera.position.set(Math.cos(turn) * Math.cos(rise), Math.sin(turn) * Math.cos(rise), Math.sin(rise));
  camera.position.multiplyScalar(distance);
  camera.up.set(0, 0, 1);
  camera.lookAt(0, 0, -0.06 * radius);
  camera.zoom = (zoom * Math.min(height - LABEL_ROOM, width - 1.6 * LABEL_ROOM)) / height;
  camera.updateProjectionMatrix();
  camera.updateMatrixWorld();
  return camera;
}

/** @returns whether the browser could. */
function render(sheet: Sheet, camera: PerspectiveCamera, meshes: readonly Mesh[]): boolean {
  try {
    renderer ??= new WebGLRenderer({ alpha: true, antialias: true });
  } catch {
    return false;
  }
  const light = new DirectionalLight(0xffffff, 2.1);
  light.position.copy(camera.localToWorld(new Vector3(-2.5, 3, 0)));
  const { width, height } = sheet.pen.canvas;
  if (renderer.domElement.width !== width || renderer.domElement.height !== height)
    renderer.setSize(width, height, false);
  renderer.render(new Scene().add(new AmbientLight(0xffffff, 1.15), light, ...meshes), camera);
  sheet.pen.drawImage(renderer.domElement, 0, 0, sheet.width, sheet.height);
  return true;
}

/** A field's graph or its zero level, in a box with axes. */
export function drawSolid(sheet: Sheet, scene: SolidScene, extras: Extras, orbit: Orbit): Drawn {
  const { width, height, ink } = sheet;
  const { field, range, probe, path = [], value } = extras;
  const isGraph = scene.axes.length === 2;
  const axes = isGraph ? [...scene.axes, { name: field, lower: range[0], upper: range[1] }] : scene.axes;
  const sides = sidesOf(scene.axes);
  const camera = cameraFor(sheet, orbit, Math.hypot(...sides) / 2);
  function onSheet(point: Point): Point {
    const { x, y } = new Vector3(
      ...axes.map((axis, k) => (shareOf(axis, point[k]) - 0.5) * sides[k]),
    ).project(camera);
    return [((1 + x) * width) / 2, ((1 - y) * height) / 2];
  }
  const cage = { axes, onSheet, facing: camera.position.toArray().map((at) => at > 0) };
  drawWalls(sheet, cage);

  if (isGraph) {
    shades.image.data?.set(paletteFor(range, extras.meaning).colours);
    shades.needsUpdate = true;
  }
  const geometry = geometryOf(scene, axes, sides);
  const mesh = new Mesh(geometry, isGraph ? MATERIALS.graph : MATERIALS.zero);
  const isDrawn = render(sheet, camera, scene.isMesh ? [mesh, new Mesh(geometry, MATERIALS.edges)] : [mesh]);
  geometry.dispose();
  const remark = !isDrawn
    ? "This view needs WebGL 2. Try the colour map."
    : scene.faces.length
      ? ""
      : `${field} is nowhere zero here.`;
  write(sheet, remark, [width / 2, height / 2], "center", ink.text);
  drawLabels(sheet, cage);

  // Over a graph a path lies on the floor.
  const lifted = (point: Point, to = range[0]): Point => onSheet([...point, to]);
  if (probe)
    mark(
      sheet,
      lifted(probe, value),
      unwrapped(path, scene.axes).map((point) => lifted(point)),
    );
  const side = 0.9 * Math.min(width, height);
  return {
    box: { left: (width - side) / 2, top: (height - side) / 2, width: side, height: side },
    pointAt(x, y) {
      const caster = new Raycaster();
      caster.setFromCamera(new Vector2((2 * x) / width - 1, 1 - (2 * y) / height), camera);
      const hit = caster.intersectObject(mesh)[0]?.point.toArray();
      return hit && scene.axes.map((axis, k) => valueAt(axis, hit[k] / sides[k] + 0.5));
    },
  };
}
