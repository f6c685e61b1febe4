// The graph as it will be once Python has carried out the edits on their way to it.
// Drawing this, and not the last answer, is what keeps a dropped vertex from snapping back.

/** @import {ViewEvent} from "../types.js" */
/** @import {Network} from "./types.js" */

export const idOf = (/** @type {string} */ name) => `v:${name}`;

/**
 * @param {Network} network
 * @param {ViewEvent[]} events
 * @returns {{nodes: Network["nodes"], edges: Network["edges"], reshaped: boolean}}
 */
export function drafted(network, events) {
  let { nodes, edges } = network;
  let reshaped = false;
  for (const event of events) {
    const [id, other] = [idOf(event.vertex), idOf(event.other)];
    const joins = (/** @type {{from: string, to: string}} */ { from, to }) =>
      (from === id && to === other) || (from === other && to === id);
    const has = (/** @type {string} */ wanted) => nodes.some((node) => node.id === wanted);
    const at = event.at && { x: Math.round(event.at[0] * network.unit), y: Math.round(-event.at[1] * network.unit) };
    if (event.type === "add" && !has(id))
      nodes = [...nodes, { id, name: event.vertex, cost: "1", terminal: false, ...at }];
    if (event.type === "move") nodes = nodes.map((node) => (node.id === id ? { ...node, ...at } : node));
    if (event.type === "disconnect") edges = edges.filter((edge) => !joins(edge));
    if (["add", "connect"].includes(event.type) && has(id) && has(other) && !edges.some(joins)) {
      edges = [...edges, { from: other, to: id }];
    }
    if (event.type === "delete") {
      nodes = nodes.filter((node) => node.id !== id);
      edges = edges.filter(({ from, to }) => from !== id && to !== id);
    }
    reshaped ||= ["add", "connect", "disconnect", "delete"].includes(event.type);
  }
  return { nodes, edges, reshaped };
}

/** The least integer that names no vertex. */
export function freshName(/** @type {Network["nodes"]} */ nodes) {
  const taken = new Set(nodes.map((node) => node.name));
  let number = taken.has("1") && !taken.has("0") ? 1 : 0;
  while (taken.has(String(number))) number++;
  return String(number);
}
