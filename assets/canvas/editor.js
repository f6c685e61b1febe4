// Editing with the pointer: add, connect, move, erase and select.

/** @import {OwnTool, Send, ViewEvent} from "../types.js" */
/** @import {Point, Vertex} from "./types.js" */
/** @import {Picture, Stage} from "./stage.js" */
import { capturePointer } from "../panel/dom.js";
import { draggedCost, paintDraggedCost } from "./cost_drag.js";
import { freshName } from "./draft.js";
import { clamp, distance } from "./geometry.js";
import { awaitedMarks, clickWith, dialled, notchesBetween } from "./gestures.js";
import { line, outline, stroke } from "./glyphs.js";
import { Highlights } from "./highlights.js";
import { EMPTY_SCENE } from "./scene.js";

const CLICK_PX = 5;
const TAP_PX = 10;

/** A dragged vertex stays this far inside the canvas. */
const MARGIN_PX = 12;

/**
 * @typedef {object} Gesture
 * @property {Point} start
 * @property {Point} now
 * @property {Vertex | null} vertex
 * @property {boolean} moving
 * @property {boolean} dragged
 * @property {string} [sentCost] The cost that a drag on a slide has last asked for.
 * @property {boolean} [scrolls] Whether it can only be a tap, because a swipe belongs to the page.
 */

export class Editor {
  tool = "";
  editable = false;
  /** What the tool "own" does. */
  own = /** @type {OwnTool | null} */ (null);
  /** The frame on show, without the edits on their way. */
  scene = EMPTY_SCENE;
  /** The place of the vertex that the keyboard is at, or −1. */
  cursor = -1;
  /** The names of the selected vertex, or of the selected edge's two ends. */
  selected = /** @type {string[]} */ ([]);
  /** @type {Gesture | null} */
  gesture = null;
  /** Whether the figure stands in a page of text, where a finger drags only after a tap on the figure. */
  inText = false;
  /** On a slide, a click that the view's own tool has no use for highlights, and a drag changes a cost. */
  presenting = false;
  highlights = new Highlights();
  /** Whether Python has answered every event of this view. */
  settled = true;
  /** The clicks with the view's own tool that Python has not answered yet. */
  awaited = /** @type {ViewEvent[]} */ ([]);
  /** Takes a click on a vertex as the answer to a question, and says whether it was one. */
  answer = (/** @type {string} */ _name) => false;
  /** Hears of a click that selects a vertex or an edge. */
  selects = () => {};

  /** Takes the drag of a vertex, for a tool that lifts. */
  lift = (/** @type {number} */ _notches, /** @type {boolean} */ _done) => {};

  /**
   * @param {Stage} stage
   * @param {Send} send
   * @param {() => void} changed Called when the selection or the dragged vertex changes.
   */
  constructor(stage, send, changed) {
    this.stage = stage;
    this.send = send;
    /** Names vertices as the canvas has them, which Python translates if a rename is still on its way. */
    this.sendAsDrawn = (/** @type {ViewEvent} */ event) => send({ ...event, drawn: true });
    this.changed = changed;
    const { element } = stage;
    element.addEventListener("pointerdown", (event) => this.press(event));
    element.addEventListener("pointermove", (event) => this.drag(event));
    element.addEventListener("pointerup", (event) => this.release(event));
    element.addEventListener("pointercancel", () => {
      element.classList.remove("tapped");
      this.abandon();
    });
    element.addEventListener("blur", () => element.classList.remove("tapped"));
    stage.camera.holdsVertices = () => !this.awaitsTap && this.takesDrags;
    stage.overlay = (context, picture) => this.paint(context, picture);
  }

  get takesDrags() {
    return this.editable || (this.tool === "own" && Boolean(this.own?.dial || this.own?.lifts));
  }

  get awaitsTap() {
    return this.inText && !this.stage.element.classList.contains("tapped");
  }

  /** Keep hold of the dragged vertex if it has been renamed. Call before the stage gets the new vertices. */
  followRename(/** @type {Vertex[]} */ vertices) {
    const { gesture, stage } = this;
    const held = gesture?.vertex;
    if (!held || vertices.length !== stage.vertices.length || vertices.some(({ name }) => name === held.name)) return;
    gesture.vertex = vertices[stage.vertices.findIndex(({ name }) => name === held.name)] ?? null;
  }

  /** The cost to which the held vertex is being dragged on a slide, or null. */
  get draggedCost() {
    const { gesture } = this;
    const dragsCosts = this.presenting && this.editable && this.tool === "own" && !this.own?.dial && !this.own?.lifts;
    if (!dragsCosts || !gesture?.vertex || !gesture.dragged) return null;
    return draggedCost(gesture.vertex.cost, notchesBetween(gesture.start, gesture.now));
  }

  /** Ask for the dragged cost, unless that is done. */
  sendCost() {
    const { gesture, draggedCost: value } = this;
    if (!gesture?.vertex || value === null || value === (gesture.sentCost ?? gesture.vertex.cost)) return;
    gesture.sentCost = value;
    this.sendAsDrawn({ type: "cost", vertex: gesture.vertex.name, value });
  }

  /** @returns {ViewEvent[]} The move that is under way, if any. */
  get underWay() {
    const { gesture } = this;
    if (!gesture?.vertex || !gesture.moving || !gesture.dragged) return [];
    if (this.tool === "own" && this.own?.dial) {
      const notches = notchesBetween(gesture.start, gesture.now);
      return [dialled(this.own.dial, this.stage, this.scene, gesture.vertex.name, notches)];
    }
    if (!this.editable || this.lifting || this.draggedCost !== null) return [];
    const from = this.stage.toScreen(gesture.vertex);
    const { clientWidth, clientHeight } = this.stage.element;
    const to = {
      x: clamp(from.x + gesture.now.x - gesture.start.x, MARGIN_PX, clientWidth - MARGIN_PX),
      y: clamp(from.y + gesture.now.y - gesture.start.y, MARGIN_PX, clientHeight - MARGIN_PX),
    };
    return [{ type: "move", vertex: gesture.vertex.name, at: this.layoutPoint(to) }];
  }

  /** Whether a vertex is being dragged in place of the frame's slider. */
  get lifting() {
    return this.tool === "own" && Boolean(this.own?.lifts && this.gesture?.vertex && this.gesture.dragged);
  }

  /** @param {string[]} names */
  select(names) {
    this.selected = names;
    this.gesture = null;
    this.changed();
  }

  /** Forget the gesture that is under way: the page scrolls, or a second finger has come. */
  abandon() {
    if (this.lifting) this.lift(0, true);
    if (this.gesture) this.select(this.selected);
  }

  removeSelected() {
    const [vertex, other] = this.selected;
    this.select([]);
    if (vertex !== undefined)
      this.send(other === undefined ? { type: "delete", vertex } : { type: "disconnect", vertex, other });
  }

  /** @param {Point} point */
  layoutPoint(point) {
    const { x, y } = this.stage.toWorld(point);
    return [Math.round(x) / this.stage.unit, -Math.round(y) / this.stage.unit];
  }

  /** @param {PointerEvent} event */
  press(event) {
    if (!event.isPrimary) return this.abandon();
    if (event.button !== 0) return;
    this.cursor = -1;
    const start = this.stage.pointOf(event);
    const vertex = this.stage.vertexAt(start, event.pointerType === "touch");
    this.gesture = { start, now: start, vertex, moving: this.tool !== "draw" || event.shiftKey, dragged: false };
    this.gesture.scrolls = event.pointerType === "touch" && this.awaitsTap;
    if (vertex) capturePointer(this.stage.element, event);
  }

  /** @param {PointerEvent} event */
  drag(event) {
    const { gesture, stage } = this;
    const now = stage.pointOf(event);
    if (!gesture) {
      const vertex = stage.vertexAt(now);
      stage.element.style.cursor = vertex ? "pointer" : this.tool === "draw" ? "crosshair" : "";
      return;
    }
    gesture.now = now;
    gesture.dragged ||= distance(gesture.start, now) > (event.pointerType === "touch" ? TAP_PX : CLICK_PX);
    if (gesture.scrolls && gesture.dragged) gesture.vertex = null;
    if (this.settled) this.sendCost();
    if (this.lifting) this.lift(notchesBetween(gesture.start, now), false);
    else if (gesture.vertex && gesture.moving) this.changed();
    else stage.redraw();
  }

  /** @param {PointerEvent} event */
  release(event) {
    const { gesture } = this;
    if (!gesture) return;
    this.drag(event);
    if (this.lifting) this.lift(notchesBetween(gesture.start, gesture.now), true);
    this.sendCost();
    const [move] = this.underWay;
    this.gesture = null;
    if (gesture.scrolls && !gesture.dragged) this.stage.element.classList.add("tapped");
    if (move) this.sendAsDrawn(move);
    else if (!gesture.dragged) this.click(gesture);
    else if (gesture.vertex && !gesture.moving) this.connect(gesture.vertex, gesture.now);
    this.stage.redraw();
  }

  /** @param {Gesture} gesture */
  click({ vertex, start }) {
    if ((vertex && this.answer(vertex.name)) || !this.tool) return;
    if (this.tool === "own" && this.own) {
      const isUsed = clickWith(this.own, this.stage, start, vertex, this.sendAsDrawn);
      if (!isUsed && this.presenting) this.highlights.toggle(vertex ? [vertex] : this.stage.edgeAt(start, 12));
      return;
    }
    const names = (vertex ? [vertex] : (this.stage.edgeAt(start) ?? [])).map(({ name }) => name);
    const adding = !names.length && this.tool === "draw" && !this.selected.length;
    if (names.length) this.selects();
    this.select(names);
    if (this.tool === "erase") this.removeSelected();
    if (adding) this.add(start);
  }

  /** The pointer's work by keyboard: N and P choose a vertex, Enter clicks it, ↑ and ↓ turn its value. */
  key(/** @type {string} */ key) {
    const { stage, own } = this;
    const [vertex, count] = [stage.vertices[this.cursor], stage.vertices.length];
    const notches = { arrowup: 1, arrowdown: -1 }[key];
    if (count && key === "n") this.cursor = (this.cursor + 1) % count;
    else if (count && key === "p") this.cursor = this.cursor > 0 ? this.cursor - 1 : count - 1;
    else if (vertex && key === "enter") {
      const start = stage.toScreen(vertex);
      this.click({ start, now: start, vertex, moving: false, dragged: false });
    } else if (vertex && notches && this.tool === "own" && own?.dial) {
      this.send(dialled(own.dial, stage, stage.scene, vertex.name, notches));
    } else return false;
    stage.tooltip.show([stage.vertices[this.cursor].name]);
    this.changed();
    stage.redraw();
    return true;
  }

  /**
   * Join a vertex to the one at `point`, or to a new one there.
   * @param {Vertex} from
   * @param {Point} point
   */
  connect(from, point) {
    const { clientWidth, clientHeight } = this.stage.element;
    const to = this.stage.vertexAt(point);
    if (to && to.name !== from.name) this.sendAsDrawn({ type: "connect", vertex: to.name, other: from.name });
    else if (!to && point.x > 0 && point.y > 0 && point.x < clientWidth && point.y < clientHeight) {
      this.add(point, { other: from.name });
    }
  }

  /** @param {Point} point */
  add(point, joined = {}) {
    this.sendAsDrawn({ type: "add", vertex: freshName(this.stage.vertices), at: this.layoutPoint(point), ...joined });
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Picture} picture
   */
  paint(context, picture) {
    const { vertices, at, radius, theme } = picture;
    this.highlights.paint(context, picture);
    const { gesture, draggedCost: cost } = this;
    if (gesture?.vertex && cost !== null) paintDraggedCost(context, picture, this.stage.toScreen(gesture.vertex), cost);
    const colour = theme.colour("y");
    context.setLineDash([5, 5]);
    if (gesture?.vertex && gesture.dragged && !gesture.moving) {
      line(context, this.stage.toScreen(gesture.vertex), gesture.now, colour, 2.5);
    }
    const spotsOf = (/** @type {string[]} */ names) => at.filter((_, v) => names.includes(vertices[v].name));
    for (const [spot, other] of awaitedMarks(this.awaited).map(spotsOf)) {
      if (other) line(context, spot, other, theme.colour("x"), 5);
      else if (spot) stroke(context, outline(spot, radius * 1.2 + 3), theme.colour("x"), 5);
    }
    const ends = spotsOf(this.selected);
    const ring = (/** @type {Point} */ centre) => stroke(context, outline(centre, radius * 1.3 + 4), colour, 2.5);
    if (ends.length === 1) ring(ends[0]);
    if (at[this.cursor]) ring(at[this.cursor]);
    context.setLineDash([]);
    context.globalAlpha = 0.4;
    if (ends.length === 2) line(context, ends[0], ends[1], colour, 10);
  }
}
