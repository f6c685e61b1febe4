// The sign in a corner of the page that says how far Python has got, or why it cannot start.

/** @import {Engine} from "./engine.js" */
import { FROM_FOLDER } from "./addresses.js";

const IN_A_FOLDER =
  "Opened from a folder, the course can be read but not changed. To edit graphs and check answers, " +
  "run “python3 -m http.server” in that folder, and open localhost:8000.";
const TROUBLES = /** @type {Record<string, string>} */ ({
  "too old": "This browser is too old to run Python. You can read the course, but not change it.",
  "not loaded": "Python could not be loaded, so changes cannot be computed yet. Check the connection, and reload.",
  died: "Python has stopped, perhaps for lack of memory. Your work is kept. Please reload.",
});

export class Sign {
  /** The trouble that the user has read and closed. */
  closed = "";

  /** @param {HTMLElement} root */
  constructor(root) {
    this.words = document.createElement("span");
    this.bar = Object.assign(document.createElement("progress"), { ariaLabel: "Download of Python" });
    this.button = Object.assign(document.createElement("button"), { textContent: "×", ariaLabel: "Dismiss" });
    this.element = Object.assign(document.createElement("p"), { className: "engine-sign", hidden: true });
    this.element.setAttribute("role", "status");
    this.element.append(this.words, this.bar, this.button);
    root.append(this.element);
    this.button.addEventListener("click", () => {
      this.closed = this.words.textContent ?? "";
      this.hide();
    });
  }

  hide() {
    this.element.hidden = true;
  }

  /**
   * @param {Engine} engine
   * @param {boolean} pageWaits
   * @param {boolean} changesWait
   * @param {boolean} isRestoring Whether the page shows a first state in place of the user's own.
   */
  show({ state, share }, pageWaits, changesWait, isRestoring) {
    const trouble = FROM_FOLDER ? IN_A_FOLDER : TROUBLES[state];
    let words = "Loading Python, for editing";
    if (isRestoring) words = "Your changes will be back when Python has loaded";
    if (changesWait) words = "Your change will be computed when Python has loaded";
    if (pageWaits) words = "This page needs Python, which is loading";
    if (this.words.textContent !== (trouble ?? words)) this.words.textContent = trouble ?? words;

    const matters = pageWaits || changesWait || isRestoring;
    this.element.hidden = trouble ? trouble === this.closed && !pageWaits : state === "unstarted";
    this.element.classList.toggle("matters", matters || Boolean(trouble));
    this.element.classList.toggle("alone", pageWaits);
    this.button.hidden = !trouble || pageWaits;
    this.bar.hidden = Boolean(trouble);
    // Once all has arrived, starting takes a few seconds more, and the bar just keeps moving.
    if (share < 0.999) this.bar.value = share;
    else this.bar.removeAttribute("value");
  }
}
