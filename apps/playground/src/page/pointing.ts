import type { Point } from "../draw/frame.js";

/** What the mouse, a finger and the keyboard can do to a picture. */
export interface Gestures {
  /** Whether the picture is one in space. */
  turns(): boolean;
  /** At a place on the canvas. */
  pick(place: Point): void;
  /** Moves the probe by shares of the axes. */
  nudge(by: Point): void;
  clear(): void;
  /** By degrees, and by a factor. */
  turn(azimuth: number, elevation: number, zoom: number): void;
}

const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const ZOOMS: Readonly<Record<string, number>> = { "+": 1.15, "=": 1.15, "-": 1 / 1.15 };
const DEGREES_A_PIXEL = 0.4;
const LEAST_DRAG = 4;

export function listenTo(canvas: HTMLCanvasElement, gestures: Gestures): void {
  let drag: { x: number; y: number; length: number } | undefined;
  canvas.onpointerdown = ({ clientX: x, clientY: y, pointerId, button }) => {
    if (button) return;
    drag = { x, y, length: 0 };
    canvas.setPointerCapture(pointerId);
  };
  canvas.onpointermove = ({ clientX: x, clientY: y, offsetX, offsetY }) => {
    if (!drag) return;
    const right = x - drag.x;
    const down = y - drag.y;
    drag = { x, y, length: drag.length + Math.hypot(right, down) };
    if (gestures.turns()) gestures.turn(-right * DEGREES_A_PIXEL, down * DEGREES_A_PIXEL, 1);
    else if (drag.length > LEAST_DRAG) gestures.pick([offsetX, offsetY]);
  };
  canvas.onpointerup = ({ offsetX, offsetY }) => {
    if (drag && drag.length <= LEAST_DRAG) gestures.pick([offsetX, offsetY]);
    drag = undefined;
  };
  canvas.onpointercancel = () => (drag = undefined);
  // A pinch arrives as the wheel with Ctrl. The wheel alone scrolls the page.
  canvas.onwheel = (event) => {
    if (!event.ctrlKey || !gestures.turns()) return;
    event.preventDefault();
    gestures.turn(0, 0, Math.exp(-event.deltaY / 300));
  };
  canvas.onkeydown = (event) => {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    const arrow = ARROWS[key];
    const turns = gestures.turns();
    if (arrow && turns) gestures.turn(-6 * arrow[0], -6 * arrow[1], 1);
    else if (arrow) gestures.nudge(arrow.map((unit) => unit * (shiftKey ? 0.1 : 0.01)));
    else if (ZOOMS[key] && turns) gestures.turn(0, 0, ZOOMS[key]);
    else if (key === "Enter" && turns) gestures.pick([canvas.clientWidth / 2, canvas.clientHeight / 2]);
    else if (key === "Enter") gestures.nudge([0, 0]);
    else if (key === "Escape") gestures.clear();
    else return;
    event.preventDefault();
  };
}
