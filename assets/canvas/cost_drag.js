// On a slide, dragging any vertex up or down changes its cost, and the figure follows.

/** @import {Picture} from "./stage.js" */
/** @import {Point} from "./types.js" */

/**
 * A cost after some notches. Small costs move in halves, and large ones by about a tenth.
 * @param {string} cost Such as "3/2". An undeletable vertex stays so.
 * @param {number} notches
 */
export function draggedCost(cost, notches) {
  const [top, bottom = 1] = cost.split("/").map(Number);
  const [start, steps] = [top / bottom, Math.trunc(notches / 2)];
  if (!steps || !Number.isFinite(start) || start > 1e12) return cost;
  const step = start < 4 ? 0.5 : Math.max(Math.round(start / 10), 1);
  const nearest = steps > 0 ? Math.floor(start / step) : Math.ceil(start / step);
  const value = Math.max((nearest + steps) * step, 0);
  return Number.isInteger(value) ? String(value) : `${2 * value}/2`;
}

/**
 * Write the cost in large type by the vertex, since the figure may not show costs at all.
 * @param {CanvasRenderingContext2D} context
 * @param {Picture} picture
 * @param {Point} at
 * @param {string} cost
 */
export function paintDraggedCost(context, { theme, radius, textSize, width }, at, cost) {
  const text = cost === "inf" ? "undeletable" : `cost ${cost}`;
  context.font = theme.font(1.2 * textSize, 700);
  const [across, down] = [context.measureText(text).width + textSize, 1.8 * textSize];
  const left = at.x + radius + 6 + across < width ? at.x + radius + 6 : at.x - radius - 6 - across;
  context.fillStyle = theme.colour("ink");
  context.beginPath();
  context.roundRect(left, at.y - down / 2, across, down, 8);
  context.fill();
  Object.assign(context, { fillStyle: theme.colour("paper"), textAlign: "center", textBaseline: "middle" });
  context.fillText(text, left + across / 2, at.y);
}
