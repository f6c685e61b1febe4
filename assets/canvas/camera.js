// Panning and zooming by mouse, wheel and fingers. One finger is left to scroll the page, unless
// it starts on a vertex. Some vertex always stays in sight.

/** @import {Point} from "./types.js" */
/** @import {Stage} from "./stage.js" */
import { capturePointer } from "../panel/dom.js";
import { along, clamp, distance } from "./geometry.js";

const LEAST_ZOOM = 0.4;
const MOST_SPACING_PX = 900;
const KEPT_IN_SIGHT_PX = 36;
const LEAST_PAN_PX = 5;
const RESTING_MS = 200;

export class Camera {
  /** Until the user moves the camera or the graph, a resized canvas is fitted again. */
  fitted = true;
  /** Whether a resized canvas is fitted again in any case, as on a slide. */
  refits = false;
  /** Whether the wheel scrolls the page, and zooms only with Ctrl. */
  yieldsWheel = () => false;
  /** Whether a finger on a vertex is wanted for a gesture, and so must not scroll the page. */
  holdsVertices = () => true;
  /** Where the mouse last was, while it drags the background. */
  grip = /** @type {{point: Point, moving: boolean} | null} */ (null);
  /** Where two fingers last were. */
  fingers = /** @type {Point[] | null} */ (null);

  resting = 0;

  /** @param {Stage} stage */
  constructor(stage) {
    this.stage = stage;
    this.network = stage.network;
    const { element } = stage;
    element.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    element.addEventListener("pointerdown", (event) => this.press(event));
    element.addEventListener("pointermove", (event) => this.drag(event));
    element.addEventListener("lostpointercapture", () => (this.grip = null));
    for (const type of /** @type {const} */ (["touchstart", "touchmove", "touchend", "touchcancel"])) {
      element.addEventListener(type, (event) => this.touch(event), { passive: false });
    }
  }

  /** @returns {number} Pixels for each unit of the network. */
  get scale() {
    return this.network.getScale();
  }

  /** The position and the scale at which the whole graph shows, with room for its labels. */
  get whole() {
    const { element, vertices, spacing, unit, theme } = this.stage;
    const points = vertices.length ? vertices : [{ x: 0, y: 0 }];
    const [xs, ys] = [points.map((p) => p.x), points.map((p) => p.y)];
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    // Small vertices need less room for their labels.
    const share = points.length > 80 ? 0.55 : points.length > 24 ? 0.85 : 1;
    // Large ones need more for the hulls round them.
    const forHulls = points.length <= 10 && element.clientHeight > 480 ? 14 : 0;
    const beside = clamp(element.clientWidth * 0.11, 38, 110) * share;
    const above = clamp(element.clientHeight * 0.115, theme.metric("least-margin"), 110) * share + forHulls;
    const width = Math.max(element.clientWidth - 2 * beside, 50);
    const tools = theme.metric("room-for-tools");
    const height = Math.max(element.clientHeight - 2 * above - tools, 50);
    const largest =
      (theme.metric("largest-unit") * Math.max(element.clientHeight / 560, 1)) / Math.min(spacing || unit, unit);
    const scale = Math.min(width / (right - left), height / (bottom - top), largest);
    return { position: { x: (left + right) / 2, y: (top + bottom) / 2 - tools / 2 / scale }, scale };
  }

  fit() {
    this.network.moveTo(this.whole);
    this.fitted = true;
    this.stage.restyle();
  }

  /** @param {number} factor */
  zoom(factor) {
    this.move(this.middle, this.middle, factor);
  }

  get middle() {
    return { x: this.stage.element.clientWidth / 2, y: this.stage.element.clientHeight / 2 };
  }

  /**
   * Bring what is at one point of the canvas to another, and zoom round it.
   * @param {Point} from
   * @param {Point} to
   */
  move(from, to, factor = 1) {
    const { stage, middle, scale: before } = this;
    const fitting = this.whole.scale;
    const least = Math.min(LEAST_ZOOM * fitting, before);
    const most = Math.max(MOST_SPACING_PX / (stage.spacing || stage.unit), 4 * fitting, before);
    const scale = clamp(before * factor, least, most);
    const held = stage.toWorld(from);
    const position = { x: held.x - (to.x - middle.x) / scale, y: held.y - (to.y - middle.y) / scale };
    this.network.moveTo({ position: this.withAVertexInSight(position, scale), scale });
    this.fitted = false;
    clearTimeout(this.resting);
    if (scale !== before) return stage.restyle();
    // Labels keep their places until the panning rests.
    stage.tooltip.update();
    stage.redraw();
    this.resting = window.setTimeout(() => stage.element.isConnected && stage.restyle(), RESTING_MS);
  }

  /**
   * The nearest position of the camera from which a vertex can be seen.
   * @param {Point} position
   * @param {number} scale
   */
  withAVertexInSight(position, scale) {
    const [across, down] = [this.middle.x, this.middle.y].map((half) => Math.max(half - KEPT_IN_SIGHT_PX, 0) / scale);
    const choices = this.stage.vertices.map(({ x, y }) => ({
      x: clamp(position.x, x - across, x + across),
      y: clamp(position.y, y - down, y + down),
    }));
    return choices.sort((a, b) => distance(a, position) - distance(b, position))[0] ?? position;
  }

  /** @param {WheelEvent} event */
  wheel(event) {
    if (this.yieldsWheel() && !event.ctrlKey) return;
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
    const point = this.stage.pointOf(event);
    // A pinch on a touchpad arrives as small turns of the wheel with Ctrl.
    const speed = event.ctrlKey ? 0.008 : 0.002;
    this.move(point, point, Math.exp(-clamp(pixels * speed, -0.2, 0.2)));
  }

  /** @param {PointerEvent} event */
  press(event) {
    const point = this.stage.pointOf(event);
    if (event.pointerType === "touch" || event.button !== 0 || this.stage.vertexAt(point)) return;
    this.grip = { point, moving: false };
    capturePointer(this.stage.element, event);
  }

  /** @param {PointerEvent} event */
  drag(event) {
    const point = this.stage.pointOf(event);
    if (!this.grip || (!this.grip.moving && distance(this.grip.point, point) <= LEAST_PAN_PX)) return;
    this.move(this.grip.point, point);
    this.grip = { point, moving: true };
  }

  /** @param {TouchEvent} event */
  touch(event) {
    const { stage, fingers: before } = this;
    const onCanvas = [...event.touches].filter(({ target }) => target === stage.element);
    const fingers = onCanvas.map((finger) => stage.pointOf(finger));
    this.fingers = fingers.length === 2 ? fingers : null;
    const starts = event.type === "touchstart";
    const holds = starts && fingers.length === 1 && this.holdsVertices() && stage.vertexAt(fingers[0], true);
    if ((holds || this.fingers) && event.cancelable) event.preventDefault();
    if (event.type !== "touchmove" || !before || !this.fingers) return;
    const [from, to] = [before, fingers].map(([a, b]) => along(a, b, 0.5));
    const [apartBefore, apart] = [before, fingers].map(([a, b]) => Math.max(distance(a, b), 1));
    this.move(from, to, apart / apartBefore);
  }
}
