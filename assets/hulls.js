// Sets as soft hulls that enclose their members and no other vertex. A chain nests.

/** @import {Hull, Point} from "./types.js" */
/** @import {Picture} from "./stage.js" */
import { convexHull, distance, distanceToSegment, nearPolygon } from "./geometry.js";

const RIM = 2.2;
const sheets = [document.createElement("canvas"), document.createElement("canvas")];

/**
 * @typedef {object} Shape
 * @property {Set<number>} members
 * @property {number} depth How many hulls nest inside this one.
 * @property {number} pad How far it reaches beyond a member's centre.
 * @property {Path2D} path
 * @property {Path2D} filled
 * @property {Hull} hull
 */

/**
 * The shapes of some hulls, innermost first.
 * @param {Picture} picture
 * @param {Hull[]} hulls
 */
export function shapesOf(picture, hulls) {
  const shapes = /** @type {Shape[]} */ ([]);
  const step = Math.max(picture.radius * 0.42, 4.5);
  for (const hull of [...hulls].sort((a, b) => a[0].length - b[0].length)) {
    const members = new Set(hull[0].filter((v) => picture.at[v]));
    const inner = shapes.filter((shape) => [...shape.members].every((v) => members.has(v)));
    // Crossing sets get different widths too, or their rims would run together.
    const meeting = shapes.filter((shape) => [...shape.members].some((v) => members.has(v)));
    const depth = Math.max(-1, ...meeting.map((shape) => shape.depth)) + 1;
    const shape = { members, depth, hull, pad: picture.radius * 1.3 + 4 + depth * step, ...body(picture, members) };
    for (const { path, filled } of inner) {
      shape.path.addPath(path);
      shape.filled.addPath(filled);
    }
    if (members.size) shapes.push(shape);
  }
  return shapes;
}

/**
 * The convex hull if no stranger is in it; otherwise tubes along the set's own edges.
 * @param {Picture} picture
 * @param {Set<number>} members
 */
function body({ at, edges, radius }, members) {
  const [path, filled] = [new Path2D(), new Path2D()];
  const polygon = convexHull([...members].map((v) => at[v]));
  const strangers = at.filter((_, v) => !members.has(v));
  const links = strangers.some((p) => nearPolygon(p, polygon, radius * 1.6))
    ? tubes(at, edges, members, strangers, radius)
    : polygon.map((p, i) => {
        filled.lineTo(p.x, p.y);
        return [p, polygon[(i + 1) % polygon.length]];
      });
  filled.closePath();
  for (const [a, b] of links) {
    path.moveTo(a.x, a.y);
    path.lineTo(b.x + 0.01, b.y);
  }
  return { path, filled };
}

/**
 * The set's edges, and the shortest clear links that make it one piece.
 * @param {Point[]} at
 * @param {[number, number][]} edges
 * @param {Set<number>} members
 * @param {Point[]} strangers
 * @param {number} radius
 */
function tubes(at, edges, members, strangers, radius) {
  const piece = new Map([...members].map((v) => [v, v]));
  const links = [...members].map((v) => [at[v], at[v]]);
  const join = (/** @type {number} */ u, /** @type {number} */ v) => {
    const [from, to] = [piece.get(u), piece.get(v) ?? v];
    if (from !== to) for (const [w, root] of piece) if (root === from) piece.set(w, to);
    links.push([at[u], at[v]]);
  };
  for (const [u, v] of edges) if (members.has(u) && members.has(v)) join(u, v);
  if (new Set(piece.values()).size > 1 && members.size <= 40) {
    const pairs = [...members].flatMap((u) => [...members].filter((v) => u < v).map((v) => [u, v]));
    const cost = (/** @type {number[]} */ [u, v]) =>
      distance(at[u], at[v]) * (strangers.some((p) => distanceToSegment(p, at[u], at[v]) < 2.5 * radius) ? 9 : 1);
    for (const [u, v] of pairs.sort((a, b) => cost(a) - cost(b))) if (piece.get(u) !== piece.get(v)) join(u, v);
  }
  return links;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Picture} picture
 */
export function paintHulls(context, picture) {
  const shapes = shapesOf(picture, picture.scene.hulls ?? []);
  const deepest = Math.max(0, ...shapes.map((shape) => shape.depth));
  for (const shape of shapes.reverse()) paintShape(context, picture, shape, deepest);
  if (picture.light?.[2]) {
    for (const shape of shapesOf(picture, [[picture.light[0], "", "set"]])) paintShape(context, picture, shape, 0);
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Picture} picture
 * @param {Shape} shape
 * @param {number} deepest
 */
function paintShape(context, picture, shape, deepest) {
  const { width, height } = context.canvas;
  const colour = picture.palette.of(shape.hull[2]);
  // Inner sets keep further from a stranger than outer ones, so the rims nest there too.
  const clearance = picture.radius * 1.25 + 3 + (deepest - shape.depth) * 4;
  const [grown] = [RIM, 0].map((grow, i) => {
    if (sheets[i].width !== width || sheets[i].height !== height) Object.assign(sheets[i], { width, height });
    const ink = /** @type {CanvasRenderingContext2D} */ (sheets[i].getContext("2d"));
    ink.reset();
    ink.setTransform(context.getTransform());
    Object.assign(ink, { fillStyle: colour, strokeStyle: colour, lineCap: "round", lineJoin: "round" });
    Object.assign(ink, { lineWidth: 2 * (shape.pad + grow) }).stroke(shape.path);
    ink.fill(shape.filled);
    picture.at.forEach((p, v) => {
      if (!shape.members.has(v)) disc(ink, p, clearance - grow, "destination-out");
    });
    for (const v of shape.members) disc(ink, picture.at[v], picture.radius + 3 + grow, "source-over");
    return ink;
  });
  // Thin out the grown shape wherever the plain one lies: what stays solid is the rim.
  grown.resetTransform();
  Object.assign(grown, { globalAlpha: 0.88, globalCompositeOperation: "destination-out" }).drawImage(sheets[1], 0, 0);
  context.drawImage(sheets[0], 0, 0, picture.width, picture.height);
}

/**
 * @param {CanvasRenderingContext2D} ink
 * @param {Point} centre
 * @param {number} radius
 * @param {GlobalCompositeOperation} mode
 */
function disc(ink, { x, y }, radius, mode) {
  ink.globalCompositeOperation = mode;
  ink.beginPath();
  ink.arc(x, y, Math.max(radius, 0), 0, 2 * Math.PI);
  ink.fill();
}
