// Dragging a vertex's cost. Python has sent a frame for each stop, so no drag waits for an answer.

/** @import {ViewEvent} from "../types.js" */
import { clamp } from "./geometry.js";

/**
 * The event that moves a vertex's cost by some stops. Another vertex than the dial's is first chosen.
 * @param {ViewEvent} dial It has the `stops`, and the `place` among them of its vertex's cost.
 * @param {string} vertex
 * @param {number} notches
 * @returns {ViewEvent}
 */
export function dialCost({ stops, place, ...setCost }, vertex, notches) {
  if (vertex !== setCost.vertex) return { type: "choose", choice: "vertex", vertex, takesDial: true };
  return { ...setCost, value: stops[clamp(Math.round(place + notches), 0, stops.length - 1)] };
}

/**
 * The place of the stop to which these events move the dial's cost, or null if they do not.
 * @param {ViewEvent | null | undefined} dial
 * @param {ViewEvent[]} events
 * @returns {number | null}
 */
export function stopAfter(dial, events) {
  const last = events.findLast((event) => event.type === "cost" && event.vertex === dial?.vertex);
  const place = dial?.stops?.indexOf(last?.value) ?? -1;
  return place < 0 ? null : place;
}
