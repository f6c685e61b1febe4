// The pointer and the pen. They stay in hand while the slides turn, and ink stays with its slide.

/** @import {Point} from "../canvas/types.js" */
/** @import {Deck} from "./deck.js" */
/** @import {SlideInk, Stroke} from "./ink_store.js" */
import { capturePointer } from "../panel/dom.js";
import { loadInk, storeInk } from "./ink_store.js";
import { photograph } from "./photograph.js";

const SVG = "http://www.w3.org/2000/svg";
const PHOTOGRAPH_AFTER_MS = 500;
/** A stylus works these as a finger would, and draws everywhere else. */
const CONTROLS = "button, a, summary, input, select, textarea, dialog, [role=dialog]";
const CONTROLS_OF_A_VOTE = "[data-vote], [role=dialog]:not(.vote)";
const VOTE = "the vote";

export class Ink {
  /** @type {"" | "pen" | "pointer"} */
  tool = "";
  /** @type {Map<string, SlideInk>} The ink of the present talk, by the id of its slide. */
  slides = new Map();
  /** The talk whose ink has been asked for. */
  talk = "";
  /** @type {Map<string, Stroke[][]>} For each slide, its strokes before each change. */
  history = new Map();
  /** @type {{stroke: Stroke, pointer: number} | null} */
  drawing = null;
  /** The timer for keeping the last change, or 0. */
  unkept = 0;
  /** Resolves when every change so far is in `slides` with its picture. */
  kept = Promise.resolve();

  /** @param {Deck} deck */
  constructor(deck) {
    this.deck = deck;
    this.sheet = document.createElementNS(SVG, "svg");
    this.sheet.setAttribute("class", "ink");
    this.sheet.ariaHidden = "true";
    this.dot = Object.assign(document.createElement("div"), { className: "pointer-dot", hidden: true });
    deck.layer.append(this.sheet, this.dot);
    const { root } = deck.app;
    root.addEventListener("pointerdown", (event) => this.press(event), true);
    root.addEventListener("pointermove", (event) => this.drag(event), true);
    for (const type of /** @type {const} */ (["pointerup", "pointercancel"])) {
      root.addEventListener(type, (event) => this.release(event), true);
    }
    root.addEventListener("selectstart", (event) => this.drawing && event.preventDefault());
    window.addEventListener("pagehide", () => this.flush());
  }

  /** The screen of a vote has ink of its own, which lasts as long as that vote. */
  get isOnVote() {
    return this.deck.app.room.isOnShow;
  }

  get slideId() {
    return this.isOnVote ? VOTE : this.deck.talk.ids[this.deck.talk.place];
  }

  get view() {
    return this.isOnVote ? this.deck.app.room.view : this.deck.view;
  }

  /** Names the page of the slide that is on screen. */
  get page() {
    if (this.isOnVote) return String(this.deck.app.room.state.phase);
    const { page = 0, whole = false } = this.deck.layout?.stops[this.deck.stop] ?? {};
    return whole ? "figure" : String(page);
  }

  get strokes() {
    return this.slides.get(this.slideId)?.strokes ?? [];
  }

  /** @param {"pen" | "pointer"} tool */
  toggle(tool) {
    this.tool = this.tool === tool ? "" : tool;
    this.dot.hidden = true;
    this.draw();
  }

  /** @param {PointerEvent} event */
  press(event) {
    this.point(event);
    const controls = this.isOnVote ? CONTROLS_OF_A_VOTE : CONTROLS;
    const onControl = event.composedPath().some((node) => node instanceof Element && node.matches(controls));
    const draws = this.tool === "pen" || (event.pointerType === "pen" && !this.tool);
    // A second finger or a resting palm must not take over the stroke.
    if (!this.deck.layout || !draws || onControl || event.button !== 0 || this.drawing) return;
    event.stopPropagation();
    capturePointer(this.sheet, event);
    const { view } = this;
    const box = view?.root.matches(".pictured") ? undefined : view?.stage.element.getBoundingClientRect();
    const { clientX: x, clientY: y } = event;
    const onGraph = box && box.left < x && x < box.right && box.top < y && y < box.bottom;
    this.drawing = { stroke: { page: onGraph ? null : this.page, points: [] }, pointer: event.pointerId };
    this.change([...this.strokes, this.drawing.stroke]);
    this.drag(event);
  }

  /** @param {PointerEvent} event */
  drag(event) {
    this.point(event);
    if (this.drawing?.pointer !== event.pointerId) return;
    event.stopPropagation();
    const { stroke } = this.drawing;
    const stage = stroke.page === null ? this.view?.stage : undefined;
    const { x, y } = stage
      ? stage.toWorld(stage.pointOf(event))
      : { x: event.clientX / window.innerWidth, y: event.clientY / window.innerHeight };
    stroke.points.push([Number(x.toPrecision(5)), Number(y.toPrecision(5))]);
    this.drawStrokes();
  }

  /** @param {PointerEvent} event */
  release(event) {
    if (event.pointerType === "touch") this.dot.hidden = true;
    if (this.drawing?.pointer !== event.pointerId) return;
    event.stopPropagation();
    this.drawing = null;
    this.keepSoon();
  }

  /** @param {PointerEvent} event */
  point({ clientX, clientY }) {
    if (this.tool !== "pointer") return;
    this.dot.hidden = false;
    this.dot.style.translate = `${clientX}px ${clientY}px`;
  }

  /** Replace the slide's strokes, as one step that can be undone. */
  change(/** @type {Stroke[]} */ strokes) {
    this.history.set(this.slideId, [...(this.history.get(this.slideId) ?? []), this.strokes]);
    this.replace(strokes);
  }

  /** @param {Stroke[]} strokes */
  replace(strokes) {
    this.slides.set(this.slideId, { pictures: {}, ...this.slides.get(this.slideId), strokes });
    this.draw();
    this.keepSoon();
  }

  undo() {
    // Ink from an earlier visit has no history, and goes stroke by stroke.
    this.replace(this.history.get(this.slideId)?.pop() ?? this.strokes.slice(0, -1));
  }

  clear() {
    if (this.strokes.length) this.change([]);
  }

  forgetVote() {
    this.slides.delete(VOTE);
    this.history.delete(VOTE);
  }

  keepSoon() {
    if (this.isOnVote) return;
    clearTimeout(this.unkept);
    this.unkept = window.setTimeout(() => this.drawing || this.flush(), PHOTOGRAPH_AFTER_MS);
  }

  /** Store the slide's ink now, with a picture of this page for the handout. */
  flush() {
    const { talk, slideId, page } = this;
    const ink = this.slides.get(slideId);
    if (!this.unkept || !ink || !this.deck.layout) return;
    clearTimeout(this.unkept);
    [this.unkept, this.drawing] = [0, null];
    const pages = new Set(ink.strokes.map((stroke) => stroke.page));
    for (const other of Object.keys(ink.pictures)) {
      if (!pages.has(other) && !pages.has(null)) delete ink.pictures[other];
    }
    const picture = this.sheet.children.length ? photograph(this.deck.layout.slide, this.sheet) : null;
    const store = () => storeInk(talk, slideId, ink).catch(() => this.warn());
    store();
    this.kept = this.kept.then(async () => {
      if (picture) ink.pictures[page] = await picture;
      await store();
    });
  }

  warn() {
    this.deck.app.notices.set("ink", "This browser cannot store the ink, so it lasts until a reload.");
  }

  get inkedSlides() {
    return [...this.slides].filter(([id, { strokes }]) => id !== VOTE && strokes.length);
  }

  async exportHandout() {
    this.flush();
    await this.kept;
    const pictures = this.inkedSlides.map(([id, ink]) => [id, Object.values(ink.pictures)]);
    this.deck.app.send({ type: "export-inked", lesson: this.deck.talk.lesson, pictures: Object.fromEntries(pictures) });
  }

  /** Follow the slide, the tool and the camera. */
  draw() {
    const [{ talk, app }, { view }] = [this.deck, this];
    if (talk.talk !== this.talk) this.load(talk.talk);
    if (view) view.stage.painted = () => this.drawStrokes();
    this.sheet.dataset.tool = this.tool;
    this.deck.layer.classList.toggle("over-vote", this.isOnVote);
    app.room.showTool(this.tool);
    const canUndo = Boolean(this.strokes.length || this.history.get(this.slideId)?.length);
    const button = (/** @type {string} */ command) => app.page.querySelector(`[data-command=${command}]`);
    for (const tool of ["pen", "pointer"]) button(tool)?.setAttribute("aria-pressed", String(this.tool === tool));
    button("undo")?.toggleAttribute("disabled", !canUndo);
    button("handout")?.toggleAttribute("disabled", !this.inkedSlides.length);
    this.drawStrokes();
  }

  /** Have the ink read again, since the store has changed. */
  forgetTalk() {
    this.talk = "";
    if (this.deck.layout) this.draw();
  }

  /** @param {string} talk */
  async load(talk) {
    [this.talk, this.slides, this.history] = [talk, new Map(), new Map()];
    const stored = await loadInk(talk).catch(() => []);
    if (talk !== this.talk) return;
    this.slides = new Map([...stored, ...this.slides]);
    this.draw();
  }

  drawStrokes() {
    const shown = this.strokes.filter(({ page, points }) => points.length && (page === null || page === this.page));
    const outlines = shown.map((stroke) => outlineOf(this.onScreen(stroke))).filter(Boolean);
    while (this.sheet.children.length > outlines.length) this.sheet.lastChild?.remove();
    outlines.forEach((outline, place) => {
      const path = this.sheet.children[place] ?? this.sheet.appendChild(document.createElementNS(SVG, "path"));
      if (path.getAttribute("d") !== outline) path.setAttribute("d", outline);
    });
  }

  /** Ink on the graph follows the camera, and other ink the window. */
  onScreen(/** @type {Stroke} */ { page, points }) {
    if (page !== null) return points.map(([x, y]) => ({ x: x * window.innerWidth, y: y * window.innerHeight }));
    const stage = this.view?.stage;
    if (!stage) return [];
    const { left, top } = stage.element.getBoundingClientRect();
    return points.map(([x, y]) => stage.toScreen({ x, y })).map(({ x, y }) => ({ x: x + left, y: y + top }));
  }
}

/** A smooth path through the midpoints of the points. One point gives a dot. */
function outlineOf(/** @type {Point[]} */ points) {
  const pair = (/** @type {number} */ x, /** @type {number} */ y) => `${x.toFixed(1)} ${y.toFixed(1)}`;
  const curves = points.map(({ x, y }, place) => {
    const next = points[place + 1] ?? { x, y };
    return `Q${pair(x, y)} ${pair((x + next.x) / 2, (y + next.y) / 2)}`;
  });
  return points.length ? `M${pair(points[0].x, points[0].y)}l0.1 0${curves.join("")}` : "";
}
