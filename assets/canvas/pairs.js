// Two figures that stand side by side: what is pointed at in one is shown in the other too.
// Vertices are matched by name, so the two may have different graphs.

/** @import {Light} from "./types.js" */
/** @import {Stage} from "./stage.js" */

/** @type {Set<Stage>} */
const stages = new Set();

/** @param {Stage} stage */
export function joinPairs(stage) {
  for (const old of stages) if (!old.element.isConnected) stages.delete(old);
  stages.add(stage);
}

/** @param {Stage} stage */
function partnerOf(stage) {
  const pairOf = (/** @type {Stage} */ { element }) => {
    const root = element.getRootNode();
    return root instanceof ShadowRoot ? root.host.closest(".pair") : null;
  };
  const pair = pairOf(stage);
  return pair && [...stages].find((other) => other !== stage && other.element.isConnected && pairOf(other) === pair);
}

/**
 * @param {Stage} stage
 * @param {Light | null} light
 */
export function lightOnPartner(stage, light) {
  const partner = partnerOf(stage);
  if (!partner) return;
  const places = new Map(partner.vertices.map(({ name }, place) => [name, place]));
  const there = (/** @type {number} */ v) => places.get(stage.vertices[v]?.name) ?? -1;
  const isLit = (/** @type {[number, number]} */ ends) =>
    light?.edges.some((edge) => edge.every((v) => ends.includes(there(v))));
  const vertices = light?.vertices.map(there).filter((v) => v >= 0) ?? [];
  const edges = partner.edges.filter(isLit);
  partner.light = light && vertices.length + edges.length ? { vertices, edges, hull: light.hull } : null;
  partner.redraw();
}

/**
 * Show the partner's numbers for a vertex or an edge, and light it there.
 * @param {Stage} stage
 * @param {string[]} names
 */
export function showOnPartner(stage, names) {
  const partner = partnerOf(stage);
  if (!partner) return;
  partner.tooltip.names = names;
  partner.tooltip.update();
  const vertices = names.map((name) => stage.vertices.findIndex((vertex) => vertex.name === name));
  const edges = /** @type {[number, number][]} */ (vertices.length === 2 ? [vertices] : []);
  lightOnPartner(stage, names.length ? { vertices, edges, hull: false } : null);
}
