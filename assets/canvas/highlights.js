// The vertices and edges that a presenter has clicked, to point them out to the room.

/** @import {Vertex} from "./types.js" */
/** @import {Picture} from "./stage.js" */
import { along, distance } from "./geometry.js";
import { line, outline, stroke } from "./glyphs.js";

const keyOf = (/** @type {Vertex[]} */ ends) => JSON.stringify(ends.map(({ name }) => name).sort());

export class Highlights {
  /** @type {Set<string>} */
  keys = new Set();

  /** @param {Vertex[] | null} ends A vertex, or the ends of an edge. With neither, all are cleared. */
  toggle(ends) {
    if (!ends) this.keys.clear();
    else if (!this.keys.delete(keyOf(ends))) this.keys.add(keyOf(ends));
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Picture} picture
   */
  paint(context, { vertices, edges, at, radius, theme }) {
    if (!this.keys.size) return;
    const [colour, width] = [theme.colour("set"), Math.max(0.55 * radius, 7)];
    context.globalAlpha = 0.55;
    for (const [u, v] of edges.filter((ends) => this.keys.has(keyOf(ends.map((end) => vertices[end]))))) {
      const clear = Math.min((radius + width / 2) / distance(at[u], at[v]), 0.5);
      line(context, along(at[u], at[v], clear), along(at[v], at[u], clear), colour, width);
    }
    vertices.forEach((vertex, v) => {
      if (this.keys.has(keyOf([vertex]))) stroke(context, outline(at[v], radius + width / 2 + 1), colour, width);
    });
    context.globalAlpha = 1;
  }
}
