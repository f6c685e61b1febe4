// Steps through frames that are already in the browser, so a step needs no server.

/** @import {Frame} from "../types.js" */
import { closest, find } from "./dom.js";
import { clamp } from "../canvas/geometry.js";

/** @typedef {[index: number, asking: boolean]} Stop A frame, or the question that stands before it. */

const STEP_MS = 1800;
export const icon = (/** @type {string} */ path) =>
  `<svg aria-hidden="true" viewBox="0 0 16 16"><path d="${path}"/></svg>`;

export const PLAYER = `
<nav class="player" aria-label="Player" hidden>
  <span class="group">
    <button data-go="Home" aria-label="First step" title="First (Home)">${icon("M3 3v10M12 3 7 8l5 5")}</button>
    <button data-go="ArrowLeft" aria-label="Step back" title="Back (←, Page Up)">${icon("M10.5 3l-5 5 5 5")}</button>
    <button data-go=" " class="play" aria-label="Play" title="Play or pause (space)">${icon("M5 3v10l8-5z")}${icon("M5.5 3v10M10.5 3v10")}</button>
    <button data-go="ArrowRight" aria-label="Next step" title="Next (→, Page Down)">${icon("M5.5 3l5 5-5 5")}</button>
    <button data-go="End" aria-label="Last step" title="Last (End)">${icon("M13 3v10M4 3l5 5-5 5")}</button>
  </span>
  <select class="speed" aria-label="Speed">
    <option value="0.5">½×</option><option value="1" selected>1×</option><option value="2">2×</option><option value="6">6×</option>
  </select>
  <button class="predict" aria-pressed="false" title="Stop before each decision, and guess it" hidden>Predict</button>
  <button class="take-over" title="Take over here, and raise the constraints yourself" hidden>By hand</button>
  <input type="range" min="0" aria-label="Step">
  <output></output>
  <span class="group chapters"></span>
</nav>`;

export class Player {
  index = 0;
  count = 1;
  /** Names what is being stepped through. The place is remembered for as long as it stays the same. */
  story = "";
  timer = 0;
  predicting = false;
  /** Whether the frame's question is on show, and the frame itself not yet. */
  asking = false;
  /** @type {boolean[]} Whether each frame has a question. */
  decisions = [];
  /** @type {[title: string, start: number][]} */
  chapters = [];

  /**
   * @param {HTMLElement} root
   * @param {string} name
   * @param {(milliseconds: number) => void} show Draws the current frame, with this long for what grows.
   * @param {(predicting: boolean) => void} switched Hears when the user turns Predict on or off.
   */
  constructor(root, name, show, switched) {
    this.element = find(root, ".player");
    this.memory = `fvslib.step.${name}`;
    this.show = show;
    this.scrubber = /** @type {HTMLInputElement} */ (find(this.element, "input"));
    this.speed = /** @type {HTMLSelectElement} */ (find(this.element, ".speed"));
    this.scrubber.addEventListener("input", () => this.jump(this.scrubber.valueAsNumber));
    this.element.addEventListener("click", (event) => {
      const { go, start } = closest(event, "button")?.dataset ?? {};
      if (go) this.press(go);
      else if (start) this.jump(Number(start));
    });
    find(this.element, ".predict").addEventListener("click", () => {
      this.predicting = !this.predicting;
      this.jump(this.index, this.asking && this.predicting);
      switched(this.predicting);
    });
  }

  /** @param {{frames: Frame[], story: string, step: number, steered: boolean}} data */
  load({ frames, story, step, steered }) {
    this.count = frames.length;
    this.element.hidden = frames.length < 2;
    if (story !== this.story) {
      this.pause();
      // Only a link may open a run by hand anywhere but at the user's next move.
      const atEnd = steered && (this.story || !step);
      this.story = story;
      [this.index, this.asking] = this.remembered() ?? [atEnd ? frames.length - 1 : step, false];
    }
    this.decisions = frames.map((frame) => Boolean(frame.question));
    this.asking &&= this.asksAt(this.index);
    this.index = clamp(this.index, 0, this.count - 1);
    this.chapters = frames.flatMap(({ chapter }, i) =>
      chapter && chapter !== frames[i - 1]?.chapter ? [/** @type {[string, number]} */ ([chapter, i])] : [],
    );
    const buttons = this.chapters.map(([textContent, start]) => {
      const button = Object.assign(document.createElement("button"), { textContent });
      button.dataset.start = String(start);
      return button;
    });
    find(this.element, ".chapters").replaceChildren(...(buttons.length > 1 ? buttons : []));
    this.write();
  }

  /** Carry out a key, and say whether there was anywhere to go. */
  press(/** @type {string} */ key) {
    if (key === " ") return this.toggle();
    const [back, next] = [this.previous(), this.next()];
    /** @type {Record<string, Stop>} */
    const stops = {
      Home: [0, this.asksAt(0)],
      End: [this.count - 1, false],
      ArrowLeft: back,
      PageUp: back,
      ArrowRight: next,
      PageDown: next,
    };
    const [index, asking] = stops[key] ?? [-1, false];
    if (index < 0 || index >= this.count || (index === this.index && asking === this.asking)) return false;
    this.jump(index, asking);
    return true;
  }

  /** @param {number} index */
  asksAt(index) {
    return this.predicting && Boolean(this.decisions[index]);
  }

  /** @returns {Stop} */
  next() {
    return this.asking ? [this.index, false] : [this.index + 1, this.asksAt(this.index + 1)];
  }

  /** @returns {Stop} */
  previous() {
    return !this.asking && this.asksAt(this.index) ? [this.index, true] : [this.index - 1, false];
  }

  toggle() {
    if (this.timer) this.pause();
    else if (this.count > 1) this.play(this.next()[0] < this.count ? this.next() : [0, this.asksAt(0)]);
    this.write();
    return this.count > 1;
  }

  /** @param {Stop} stop Playing pauses at a question. */
  play([index, asking]) {
    const wait = STEP_MS / Number(this.speed.value);
    this.timer = index < this.count - 1 && !asking ? window.setTimeout(() => this.play(this.next()), wait) : 0;
    this.go(index, asking);
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = 0;
  }

  /** @param {number} index */
  jump(index, asking = false) {
    this.pause();
    this.go(index, asking);
  }

  /** @param {number} index */
  go(index, asking = false) {
    const adjacent = Math.abs(index - this.index) <= 1;
    this.index = index;
    this.asking = asking;
    this.write();
    this.show(adjacent ? (0.4 * STEP_MS) / Number(this.speed.value) : 0);
    try {
      sessionStorage.setItem(this.memory, `${this.story} ${index} ${asking}`);
    } catch {
      // Without storage, a reload starts from the first step.
    }
  }

  /** @returns {Stop | null} */
  remembered() {
    try {
      const [story, index, asking] = sessionStorage.getItem(this.memory)?.split(" ") ?? [];
      return story === this.story ? [Number(index), asking === "true"] : null;
    } catch {
      return null;
    }
  }

  write() {
    const { element, index, count } = this;
    Object.assign(this.scrubber, { max: String(count - 1), value: String(index) });
    find(element, "output").textContent = `${index + 1} / ${count}`;
    find(element, "output").style.minWidth = `${2 * String(count).length + 2}ch`;
    const predict = { hidden: !this.decisions.includes(true), ariaPressed: String(this.predicting) };
    Object.assign(find(element, ".predict"), predict);
    element.classList.toggle("playing", Boolean(this.timer));
    find(element, ".play").ariaLabel = this.timer ? "Pause" : "Play";
    for (const key of ["Home", "ArrowLeft"])
      find(element, `[data-go=${key}]`).ariaDisabled = String(this.previous()[0] < 0);
    for (const key of ["End", "ArrowRight"])
      find(element, `[data-go=${key}]`).ariaDisabled = String(this.next()[0] >= count);
    const current = this.chapters.findLastIndex(([, start]) => start <= index);
    element.querySelectorAll(".chapters button").forEach((button, i) => {
      button.ariaPressed = String(i === current);
    });
  }
}
