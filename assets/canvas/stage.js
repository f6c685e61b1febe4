// The canvas. vis-network holds the graph and the camera's position, and draws the plain edges. We
// paint the rest in screen pixels, so that text and vertices have a readable size at any zoom.

/** @import {Edge, Light, Network, Point, Scene, Vertex} from "./types.js" */
/** @import {Box} from "./geometry.js" */
/** @import {Lettering} from "./labels.js" */
import { lightOnPartner } from "./pairs.js";
import { Camera } from "./camera.js";
import { clamp, distance, distanceToSegment, spacing } from "./geometry.js";
import { edgeWidth, nameFits, paintOver, paintUnder } from "./glyphs.js";
import { lacksLabels, paintLabels, placeLabels } from "./labels.js";
import { visible } from "./layers.js";
import { paintHulls } from "./paint_hulls.js";
import { EMPTY_SCENE, edgeKey, fillOf } from "./scene.js";
import { Theme } from "./theme.js";
import { Tooltip } from "./tooltip.js";

/**
 * Everything that painting needs, in screen pixels.
 * @typedef {object} Picture
 * @property {Vertex[]} vertices
 * @property {Point[]} at
 * @property {[number, number][]} edges
 * @property {Scene} scene Only the layers that are on.
 * @property {{from: Scene, share: number} | null} growth The fills are this share of the way from an earlier scene's.
 * @property {Light | null} light
 * @property {boolean} hasLongNames
 * @property {number} radius
 * @property {number} textSize
 * @property {number} smallestType
 * @property {number} width
 * @property {number} height
 * @property {Theme} theme
 */

const FINGER_PX = 20;

export class Stage {
  /** @type {Vertex[]} */
  vertices = [];
  /** @type {[number, number][]} */
  edges = [];
  /** @type {Edge[]} */
  givenEdges = [];
  /** The scene with all of its layers. */
  scene = EMPTY_SCENE;
  /** The scene with the layers that are on. */
  shown = EMPTY_SCENE;
  /** @type {string[]} */
  switches = [];
  /** @type {Light | null} */
  light = null;
  /** Null when the labels have to be placed again. */
  lettering = /** @type {Lettering | null} */ (null);
  /** @type {(context: CanvasRenderingContext2D, picture: Picture) => void} */
  overlay = () => {};
  /** Called after each painting. */
  painted = () => {};
  /** The elements that lie over the canvas, of which labels keep clear. */
  floating = /** @type {() => Iterable<Element>} */ (() => []);
  spacing = Infinity;
  /** Whether most names stand beside their vertices, which then make room for them. */
  hasLongNames = false;
  growth = { from: EMPTY_SCENE, start: 0, milliseconds: 0 };
  /** What vis-network was last told about the look of edges. */
  edgeStyle = "";
  /** The request for the next drawing, or 0. */
  requested = 0;

  /**
   * @param {HTMLElement} element
   * @param {Network} network
   */
  constructor(element, network) {
    const vis = /** @type {any} */ (window).vis;
    this.element = element;
    this.unit = network.unit;
    this.theme = new Theme(element);
    this.data = { nodes: new vis.DataSet(), edges: new vis.DataSet() };
    const unseen = { shape: "dot", size: 0, borderWidth: 0, color: "rgba(0,0,0,0)" };
    this.network = new vis.Network(element, this.data, { ...network.options, nodes: unseen, autoResize: false });
    // The element itself takes the focus. vis-network's frame would be a second, unseen stop for Tab.
    element.querySelector(".vis-network")?.removeAttribute("tabindex");
    this.network.on("beforeDrawing", (/** @type {any} */ context) => this.draw(context, true));
    this.network.on("afterDrawing", (/** @type {any} */ context) => this.draw(context, false));
    this.camera = new Camera(this);
    this.tooltip = new Tooltip(this);
    this.resizing = new ResizeObserver(() => this.resize());
    this.resizing.observe(element);
  }

  destroy() {
    this.resizing.disconnect();
    cancelAnimationFrame(this.requested);
    this.network.destroy();
  }

  /**
   * @param {Vertex[]} vertices
   * @param {Edge[]} edges
   * @param {Scene} scene
   */
  setGraph(vertices, edges, scene) {
    if (vertices !== this.vertices || edges !== this.givenEdges) {
      const place = new Map(vertices.map((vertex, i) => [vertex.id, i]));
      this.givenEdges = edges;
      this.vertices = vertices;
      this.edges = edges.map(({ from, to }) => {
        const ends = [place.get(from) ?? 0, place.get(to) ?? 0];
        return [Math.min(...ends), Math.max(...ends)];
      });
      this.spacing = spacing(vertices);
      this.hasLongNames = vertices.filter(({ name }) => !nameFits(name, Infinity)).length > vertices.length / 2;
    }
    this.scene = scene;
    this.element.ariaLabel = scene.description || "A graph";
    this.fillNetwork();
    this.setSwitches(this.switches);
  }

  fillNetwork() {
    const nodes = this.vertices.map(({ id, x, y }) => ({ id, x, y }));
    const edges = this.edges.map(([u, v]) => {
      const [from, to] = [this.vertices[u].id, this.vertices[v].id];
      // An edge with a tone is painted by us.
      return { id: JSON.stringify([from, to]), from, to, hidden: this.scene.edgeTones.has(edgeKey(u, v)) };
    });
    // vis-network draws at every change to its data; one drawing at the end is enough.
    this.network.renderer.allowRedraw = false;
    sync(this.data.nodes, nodes);
    sync(this.data.edges, edges);
    this.network.renderer.allowRedraw = true;
  }

  /** @param {string[]} switches Such as "loads" and "no-names". */
  setSwitches(switches) {
    this.switches = switches;
    this.shown = visible(this.scene, switches);
    this.lettering = null;
    this.tooltip.update();
    this.redraw();
  }

  /**
   * @param {Scene} from
   * @param {number} milliseconds
   */
  growFrom(from, milliseconds) {
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.growth = { from, start: performance.now(), milliseconds: still ? 0 : milliseconds };
  }

  /** Null once the fills have arrived, or if none of them changes. */
  get growing() {
    const { from, start, milliseconds } = this.growth;
    const share = (performance.now() - start) / milliseconds;
    const changes = (/** @type {number} */ v) => fillOf(from, v) !== fillOf(this.scene, v);
    return share < 1 && [...this.vertices.keys()].some(changes) ? { from, share } : null;
  }

  /** @param {Light | null} light */
  setLight(light) {
    this.light = light;
    this.redraw();
    lightOnPartner(this, light);
  }

  /** Follow a change of the theme or of the camera. */
  restyle() {
    this.theme = new Theme(this.element);
    const edges = {
      width: edgeWidth(this) / this.camera.scale,
      color: { color: this.theme.colour("edge"), inherit: false },
    };
    // Giving vis-network options takes time for each edge, and panning changes none.
    if (JSON.stringify(edges) !== this.edgeStyle) this.network.setOptions({ edges });
    this.edgeStyle = JSON.stringify(edges);
    this.lettering = null;
    this.tooltip.update();
    this.redraw();
  }

  redraw() {
    this.requested ||= requestAnimationFrame(() => {
      this.requested = 0;
      if (this.element.isConnected) this.network.redraw();
    });
  }

  resize() {
    const { clientWidth, clientHeight } = this.element;
    if (!clientWidth || !clientHeight) return;
    const [position, scale] = [this.network.getViewPosition(), this.camera.scale];
    this.network.setSize(`${clientWidth}px`, `${clientHeight}px`);
    if (this.camera.fitted || this.camera.refits) return this.camera.fit();
    this.network.moveTo({ position: this.camera.withAVertexInSight(position, scale), scale });
    this.restyle();
  }

  get radius() {
    const { clientWidth, clientHeight } = this.element;
    const largest = Math.max(21, Math.min(clientWidth, clientHeight) / this.theme.metric("radii-across"));
    const share = this.theme.metric(this.hasLongNames ? "vertex-radius-with-long-names" : "vertex-radius");
    return clamp(share * this.spacing * this.camera.scale, 4, largest);
  }

  /** @returns {Point} */
  toScreen(/** @type {Point} */ point) {
    return this.network.canvasToDOM(point);
  }

  /** @returns {Point} */
  toWorld(/** @type {Point} */ point) {
    return this.network.DOMtoCanvas(point);
  }

  /** Where on the canvas a pointer or a finger is. */
  pointOf(/** @type {{clientX: number, clientY: number}} */ { clientX, clientY }) {
    const box = this.element.getBoundingClientRect();
    return { x: clientX - box.left, y: clientY - box.top };
  }

  /** @param {Point} point */
  vertexAt(point, byFinger = false) {
    let nearest = /** @type {Vertex | null} */ (null);
    let reach = Math.max(this.radius + 3, byFinger ? FINGER_PX : 9);
    for (const vertex of this.vertices) {
      const away = distance(point, this.toScreen(vertex));
      if (away <= reach) [nearest, reach] = [vertex, away];
    }
    return nearest;
  }

  /** The ends of the nearest edge within reach. */
  edgeAt(/** @type {Point} */ point, reach = 6) {
    const at = this.vertices.map((vertex) => this.toScreen(vertex));
    let nearest = /** @type {Vertex[] | null} */ (null);
    for (const [u, v] of this.edges) {
      const away = distanceToSegment(point, at[u], at[v]);
      if (away < reach) [nearest, reach] = [[this.vertices[u], this.vertices[v]], away];
    }
    return nearest;
  }

  /** @returns {Picture} */
  picture() {
    const { vertices, edges, light, radius, theme } = this;
    const [width, height] = [this.element.clientWidth, this.element.clientHeight];
    // Where there is room, labels are never smaller than the text beside the picture.
    const pageSize = Number.parseFloat(theme.style.fontSize);
    const least = vertices.length > 40 ? 12 : Math.min(pageSize, width / 29);
    return {
      vertices,
      edges,
      light,
      hasLongNames: this.hasLongNames,
      radius,
      theme,
      width,
      height,
      at: vertices.map((vertex) => this.toScreen(vertex)),
      scene: this.shown,
      growth: this.growing,
      textSize: clamp(radius * theme.metric("text-size"), least, 34),
      smallestType: Math.max(pageSize * theme.metric("smallest-type"), 11),
    };
  }

  /** @returns {Box[]} */
  get covered() {
    const boxes = [...this.floating()].map((element) => element.getBoundingClientRect()).filter((box) => box.width);
    return boxes.map(({ left, top, width, height }) => {
      return { ...this.pointOf({ clientX: left + width / 2, clientY: top + height / 2 }), width, height };
    });
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {boolean} under Whether the plain edges are still to be drawn.
   */
  draw(context, under) {
    const picture = this.picture();
    if (!picture.width || !picture.height) return;
    const density = context.canvas.width / picture.width;
    context.save();
    context.setTransform(density, 0, 0, density, 0, 0);
    context.lineCap = "round";
    context.lineJoin = "round";
    if (under) {
      paintHulls(context, picture);
      paintUnder(context, picture);
    } else {
      this.lettering ??= placeLabels(context, picture, this.covered);
      paintOver(context, picture);
      paintLabels(context, picture, this.lettering.labels);
      this.element.classList.toggle("crowded", lacksLabels(picture, this.lettering));
      this.overlay(context, picture);
      this.painted();
      if (picture.growth) this.redraw();
    }
    context.restore();
  }
}

/**
 * Make a vis DataSet hold these items, touching only those that differ.
 * @param {any} set
 * @param {{id: string}[]} items
 */
function sync(set, items) {
  const wanted = new Set(items.map((item) => item.id));
  const gone = set.getIds().filter((/** @type {string} */ id) => !wanted.has(id));
  const changed = items.filter((item) => JSON.stringify(set.get(item.id)) !== JSON.stringify(item));
  if (gone.length) set.remove(gone);
  if (changed.length) set.update(changed);
}
