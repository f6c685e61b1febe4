// A student's phone: it shows the room's question, and sends the answer that is tapped.

/** @import {RoomState} from "../voting/feed.js" */
/** @import {View} from "../panel/view.js" */
import { decodeLight, decodeScenes, markOf } from "../canvas/scene.js";
import { closest, find } from "../panel/dom.js";
import { showPicture } from "../voting/ballot_view.js";
import { Feed } from "../voting/feed.js";

/** A vote that has had no reply for this long is sent again, on a new socket. */
const PATIENCE_MS = 4000;

class Phone {
  /** @type {RoomState} */
  state = { poll: null, phase: null };
  view = /** @type {View | null} */ (null);
  /** The vote that the server has yet to confirm. */
  unconfirmed = /** @type {{poll: string | null, answer: (number[] | string)[]} | null} */ (null);
  /** Whether the form has been changed since it was last sent. */
  edited = false;
  /** Why the last vote does not count, or why there is no connection. */
  trouble = { vote: "", connection: "" };
  patience = 0;

  constructor() {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(JSON.parse(find(document.body, "#styles").textContent ?? ""));
    this.root = find(document.body, "main").attachShadow({ mode: "open" });
    this.root.adoptedStyleSheets = [sheet];
    this.root.addEventListener("click", (event) => this.pick(closest(event, "[data-option]")));
    this.root.addEventListener("input", () => this.noteEdit());
    this.root.addEventListener("submit", (event) => {
      event.preventDefault();
      this.send();
    });
    this.feed = new Feed(location.origin + location.pathname, {
      opened: () => this.unconfirmed && this.feed.send(this.unconfirmed),
      heard: (state) => this.hear(state),
      lost: () => {
        this.trouble.connection ||= "The connection is lost. Trying again…";
        this.writeStatus();
      },
    });
    document.addEventListener("visibilitychange", () => document.hidden || this.feed.connect());
  }

  get parts() {
    return [.../** @type {NodeListOf<HTMLElement>} */ (this.root.querySelectorAll("[data-part]"))];
  }

  /** Whether one tap is a whole answer, so that there is no Send to press. */
  get isOneTap() {
    const [part, ...others] = this.parts;
    return !others.length && !part?.matches(".typed, [data-several]");
  }

  /** @param {RoomState} state */
  hear(state) {
    this.trouble.connection = state.refusal ?? "";
    if (state.refusal) return this.writeStatus();
    const isNew = state.poll !== this.state.poll || state.phase !== this.state.phase;
    this.state = state;
    if (isNew) [this.edited, this.trouble.vote] = [false, ""];
    // A new socket brings the same ballot again, which must not wipe what has been tapped.
    if ("picture" in state && (isNew || state.phase !== "open")) this.draw();
    if (state.heard) {
      clearTimeout(this.patience);
      [this.unconfirmed, this.trouble.vote] = [null, state.void ?? ""];
    }
    this.writeStatus();
  }

  draw() {
    const { picture, mine } = this.state;
    this.view = showPicture(this.root, this.view, picture, "handheld");
    if (!this.view || this.state.phase !== "open") return;
    this.view.editor.answer = (name) => {
      const v = this.view?.stage.vertices.findIndex((vertex) => vertex.name === name);
      return this.pick(this.root.querySelector(`[data-vertex="${v}"]`));
    };
    find(this.view.root, ".send").hidden = this.isOneTap;
    mine?.forEach((entry, i) => {
      const part = this.parts[i];
      if (typeof entry === "string") fieldOf(part).value = entry;
      else for (const place of entry) find(part, `[data-option="${place}"]`).ariaPressed = "true";
    });
    this.markPicks();
  }

  /** Press an option's button, and say whether there is one. */
  pick(/** @type {HTMLElement | null} */ button) {
    const part = button?.closest("fieldset");
    if (!button || !part) return false;
    const several = "several" in part.dataset;
    if (!several) for (const other of pressedIn(part)) other.ariaPressed = "false";
    button.ariaPressed = String(button.ariaPressed !== "true");
    this.markPicks();
    if (this.isOneTap) this.send();
    else this.noteEdit();
    return true;
  }

  noteEdit() {
    [this.edited, this.trouble.vote] = [true, ""];
    this.writeStatus();
  }

  /** Ring the picked vertices, and light the picked constraint. */
  markPicks() {
    const { view } = this;
    if (!view) return;
    const [scene] = decodeScenes(view.data.frames);
    const marks = new Map(scene.marks);
    const picked = pressedIn(view.root).map((button) => button.dataset);
    for (const { vertex } of picked) {
      if (vertex) marks.set(Number(vertex), { ...markOf(scene, Number(vertex)), tone: "y" });
    }
    const light = picked.find((one) => one.light)?.light;
    view.scenes = [{ ...scene, marks }];
    view.draw();
    view.stage.setLight(light ? decodeLight(JSON.parse(light)) : null);
  }

  send() {
    const answer = this.parts.map((part) =>
      part.matches(".typed") ? fieldOf(part).value : pressedIn(part).map((button) => Number(button.dataset.option)),
    );
    [this.unconfirmed, this.edited] = [{ poll: this.state.poll, answer }, false];
    this.feed.send(this.unconfirmed);
    clearTimeout(this.patience);
    this.patience = window.setTimeout(() => this.feed.connect(), PATIENCE_MS);
    this.writeStatus();
  }

  /** @returns {[text: string, tone: string]} */
  get status() {
    const { phase, mine, right } = this.state;
    const trouble = this.trouble.connection || this.trouble.vote;
    if (trouble) return [trouble, "bad"];
    if (!phase) return ["You are in the room. The next question will appear here.", ""];
    if (phase === "closed") return [`The vote has closed. ${mine ? "Your answer is counted." : ""}`, ""];
    if (phase === "answered" && !mine) return ["You did not answer this question.", ""];
    if (phase === "answered") return right ? ["Your answer was right.", "good"] : ["Your answer was not right.", "bad"];
    if (this.edited) return [`Press Send${mine ? " to change your answer" : " when you are ready"}.`, "waiting"];
    if (this.unconfirmed) return ["Sending…", "waiting"];
    if (mine) return ["Your answer is counted. You can change it until the vote closes.", "good"];
    return ["Your vote is anonymous.", ""];
  }

  writeStatus() {
    const [textContent, className] = this.status;
    Object.assign(find(document.body, "#status"), { textContent, className });
  }
}

const fieldOf = (/** @type {HTMLElement} */ part) => /** @type {HTMLInputElement} */ (find(part, "input"));

/** @param {HTMLElement} parent */
function pressedIn(parent) {
  return [.../** @type {NodeListOf<HTMLElement>} */ (parent.querySelectorAll("[data-option][aria-pressed=true]"))];
}

new Phone();
