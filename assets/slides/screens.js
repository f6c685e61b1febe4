// What can cover a slide: the overview, the list of keys, the jump to a number, and a blank screen.

/** @import {Deck} from "./deck.js" */
import { closest } from "../panel/dom.js";
import { commandOf, KEYS } from "./keys.js";

const LABELS = /** @type {Record<string, string>} */ ({
  overview: "Overview",
  help: "Keys",
  jump: "Go to a slide",
  blank: "Blank screen",
});

/**
 * A small copy of a slide, for the overview and the speaker window.
 * @param {Deck} deck
 * @param {number} place
 */
export function miniature(deck, place) {
  const [words, picture] = [deck.aside(`words ${place}`), deck.aside(`picture ${place}`)];
  return `<div class="miniature" inert><div class="prose">${words}</div>${picture}</div>`;
}

export class Screens {
  /** The one that is open, or "". */
  name = "";
  /** The digits that have been typed. */
  typed = "";
  /** The place of the slide that is chosen in the overview. */
  chosen = 0;

  /** @param {Deck} deck */
  constructor(deck) {
    this.deck = deck;
    this.element = Object.assign(document.createElement("div"), { hidden: true, role: "dialog" });
    deck.layer.append(this.element);
    this.element.addEventListener("click", (event) => {
      const place = closest(event, "[data-place]")?.dataset.place;
      this.close();
      if (place) deck.move(Number(place));
    });
  }

  close() {
    [this.name, this.typed, this.element.hidden] = ["", "", true];
    this.element.replaceChildren();
  }

  /** Open or close a screen, and say whether there is one of this name. */
  toggle(/** @type {string} */ name) {
    if (!(name in LABELS)) return false;
    const wasOpen = this.name === name;
    this.close();
    if (wasOpen) return true;
    this.name = name;
    Object.assign(this.element, { hidden: false, className: `screen-${name}`, ariaLabel: LABELS[name] });
    if (name === "overview") this.drawOverview();
    else if (name === "help") this.drawKeys();
    else if (name === "jump") this.type("");
    return true;
  }

  drawOverview() {
    const { deck } = this;
    const buttons = deck.talk.addresses.map(
      (_, place) =>
        `<button data-place="${place}" aria-label="Slide ${place + 1}">${miniature(deck, place)}${place + 1}</button>`,
    );
    this.element.innerHTML = buttons.join("");
    this.choose(deck.talk.place);
  }

  /** @param {number} place */
  choose(place) {
    const button = this.element.children[place];
    if (!(button instanceof HTMLElement)) return;
    this.element.children[this.chosen]?.removeAttribute("aria-current");
    this.chosen = place;
    button.ariaCurrent = "true";
    button.focus();
    button.scrollIntoView({ block: "nearest" });
  }

  drawKeys() {
    const rows = KEYS.map(({ shown, meaning }) => {
      const keys = shown.split(" ").map((key) => `<kbd>${key}</kbd>`);
      return `<div><dt>${keys.join(" ")}</dt><dd>${meaning}</dd></div>`;
    });
    const mouse =
      "Click a vertex or an edge to highlight it, and the background to clear the highlights. Drag a vertex up or down to change its cost.";
    this.element.innerHTML = `<section><h2>Keys</h2><dl>${rows.join("")}</dl><p>${mouse}</p></section>`;
  }

  /** @param {string} typed */
  type(typed) {
    this.typed = typed.slice(0, 4);
    const count = this.deck.talk.addresses.length;
    this.element.innerHTML = `<p role="status">Go to slide <b>${this.typed || "…"}</b> of ${count}, with Enter</p>`;
  }

  /** Take a key press if a screen is open or a number begins, and say whether it was taken. */
  key(/** @type {KeyboardEvent} */ event) {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || ["Shift", "Tab"].includes(key)) return false;
    if (/^\d$/.test(key)) {
      if (this.name !== "jump") this.toggle("jump");
      this.type(this.typed + key);
      return true;
    }
    const command = commandOf(event);
    if (!this.name || command in LABELS || command === "fill" || command === "speaker") return false;
    if (this.name === "jump" && key === "Backspace") this.type(this.typed.slice(0, -1));
    else if (this.name === "overview" && command !== "escape") this.keyInOverview(key, command);
    else if (command || key === "Enter") {
      // A clicker's next press only brings the slide back, so that nothing is skipped unseen.
      const number = this.name === "jump" && key === "Enter" ? Number(this.typed) : 0;
      this.close();
      if (number) this.deck.move(Math.min(number, this.deck.talk.addresses.length) - 1);
    } else return false;
    return true;
  }

  /**
   * @param {string} key
   * @param {string} command
   */
  keyInOverview(key, command) {
    const buttons = [...this.element.children];
    const focused = buttons.findIndex((button) => button.matches(":focus"));
    const chosen = focused < 0 ? this.chosen : focused;
    if (key === "Enter" || key === " ") {
      this.close();
      return this.deck.move(chosen);
    }
    const columns = getComputedStyle(this.element).gridTemplateColumns.split(" ").length;
    const byRow = { ArrowDown: chosen + columns, ArrowUp: chosen - columns }[key];
    const byCommand = { onward: chosen + 1, back: chosen - 1, first: 0, last: buttons.length - 1 }[command];
    this.choose(byRow ?? byCommand ?? chosen);
  }
}
