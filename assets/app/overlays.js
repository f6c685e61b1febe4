// What stands in front of the page: popovers, the dialog, the phone's menu, and notices.

/** @import {Host, ViewEvent} from "../types.js" */
import { closest, find, morph } from "../panel/dom.js";
import { copy } from "./files.js";

const PASSING_NOTICE_MS = 7000;

/** @param {HTMLElement} root */
export function wireOverlays(root) {
  const open = () => /** @type {NodeListOf<HTMLDetailsElement>} */ (root.querySelectorAll(".popover[open]"));
  /** @param {HTMLDetailsElement} popover */
  const close = (popover) => {
    if (popover.matches(":focus-within")) find(popover, "summary").focus();
    popover.open = false;
  };
  root.addEventListener("pointerdown", (event) => {
    for (const popover of open()) if (!event.composedPath().includes(popover)) popover.open = false;
    if (!closest(event, ".navigation")) root.classList.remove("menu-open");
  });
  root.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    open().forEach(close);
    root.classList.remove("menu-open");
  });
  root.addEventListener("submit", (event) => closest(event, "[data-stay-open]") || open().forEach(close));
  root.addEventListener("click", async (event) => {
    if (closest(event, ".popover-panel button[data-event]")) open().forEach(close);
    if (closest(event, "[data-menu]")) root.classList.toggle("menu-open");
    else if (closest(event, "a")) root.classList.remove("menu-open");
    // A press on the backdrop has the dialog itself as its target.
    if (closest(event, "[data-close]") || event.target instanceof HTMLDialogElement)
      root.querySelector("dialog")?.close();
    const button = closest(event, "[data-copy]");
    const field = button?.parentElement?.querySelector("input") ?? button?.parentElement?.querySelector("textarea");
    if (button && field) button.textContent = (await copy(field)) ? "Copied" : "Selected: now copy it";
  });
}

/** @type {WeakSet<Element>} A dialog that the user has closed stays so until Python takes it away. */
const opened = new WeakSet();

/**
 * @param {HTMLElement} page
 * @param {Host} host
 * @param {(event: ViewEvent) => void} send
 */
export function showDialog(page, host, send) {
  for (const field of /** @type {NodeListOf<HTMLInputElement>} */ (page.querySelectorAll("[data-link]"))) {
    const href = host.hrefOf(field.dataset.link ?? "");
    const text = field.dataset.embed ? iframeFor(href, field.dataset.embed) : href;
    if (field.value !== text) field.value = text;
  }
  const dialog = page.querySelector("dialog");
  if (!dialog || opened.has(dialog)) return;
  opened.add(dialog);
  dialog.addEventListener("close", () => send(JSON.parse(dialog.dataset.closed ?? "")));
  if (document.fullscreenElement) document.exitFullscreen();
  dialog.showModal();
}

/**
 * @param {string} src
 * @param {string} title
 */
function iframeFor(src, title) {
  const size = { width: "100%", height: "600" };
  const frame = Object.assign(document.createElement("iframe"), { src, title, ...size, loading: "lazy" });
  frame.setAttribute("allow", "fullscreen");
  frame.setAttribute("style", "border: 0");
  return frame.outerHTML;
}

/** The messages that belong to no one view. Each has its own place, so that none hides another. */
export class Notices {
  /** @type {Map<string, {text: string, tone: string, action: string}>} */
  current = new Map();
  /** @type {Map<string, string>} What was last dismissed in each place. */
  dismissed = new Map();

  /** @param {() => void} cancel */
  constructor(cancel) {
    this.element = Object.assign(document.createElement("div"), { className: "notices" });
    this.element.addEventListener("click", (event) => {
      const place = closest(event, "button")?.parentElement?.dataset.key;
      if (place === "working") cancel();
      else if (place) this.dismiss(place);
    });
  }

  /**
   * @param {string} place
   * @param {string} text With none, the place is cleared.
   * @param {{tone?: string, identity?: string, action?: string, passing?: boolean}} how
   */
  set(place, text, { tone = "", identity = text, action = "×", passing = false } = {}) {
    if (this.dismissed.get(place) === identity && !this.current.has(place)) return;
    if (!text) this.current.delete(place);
    else this.current.set(place, { text, tone, action });
    if (passing && this.dismissed.get(place) !== identity)
      setTimeout(() => this.dismissed.get(place) === identity && this.dismiss(place), PASSING_NOTICE_MS);
    this.dismissed.set(place, identity);
    this.draw();
  }

  /** @param {string} place */
  dismiss(place) {
    this.current.delete(place);
    this.draw();
  }

  draw() {
    const notices = [...this.current].map(([place, { text, tone, action }]) => {
      const notice = Object.assign(document.createElement("p"), { className: `notice ${tone}` });
      notice.setAttribute("role", tone === "bad" ? "alert" : "status");
      notice.dataset.key = place;
      const button = Object.assign(document.createElement("button"), { textContent: action });
      if (action === "×") button.setAttribute("aria-label", "Dismiss");
      notice.append(Object.assign(document.createElement("span"), { textContent: text }), button);
      return notice.outerHTML;
    });
    morph(this.element, notices.join(""));
  }

  /** A modal dialog makes all that is outside it inert, so the notices go along with it. */
  standIn(/** @type {HTMLElement} */ root) {
    const parent = root.querySelector("dialog[open]") ?? root;
    if (this.element.parentNode !== parent) parent.append(this.element);
  }
}
