// One live view: a canvas, its tools and its panel. It lives on while Python's answers come and go.

/** @import {Scene} from "../canvas/types.js" */
/** @import {Answer} from "./predict.js" */
/** @import {ViewData, ViewEvent, ViewLink} from "../types.js" */
import { closest, find, morph, syncFields } from "./dom.js";
import { stopAfter } from "../canvas/cost_dial.js";
import { drafted } from "../canvas/draft.js";
import { Editor } from "../canvas/editor.js";
import { withDialled } from "../canvas/gestures.js";
import { listen, stopListening } from "./keys.js";
import { LayersMenu } from "./layers_menu.js";
import { decodeLight, decodeScenes, EMPTY_SCENE } from "../canvas/scene.js";
import { isDark } from "../canvas/theme.js";
import { markSameSet, wirePanel } from "./panel.js";
import { PLAYER, Player } from "./player.js";
import { answerAt, asked, pressGuess } from "./predict.js";
import { Stage } from "../canvas/stage.js";
import { CAMERA, INSPECTOR, TOOLS, Toolbox } from "./toolbox.js";

const LEAST_HEIGHT = 360;
const RESTING_MS = 400;
const SKELETON = `
<section class="picture">
  <div class="stage">
    ${TOOLS}
    <div class="canvas" tabindex="0" role="img"></div>
    <div class="figure"></div>
    <p class="undrawn" hidden></p>
    <div class="foot">
      <p class="hint"></p>
      <p class="hint asleep">Tap the picture before you drag in it.</p>
      <p class="hint keys" aria-live="polite"></p>
      <p class="more">Zoom in for more labels</p>
      ${CAMERA}
    </div>
  </div>
  <div class="copies"></div>
  <div class="strip">
    <div class="legend"></div>
    <div class="bars">
      <div class="message" role="alert" hidden><span></span><button aria-label="Dismiss">×</button></div>
      ${INSPECTOR}
    </div>
  </div>
</section>
${PLAYER}
<div class="panel">
  <p class="caption" aria-live="polite"></p>
  <div class="head"></div>
  <div class="body"></div>
</div>`;

export class View {
  /** @type {Scene[]} */
  scenes = [];
  /** @type {number | string} */
  framing = Number.NaN;
  dismissed = -1;
  dark = false;
  resting = 0;
  /** The stop to which the frame's own slider has been moved, if it has. */
  position = /** @type {number | null} */ (null);
  /** The stop to which a vertex's cost has been dragged, until Python has answered. */
  costStop = /** @type {number | null} */ (null);
  /** The user's answer to the question on show, if they have given one. */
  guess = /** @type {Answer | null} */ (null);
  /** The stop at which that slider stood when a vertex began to be dragged in its place. */
  liftedFrom = /** @type {number | null} */ (null);
  /** How many events were on their way when it was last drawn. */
  drawnPending = 0;
  /** Called whenever the panel has been written. A slide then fits it to its room. */
  written = () => {};
  /** The panel's callouts when one of its buttons was pressed, until Python has answered. */
  calloutsBefore = /** @type {string[] | null} */ (null);

  /**
   * @param {ShadowRoot} parent
   * @param {ViewData} data
   * @param {ViewLink} link
   */
  constructor(parent, data, link) {
    this.data = data;
    this.root = Object.assign(document.createElement("div"), { className: "view", innerHTML: SKELETON });
    parent.append(this.root);
    this.link = link;
    const send = (/** @type {ViewEvent} */ event) => this.send(event);
    this.stage = new Stage(find(this.root, ".canvas"), data.network);
    this.editor = new Editor(this.stage, send, () => this.draw());
    this.toolbox = new Toolbox(this.root, this.editor, send);
    this.layers = new LayersMenu(this.root, this.stage, send);
    this.player = new Player(
      this.root,
      data.name,
      (milliseconds) => this.step(milliseconds),
      (predict) => send({ type: "choose", choices: { predict }, stay: true }),
    );
    this.editor.selects = () => this.dismiss();
    find(this.root, ".take-over").addEventListener("click", () => this.takeOver());
    this.editor.lift = (notches, done) => this.lift(notches, done);
    this.editor.answer = (name) => this.answerWith(name);
    this.root.addEventListener("click", (event) => {
      const button = closest(event, "[data-guess]");
      if (button) this.answer({ place: Number(button.dataset.guess) });
      else if (closest(event, ".panel button")) this.calloutsBefore = this.callouts.map((one) => one.outerHTML);
    });
    for (const part of [".panel", ".figure", ".copies"]) {
      wirePanel(find(this.root, part), send, (light) => {
        this.stage.setLight(light && decodeLight(light));
        markSameSet(this.root, light);
      });
    }
    this.root.addEventListener("input", ({ target }) => {
      if (target instanceof HTMLInputElement && "positions" in target.dataset) this.slide(target.valueAsNumber);
    });
    find(this.root, ".message button").addEventListener("click", () => this.dismiss());
    listen(this);
    // In a long page the wheel must go on scrolling, so there it zooms only with Ctrl.
    this.stage.camera.yieldsWheel = () => pageScrolls() && !this.root.matches(":fullscreen");
    this.stage.floating = () => this.root.querySelectorAll(".toolbox > :not(.gap), .foot > *");
    // The theme, the window and what stands above the view can all change without a new answer.
    this.watching = window.setInterval(() => this.adapt(), 250);
    document.fonts.ready.then(() => this.root.isConnected && this.stage.restyle());
    // Browser tests reach the canvas through this.
    Object.assign(this.root, { view: this });
  }

  destroy() {
    clearInterval(this.watching);
    clearTimeout(this.resting);
    this.stage.destroy();
    this.root.remove();
    this.player.pause();
    stopListening(this);
  }

  /** @param {ViewData} data */
  take(data) {
    this.data = data;
    this.scenes = decodeScenes(data.frames);
    this.layers.offer(data.layers, !this.link.pending().some((event) => event.choices?.layers));
    const { story } = this.player;
    if (!this.link.pending().some((event) => "predict" in (event.choices ?? {})))
      this.player.predicting = data.predicting;
    this.player.load(data);
    // In an exercise the moves by hand change the frame, although there is no story.
    const hasMoved = data.gesture?.click?.type === "steer" && !this.link.pending().length && !data.story;
    if (this.player.story !== story || hasMoved) [this.position, this.guess] = [null, null];
    this.toolbox.offer(data);
    this.editor.inText = data.cell && !data.presenting;
    this.editor.followRename(data.network.nodes);
    // A slide has room for a row of numbers under its picture, unless a full row of copies is there.
    const alwaysShows = (/** @type {number} */ piece) => !data.html[piece].includes(" data-layer=");
    const roomForNumbers = data.frames.every((frame) => frame.copies.filter(alwaysShows).length < 4);
    const fitsBelow = (/** @type {number} */ piece) =>
      !data.presenting ||
      /^<\w+ class="(waiting|callout)/.test(data.html[piece]) ||
      (roomForNumbers && /^<\w+ class="stats/.test(data.html[piece]));
    const looks = {
      brief: data.frames.every(
        (frame) => !frame.body.length && frame.head.every(fitsBelow) && !(data.predicting && frame.question),
      ),
      tables: data.undrawn && !data.frames.some((frame) => frame.figure.length),
      silent: data.frames.every((frame) => !frame.caption.some((piece) => data.html[piece])),
      copied: data.frames.some((frame) => frame.copies.length),
      asks: data.asks,
      graphless: data.asks && !data.network.nodes.length,
      story: data.frames.length > 1,
      cell: data.cell,
      guarded: this.editor.inText && this.editor.takesDrags,
      offline: data.offline,
      slide: data.presenting,
    };
    for (const [look, on] of Object.entries(looks)) this.root.classList.toggle(look, Boolean(on));
    Object.assign(find(this.root, ".undrawn"), { hidden: !looks.tables, textContent: data.undrawn });
    this.write();
    this.adapt();
    this.draw();
    if (data.framing !== this.framing) this.stage.camera.fit();
    this.framing = data.framing;
    this.showVerdict();
    // A drag may have gone on while this answer was on its way.
    if (this.editor.settled) this.editor.sendCost();
  }

  /** Whether the question on show can be put to a room. */
  get isVotable() {
    const { votes } = this.data;
    return votes === "question" || (votes === "predictions" && this.player.asking);
  }

  get callouts() {
    return [...this.root.querySelectorAll(".panel .callout")];
  }

  /** On a phone, what a button such as Check has to say may appear off the screen. */
  showVerdict() {
    const before = this.calloutsBefore;
    if (!before || this.data.busy || this.link.pending().length) return;
    this.calloutsBefore = null;
    const verdict = this.callouts.find((callout) => !before.includes(callout.outerHTML));
    verdict?.scrollIntoView({ block: "nearest" });
  }

  /** Python has answered, and had nothing new for this view. An edit of ours may have been refused. */
  refresh() {
    if (!this.drawnPending) return;
    this.write();
    this.draw();
  }

  /** @param {number} milliseconds How long the fills take to grow. */
  step(milliseconds) {
    [this.position, this.guess] = [null, null];
    this.write();
    this.stage.growFrom(this.stage.scene, milliseconds);
    this.draw();
    clearTimeout(this.resting);
    if (this.data.keepsStep) this.resting = window.setTimeout(() => this.send({ type: "step" }), RESTING_MS);
  }

  /** @param {number} position */
  slide(position) {
    this.position = position;
    this.write();
    this.draw();
  }

  /** Go on by hand from the frame on show, or from the one before its question. */
  takeOver() {
    const event = this.data.frames[Math.max(this.player.index - Number(this.player.asking), 0)].takeOver;
    if (event) this.send({ ...event, drawn: true });
  }

  /**
   * Move the frame's slider as if it had been dragged, since a vertex is being dragged instead.
   * @param {number} notches From where the slider stood when the drag began.
   * @param {boolean} done
   */
  lift(notches, done) {
    const slider = this.root.querySelector("[data-positions]");
    if (!(slider instanceof HTMLInputElement)) return;
    this.liftedFrom ??= slider.valueAsNumber;
    slider.valueAsNumber = Math.round(this.liftedFrom + 1.5 * notches);
    if (done) this.liftedFrom = null;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    if (done) slider.dispatchEvent(new Event("change", { bubbles: true }));
  }

  /** @param {Answer} guess */
  answer(guess) {
    this.guess = guess;
    this.stage.setLight(null);
    this.write();
    this.draw();
    this.root.querySelector(".guesses + [role=status]")?.scrollIntoView({ block: "nearest" });
  }

  /** Take a vertex as the answer, and say whether the question on show asks for one. */
  answerWith(/** @type {string} */ name) {
    const { question } = this.data.frames[this.player.index];
    const v = this.stage.vertices.findIndex((vertex) => vertex.name === name);
    const guess = this.player.asking && question ? answerAt(question, v) : null;
    if (guess) this.answer(guess);
    return Boolean(guess);
  }

  /** The player's frame with its scene: its question, or the stop at which its slider stands. */
  shown() {
    const frame = this.data.frames[this.player.index];
    if (this.player.asking && frame.question) return asked(frame.question, this.scenes[this.player.index], this.guess);
    const position = this.position ?? this.costStop;
    if (position === null || !frame.positions?.[position]) return { frame, scene: this.scenes[this.player.index] };
    return { frame: frame.positions[position], scene: scenesAt(frame.positions)[position] };
  }

  /** @param {ViewEvent} request */
  send({ onward, ...event }) {
    if (event.type === "next-step") {
      this.player.press("ArrowRight");
      return;
    }
    if (event.type === "cost" && !this.data.offline) this.position = null;
    if (["add", "move", "delete"].includes(event.type)) this.stage.camera.fitted = false;
    this.link.send({ ...event, step: this.player.index + (onward ? 1 : 0) });
    this.draw();
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    this.toolbox.key(event);
  }

  adapt() {
    const top = this.root.getBoundingClientRect().top + window.scrollY;
    const height = this.data.height ?? Math.max(window.innerHeight - top - 10, LEAST_HEIGHT);
    if (!this.root.matches(":fullscreen")) this.root.style.setProperty("--height", `${Math.floor(height)}px`);
    if (isDark(this.root) !== this.dark) {
      this.dark = this.root.classList.toggle("dark");
      this.stage.restyle();
    }
  }

  /** Show the frame for the cost that is being dragged, or that is on its way to Python. */
  followCost(/** @type {ViewEvent[]} */ pending) {
    const { editor } = this;
    const dial = this.data.gesture?.dial;
    if (editor.own && dial?.stops) {
      editor.own = { ...editor.own, dial: { ...dial, place: stopAfter(dial, pending) ?? dial.place } };
    }
    const [drag] = editor.underWay;
    if (drag?.type === "cost") this.position = null;
    if (drag?.takesDial && !pending.length && !this.data.busy) this.link.send(drag);
    const stop = stopAfter(dial, [...pending, ...editor.underWay]);
    if (stop === this.costStop) return;
    this.costStop = stop;
    this.write();
  }

  draw() {
    const { data } = this;
    const pending = this.link.pending();
    this.drawnPending = pending.length;
    this.followCost(pending);
    const scene = this.shown().scene ?? EMPTY_SCENE;
    this.editor.scene = scene;
    this.editor.settled = !pending.length;
    this.editor.awaited = pending.filter((event) => event.clicked);
    const events = [...pending, ...this.editor.underWay];
    const { nodes, edges, reshaped } = drafted(data.network, events);
    // The old answer is not shown on a graph that it is no answer for.
    this.stage.setGraph(
      nodes,
      edges,
      reshaped ? { ...EMPTY_SCENE, hidden: scene.hidden } : withDialled(scene, nodes, events),
    );
    this.layers.show();
    this.toolbox.show(data, !pending.length);
    this.root.ariaBusy = String(data.busy || pending.length > 0);
  }

  write() {
    const { data } = this;
    const { frame } = this.shown();
    for (const part of /** @type {const} */ (["caption", "legend", "head", "body", "figure", "copies"])) {
      morph(find(this.root, `.${part}`), frame[part].map((piece) => data.html[piece]).join(""));
    }
    this.layers.show();
    pressGuess(this.root, this.guess);
    find(this.root, ".take-over").hidden = data.offline || !data.frames[this.player.index].takeOver;
    find(this.root, ".ask").hidden = !this.isVotable;
    this.root.classList.toggle("asking", this.player.asking);
    this.root.classList.toggle("pictured", frame.figure.length > 0);
    syncFields(this.root, !this.link.pending().length);
    // Progress comes apart from the frames, which are built again only when a job has ended.
    const waiting = this.root.querySelector(".waiting");
    if (waiting instanceof HTMLElement && data.progress) morph(waiting, innerOf(data.progress));
    const message = find(this.root, ".message");
    message.hidden = !data.message || data.message.number === this.dismissed;
    message.className = `message tone-${data.message?.tone ?? ""}`;
    find(message, "span").textContent = data.message?.text ?? "";
    this.written();
  }

  dismiss() {
    this.dismissed = this.data.message?.number ?? -1;
    this.write();
  }
}

/** @type {WeakMap<object, Scene[]>} */
const decodedPositions = new WeakMap();

/** The scenes at a slider's stops. They are decoded once, since a drag asks at every movement. */
function scenesAt(/** @type {import("../types.js").Frame[]} */ positions) {
  const scenes = decodedPositions.get(positions) ?? decodeScenes(positions);
  decodedPositions.set(positions, scenes);
  return scenes;
}

/** Whether the page is longer than the window, or is itself a frame in a longer one. */
const pageScrolls = () => window.parent !== window || document.documentElement.scrollHeight > window.innerHeight + 20;

/** @param {string} html One element. */
function innerOf(html) {
  return html.slice(html.indexOf(">") + 1, html.lastIndexOf("<"));
}
