// All the numbers of the vertex or edge that is pointed at or touched, whatever layers are on.

/** @import {Point} from "./types.js" */
/** @import {Stage} from "./stage.js" */
import { along, clamp } from "./geometry.js";
import { joinPairs, showOnPartner } from "./pairs.js";
import { edgeKey, markOf } from "./scene.js";

const GAP_PX = 10;

export class Tooltip {
  /** The name of the vertex that it is about, or the names of an edge's ends. */
  names = /** @type {string[]} */ ([]);

  /** @param {Stage} stage */
  constructor(stage) {
    this.stage = stage;
    this.box = document.createElement("div");
    this.box.className = "numbers";
    this.box.hidden = true;
    const { element } = stage;
    joinPairs(stage);
    element.append(this.box);
    element.addEventListener("pointermove", (event) => this.hover(event));
    element.addEventListener("pointerdown", () => this.show([]));
    element.addEventListener("pointerup", (event) => this.pointAt(event));
    element.addEventListener("pointerleave", (event) => event.pointerType === "touch" || this.show([]));
    element.addEventListener("blur", () => this.show([]));
  }

  /** @param {PointerEvent} event */
  hover(event) {
    if (event.pointerType !== "touch" && !event.buttons) this.pointAt(event);
  }

  /** @param {PointerEvent} event */
  pointAt(event) {
    const { stage } = this;
    const [point, byFinger] = [stage.pointOf(event), event.pointerType === "touch"];
    const vertex = stage.vertexAt(point, byFinger);
    const ends = vertex ? [vertex] : (stage.edgeAt(point, byFinger ? 14 : 6) ?? []);
    this.show(ends.map(({ name }) => name));
  }

  /** @param {string[]} names */
  show(names) {
    if (JSON.stringify(names) === JSON.stringify(this.names)) return;
    this.names = names;
    this.update();
    showOnPartner(this.stage, names);
  }

  /** Follow the scene and the camera. */
  update() {
    const { stage, box } = this;
    const [u, v] = this.names.map((name) => stage.vertices.findIndex((vertex) => vertex.name === name));
    const isVertex = this.names.length === 1 && u >= 0;
    const isEdge = this.names.length === 2 && stage.edges.some(([a, b]) => a === u && b === v);
    const lines = isVertex ? this.ofVertex(u) : isEdge ? this.ofEdge(u, v) : [];
    box.hidden = lines.length < 2;
    if (box.hidden) return;
    box.replaceChildren(
      ...lines.map((text, i) => Object.assign(document.createElement(i ? "span" : "b"), { textContent: text })),
    );
    const first = stage.toScreen(stage.vertices[u]);
    if (isVertex) this.standBy(first, stage.radius + GAP_PX);
    else this.standBy(along(first, stage.toScreen(stage.vertices[v]), 0.5), GAP_PX);
  }

  /** @param {number} v */
  ofVertex(v) {
    const { name, cost, terminal } = this.stage.vertices[v];
    const { value, notes } = markOf(this.stage.scene, v);
    const lines = [value, ...notes.map(({ text }) => text)].filter(Boolean);
    if (cost === "inf") lines.push("undeletable");
    else if (!lines.some((text) => text.startsWith("cost "))) lines.push(`cost ${cost}`);
    if (terminal) lines.push("terminal");
    return [name, ...lines];
  }

  /**
   * @param {number} u
   * @param {number} v
   */
  ofEdge(u, v) {
    const { scene, vertices } = this.stage;
    const isHere = (/** @type {{tail: number, head: number, text: string}} */ { tail, head, text }) =>
      text && edgeKey(tail, head) === edgeKey(u, v);
    const shares = scene.arrows.filter(isHere).map(({ head, text }) => `${text} to ${vertices[head].name}`);
    const beads = scene.beads
      .filter(isHere)
      .map((bead) => (bead.along === 0.5 ? bead.text : `${bead.text} beside ${vertices[bead.tail].name}`));
    const note = scene.edgeNotes.get(edgeKey(u, v));
    return [`${vertices[u].name} – ${vertices[v].name}`, ...shares, ...beads, ...(note ? [note.text] : [])];
  }

  /**
   * Above a point, or below it where there is no room.
   * @param {Point} point
   * @param {number} gap
   */
  standBy({ x, y }, gap) {
    const { box } = this;
    const { clientWidth, clientHeight } = this.stage.element;
    const above = y - gap - box.offsetHeight;
    box.style.left = `${clamp(x - box.offsetWidth / 2, 4, clientWidth - box.offsetWidth - 4)}px`;
    box.style.top = `${Math.min(above >= 4 ? above : y + gap, clientHeight - box.offsetHeight - 4)}px`;
  }
}
