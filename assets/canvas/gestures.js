// A view's own tool: clicks on vertices and edges, and dragging a vertex's value up or down.

/** @import {OwnTool, Send, ViewEvent} from "../types.js" */
/** @import {Point, Scene, Vertex} from "./types.js" */
/** @import {Stage} from "./stage.js" */
import { dialCost } from "./cost_dial.js";
import { clamp, distance } from "./geometry.js";
import { fillOf, markOf } from "./scene.js";

const NOTCHES = 12;
const NOTCH_PX = 11;

const placeOf = (/** @type {Vertex[]} */ vertices, /** @type {string} */ name) =>
  vertices.findIndex((vertex) => vertex.name === name);

/** @returns {number} */
const gcd = (/** @type {number} */ a, /** @type {number} */ b) => (b ? gcd(b, a % b) : a);

/** @param {number} notches */
function fraction(notches) {
  const common = gcd(notches, NOTCHES);
  return common === NOTCHES ? String(notches / NOTCHES) : `${notches / common}/${NOTCHES / common}`;
}

/**
 * The event that turns a vertex's value up by some notches from what the scene shows.
 * @param {ViewEvent} dial
 * @param {Stage} stage
 * @param {Scene} scene
 * @param {string} vertex
 * @param {number} notches
 * @returns {ViewEvent}
 */
export function dialled(dial, stage, scene, vertex, notches) {
  if (dial.stops) return dialCost(dial, vertex, notches);
  const amount = fillOf(scene, placeOf(stage.vertices, vertex));
  const to = clamp(Math.round(amount * NOTCHES + notches), 0, NOTCHES);
  return { ...dial, vertex, value: fraction(to), fill: to / NOTCHES };
}

export const notchesBetween = (/** @type {Point} */ start, /** @type {Point} */ now) => (start.y - now.y) / NOTCH_PX;

/**
 * The scene with the values that are still on their way to Python.
 * @param {Scene} scene
 * @param {Vertex[]} vertices
 * @param {ViewEvent[]} events
 */
export function withDialled(scene, vertices, events) {
  const marks = new Map(scene.marks);
  for (const { vertex, value, fill } of events.filter((event) => "fill" in event)) {
    const v = placeOf(vertices, vertex);
    const before = markOf(scene, v);
    const symbol = before.value.match(/^\w = /)?.[0] ?? "";
    marks.set(v, { ...before, slices: [{ amount: fill, tone: "x" }], value: symbol + value });
  }
  return { ...scene, marks };
}

/**
 * The vertices and edges, by name, that unanswered clicks will change. A second toggle undoes the first.
 * @param {ViewEvent[]} clicks
 * @returns {string[][]}
 */
export function awaitedMarks(clicks) {
  const marks = new Map();
  for (const { type, vertex, other, only } of clicks) {
    const names = other === undefined ? [vertex] : [vertex, other];
    const undoes = marks.delete(JSON.stringify(names)) && type === "toggle";
    if (only) marks.clear();
    if (!undoes) marks.set(JSON.stringify(names), names);
  }
  return [...marks.values()];
}

/**
 * Send the event of a click, and say whether the tool has one for that place.
 * @param {OwnTool} tool
 * @param {Stage} stage
 * @param {Point} point
 * @param {Vertex | null} vertex The vertex at that point.
 * @param {Send} send
 */
export function clickWith(tool, stage, point, vertex, send) {
  const away = (/** @type {Vertex} */ end) => distance(point, stage.toScreen(end));
  const [near, far] = stage.edgeAt(point, 12)?.sort((a, b) => away(a) - away(b)) ?? [];
  if (vertex && tool.click) send({ ...tool.click, vertex: vertex.name, clicked: true });
  else if (!vertex && near && tool.edge) send({ ...tool.edge, vertex: near.name, other: far.name, clicked: true });
  else return false;
  return true;
}
