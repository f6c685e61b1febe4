// Places each label on no other label and no vertex, and nearest to the vertex that it is about.
// One with no such place is left out until the user zooms in. export/still/labels.py follows the
// same rules, but spreads the vertices where this file splits a label or gives one precedence.

/** @import {Note, Point, Tone} from "./types.js" */
/** @import {Box} from "./geometry.js" */
/** @import {Shape} from "./hulls.js" */
/** @import {Picture} from "./stage.js" */
import { along, clamp, distance, distanceToBox, distanceToSegment } from "./geometry.js";
import { arrowSpan, beadRadius, fill, isNamedInside, stroke } from "./glyphs.js";
import { Ground } from "./ground.js";
import { beyondRim, rimSpots, shapesOf } from "./hulls.js";
import { isZero } from "./layers.js";
import { edgeKey, markOf } from "./scene.js";

/** @typedef {{text: string, role: string, size: number, weight: number, colour: string}} Line */
/** @typedef {Line & Box} PlacedLine */
/** @typedef {PlacedLine & {owner: number}} Label Its centre is measured from that of its owner. */
/** @typedef {{labels: Label[], leftOut: number[]}} Lettering `leftOut` lists the owners of what found no room. */
/** @typedef {Point & {side?: number, penalty?: number}} Spot Lines are flush left at side 1, and flush right at −1. */
/** @typedef {(width: number, height: number) => Spot[]} Spots Where a label's centre may stand, best first. */
/** @typedef {{owners: number[], lines: Line[], spots: Spots, isSubject?: boolean}} Request No vertex may be nearer to a label than its owners. */

const LINE_HEIGHT = 1.04;
const OUT_OF_SIGHT = 200;
const BETWEEN_EDGES = 8;
const SMALLEST_NAMED_RADIUS = 5;
const ON_A_RIM = 18;
const MOST_FOR_RIMS = 30;
const MOST_FOR_SPLITS = 30;
const TURNS = Array.from({ length: 24 }, (_, i) => i - 11).sort((a, b) => Math.abs(a) - Math.abs(b));

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Picture} picture
 * @param {Box[]} covered Where buttons and hints lie over the canvas.
 * @returns {Lettering}
 */
export function placeLabels(context, picture, covered) {
  const ground = new Ground(picture);
  for (const box of covered) ground.occupy(box);
  /** @type {Lettering} */
  const lettering = { labels: [], leftOut: [] };
  // Lines that do not fit with the rest are tried by themselves, once all other labels are placed.
  const queue = [...requests(picture)];
  for (const request of queue) {
    const [owner] = request.owners;
    const home = picture.at[owner];
    if (!request.lines.length || !request.owners.some((v) => inSight(picture, picture.at[v], OUT_OF_SIGHT))) continue;
    let placed = /** @type {PlacedLine[]} */ ([]);
    // Among dots this small only values are written: names would bury the graph.
    const wanted = picture.radius < SMALLEST_NAMED_RADIUS ? request.lines.filter(isMain) : request.lines;
    for (const lines of wanted.length ? fallbacks(wanted, picture.smallestType, request.isSubject) : []) {
      placed = clearest(context, picture, ground, { ...request, lines });
      if (placed.length) break;
    }
    for (const line of placed) {
      ground.occupy(line);
      lettering.labels.push({ ...line, x: line.x - home.x, y: line.y - home.y, owner });
    }
    const missing = request.lines.filter(({ text }) => !placed.some((line) => line.text === text));
    // In a large graph, a note apart from its name would be taken for another vertex's.
    const waiting = missing.filter((line) => placed.length && (isName(line) || picture.at.length <= MOST_FOR_SPLITS));
    if (waiting.length) queue.push({ ...request, lines: waiting });
    if (waiting.length < missing.length) lettering.leftOut.push(owner);
  }
  return lettering;
}

const isName = (/** @type {Line} */ { role }) => role === "vertex-name";
const isMain = (/** @type {Line} */ { role }) => role === "vertex-value" || role === "hull-name";

const inSight = (/** @type {Picture} */ { width, height }, /** @type {Point} */ { x, y }, margin = 0) =>
  x > -margin && y > -margin && x < width + margin && y < height + margin;

/** The lines as they are; then smaller; then without the notes; then each alone, the value first. */
function* fallbacks(/** @type {Line[]} */ lines, /** @type {number} */ smallestType, keepsNote = false) {
  yield lines;
  const smaller = lines.map((line) => ({ ...line, size: Math.max(line.size * 0.8, smallestType) }));
  if (smaller.some((line, i) => line.size < lines[i].size)) yield smaller;
  const note = keepsNote && smaller.findLast(({ role }) => role === "note");
  if (note) yield* [[...smaller.filter(isName), note], [note]];
  const main = smaller.filter(({ role }) => role !== "note");
  if (main.length && main.length < lines.length) yield main;
  if (main.length > 1) yield* main.toReversed().map((line) => [line]);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Picture} picture
 * @param {Ground} ground
 * @param {Request} request
 * @returns {PlacedLine[]}
 */
function clearest(context, picture, ground, { owners, lines, spots }) {
  const sized = lines.map((line) => measured(context, picture, line));
  const width = Math.max(...sized.map((line) => line.width));
  const height = sized.reduce((sum, line) => sum + line.height * LINE_HEIGHT, 0);
  let best = { boxes: /** @type {Box[]} */ ([]), cost: Infinity };
  for (const [rank, spot] of spots(width, height).entries()) {
    const costOfSpot = rank / 3 + (spot.penalty ?? 0);
    if (costOfSpot >= best.cost) continue;
    const boxes = stacked(sized, spot, width, height);
    const cost = boxes.reduce((sum, box) => sum + ground.cost(box), costOfSpot);
    if (cost < best.cost && boxes.every((box) => belongs(picture, box, owners))) best = { boxes, cost };
  }
  return best.boxes.map((box, i) => ({ ...sized[i], ...box }));
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Picture} picture
 * @param {Line} line
 * @returns {PlacedLine}
 */
function measured(context, { theme }, line) {
  context.font = theme.font(line.size, line.weight);
  const { width } = context.measureText(line.text);
  if (line.role === "hull-name")
    return { ...line, x: 0, y: 0, width: width + 0.8 * line.size, height: 1.3 * line.size };
  return { ...line, x: 0, y: 0, width: width + 2, height: line.size };
}

/**
 * @param {PlacedLine[]} lines
 * @param {Spot} spot
 * @param {number} width
 * @param {number} height
 */
function stacked(lines, { x, y, side = 0 }, width, height) {
  let top = y - height / 2;
  return lines.map((line) => {
    const room = line.height * LINE_HEIGHT;
    top += room;
    return { x: x - (side * (width - line.width)) / 2, y: top - room / 2, width: line.width, height: line.height };
  });
}

/**
 * Whether both the edge and the middle of a box are nearer to its owners than to any other vertex.
 * @param {Picture} picture
 * @param {Box} box
 * @param {number[]} owners
 */
function belongs({ at, theme }, box, owners) {
  const lead = theme.metric("label-lead");
  const gap = Math.min(...owners.map((v) => distanceToBox(at[v], box))) + lead;
  const reach = Math.min(...owners.map((v) => distance(at[v], box))) + lead;
  const beyond = reach + Math.max(box.width, box.height) / 2;
  const isFarOff = (/** @type {Point} */ p) => Math.abs(p.x - box.x) > beyond || Math.abs(p.y - box.y) > beyond;
  return at.every(
    (p, v) => isFarOff(p) || (distanceToBox(p, box) >= gap && distance(p, box) >= reach) || owners.includes(v),
  );
}

/**
 * The most telling come first, and so get the best places.
 * @param {Picture} picture
 * @returns {Generator<Request>}
 */
function* requests(picture) {
  const { at, scene, radius, theme } = picture;
  const middle = { x: picture.width / 2, y: picture.height / 2 };
  const shapes = shapesOf(picture, scene.hulls);
  const isTelling = (/** @type {number} */ v) => markOf(scene, v).value !== "" && !isZero(markOf(scene, v).value);
  // A vertex that is outlined by itself, as when its cost is dragged, is what the picture is about.
  const subjects = shapes.flatMap(({ members }) => (members.size === 1 ? [...members] : []));
  const vertices = [...at.keys()];
  for (const v of new Set([...subjects, ...vertices.filter(isTelling), ...vertices])) {
    const near = radius * theme.metric(picture.vertices[v].terminal ? "terminal-radius" : "ring-radius") + 4;
    const outermostRim = shapes.findLast(({ members }) => members.has(v))?.pad ?? 0;
    const spots = round(at[v], [near, Math.max(outermostRim + 7, 1.5 * near)], middle);
    const mindsRims = shapes.length > 0 && at.length <= MOST_FOR_RIMS;
    const [lines, isSubject] = [vertexLines(picture, v), subjects.includes(v)];
    yield { owners: [v], lines, spots: mindsRims ? avoiding(shapes, spots) : spots, isSubject };
  }
  for (const shape of shapes.filter(({ hull }) => hull.label)) {
    const lines = lineOf(picture, shape.hull.label, "hull-name", shape.hull.tone);
    const onRim = rimSpots(shape, shapes);
    yield { owners: [...shape.members], lines, spots: () => onRim };
  }
  yield* edgeRequests(picture);
}

/**
 * @param {Picture} picture
 * @returns {Generator<Request>}
 */
function* edgeRequests(picture) {
  const { scene, radius } = picture;
  for (const arrow of scene.arrows.filter(({ text }) => text).sort((a, b) => b.amount - a.amount)) {
    const [start, end] = arrowSpan(picture, arrow);
    const lines = lineOf(picture, arrow.text, arrow.amount ? "share-value" : "zero", "y");
    const spots = beside(picture, arrow.tail, arrow.head, start, end, radius / 4 + 2);
    yield { owners: [arrow.head, arrow.tail], lines, spots };
  }
  for (const { tail, head, along: share, text } of scene.beads) {
    const spots = beside(picture, tail, head, share, share, beadRadius(picture) + 4);
    yield { owners: [tail, head], lines: lineOf(picture, text, "share-value", "ink"), spots };
  }
  for (const [u, v] of picture.edges) {
    const note = scene.edgeNotes.get(edgeKey(u, v));
    if (note) yield { owners: [u, v], lines: noteLine(picture, note), spots: beside(picture, u, v, 0.3, 0.85, 4) };
  }
}

/**
 * @param {Picture} picture
 * @param {number} v
 */
function vertexLines(picture, v) {
  const { scene, theme } = picture;
  const { name, short } = picture.vertices[v];
  const mark = markOf(scene, v);
  const isNamed = !scene.hidden.includes("names") && !isNamedInside(picture, v);
  const crowded = picture.at.length > theme.metric("most-with-symbols");
  const value = crowded ? mark.value.replace(/^\w = /, "") : mark.value;
  return [
    ...(isNamed ? lineOf(picture, short ?? name, "vertex-name", mark.tone === "faded" ? "quiet" : "ink") : []),
    ...(isZero(value)
      ? lineOf(picture, value, "zero", "quiet")
      : lineOf(picture, value, "vertex-value", mark.valueTone)),
    ...mark.notes.flatMap((note) => noteLine(picture, note)),
  ];
}

const noteLine = (/** @type {Picture} */ picture, /** @type {Note} */ { text, layer }) =>
  lineOf(picture, text, "note", layer === "duals" ? "dual" : "quiet");

/**
 * A line in the theme's type for its role; or none, for an empty text.
 * @param {Picture} picture
 * @param {string} text
 * @param {string} role
 * @param {Tone} tone
 * @returns {Line[]}
 */
function lineOf({ textSize, smallestType, theme }, text, role, tone) {
  const size = Math.max(textSize * theme.metric(`${role}-size`), smallestType);
  const colour = theme.colour(tone === "faded" ? "quiet" : tone);
  return text ? [{ text, role, size, weight: theme.metric(`${role}-weight`), colour }] : [];
}

/**
 * Spots all round a vertex, starting with the side that faces away from the middle.
 * @param {Point} centre
 * @param {number[]} reaches
 * @param {Point} middle
 * @returns {Spots}
 */
function round(centre, reaches, middle) {
  const step = Math.PI / 12;
  const isCentral = distance(centre, middle) < reaches[0];
  const first = Math.round((isCentral ? -Math.PI / 2 : Math.atan2(centre.y - middle.y, centre.x - middle.x)) / step);
  return (width, height) =>
    reaches.flatMap((reach) =>
      TURNS.map((turn) => {
        const [cos, sin] = [Math.cos((first + turn) * step), Math.sin((first + turn) * step)];
        const [across, down] = [clamp(1.5 * cos, -1, 1), clamp(1.5 * sin, -1, 1)];
        const x = centre.x + cos * reach + (across * width) / 2;
        return { x, y: centre.y + sin * reach + (down * height) / 2, side: across };
      }),
    );
}

/**
 * The same spots, of which those on the rim of a hull come last.
 * @param {Shape[]} shapes
 * @param {Spots} spots
 * @returns {Spots}
 */
function avoiding(shapes, spots) {
  return (width, height) =>
    spots(width, height).map((spot) => {
      const corners = [-1, 1].flatMap((across) =>
        [-1, 1].map((down) => ({ x: spot.x + (across * width) / 2, y: spot.y + (down * height) / 2 })),
      );
      const crossed = shapes.filter((shape) => {
        const outside = corners.filter((corner) => beyondRim(shape, corner) > 0);
        return outside.length > 0 && outside.length < corners.length;
      });
      return { ...spot, penalty: crossed.length * ON_A_RIM };
    });
}

/**
 * Spots on either side of a stretch of an edge. One that could be read as another edge's comes last.
 * @param {Picture} picture
 * @param {number} tail
 * @param {number} head
 * @param {number} start
 * @param {number} end
 * @param {number} gap
 * @returns {Spots}
 */
function beside({ at, edges }, tail, head, start, end, gap) {
  const [a, b] = [at[tail], at[head]];
  const length = distance(a, b) || 1;
  const [across, down] = [Math.abs(b.y - a.y) / length, Math.abs(b.x - a.x) / length];
  return (width, height) => {
    const others = edges.filter((edge) => edge.includes(head) !== edge.includes(tail));
    const aside = gap + (across * width + down * height) / 2;
    return [0.35, 0.1, 0.6, -0.1, 0.85]
      .flatMap((part) => [1, -1].map((side) => along(a, b, start + (end - start) * part, side * aside)))
      .map((spot) => {
        const isBetween = others.some(([u, v]) => distanceToSegment(spot, at[u], at[v]) < 1.8 * aside);
        return { ...spot, penalty: isBetween ? BETWEEN_EDGES : 0 };
      });
  };
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Picture} picture
 * @param {Label[]} labels
 */
export function paintLabels(context, { at, theme }, labels) {
  context.textAlign = "center";
  context.textBaseline = "middle";
  for (const label of labels) {
    const { text, size, width, height, colour } = label;
    const [x, y] = [at[label.owner].x + label.x, at[label.owner].y + label.y];
    if (label.role === "hull-name") {
      // A tag interrupts the outline, which would otherwise strike the name.
      const tag = new Path2D();
      tag.roundRect(x - width / 2, y - height / 2, width, height, height / 2);
      fill(context, tag, theme.colour("paper"));
      stroke(context, tag, colour, 1.2);
    }
    context.font = theme.font(size, label.weight);
    context.lineWidth = label.role === "hull-name" ? 1 : 4;
    context.strokeStyle = theme.colour("paper");
    context.strokeText(text, x, y + size * 0.04);
    context.fillStyle = colour;
    context.fillText(text, x, y + size * 0.04);
  }
}

/** Whether a vertex in sight lacks a label that zooming in would show. */
export const lacksLabels = (/** @type {Picture} */ picture, /** @type {Lettering} */ { leftOut }) =>
  leftOut.some((v) => inSight(picture, picture.at[v]));
