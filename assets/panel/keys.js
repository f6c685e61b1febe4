// Which view a key press belongs to. A clicker must go on working after a click on another control.

import { isTyping } from "./dom.js";

/** @typedef {{root: HTMLElement, player: {count: number, press(key: string): boolean}, key(event: KeyboardEvent): void}} Keyed */

const STEPPING = ["ArrowLeft", "ArrowRight", "PageUp", "PageDown", "Home", "End", " "];
const views = /** @type {Set<Keyed>} */ (new Set());
let touched = /** @type {Keyed | null} */ (null);
let tabbed = false;

/** Whether the focus was last moved with Tab, and not with the pointer. */
export const isTabbed = () => tabbed;

/** @param {Keyed} view */
export function listen(view) {
  views.add(view);
  for (const type of ["pointerdown", "focusin"]) view.root.addEventListener(type, () => (touched = view), true);
}

/** @param {Keyed} view */
export function stopListening(view) {
  views.delete(view);
  if (touched === view) touched = null;
}

document.addEventListener("pointerdown", () => (tabbed = false), true);
// Capturing comes before a menu that has the focus, which would keep the arrows for itself.
document.addEventListener("keydown", route, true);

/** @param {KeyboardEvent} event */
function route(event) {
  tabbed ||= event.key === "Tab";
  if (event.composedPath().some((node) => node instanceof HTMLDialogElement)) return;
  const player = isForThePlayer(event) ? playing(event.key)?.player : undefined;
  if (player?.press(event.key)) {
    event.preventDefault();
    event.stopPropagation();
    return;
  }
  // One press too many must not turn the menu that still has the focus, and so swap the graph.
  if (player && event.composedPath()[0] instanceof HTMLSelectElement) event.preventDefault();
  (touched ?? [...views][0])?.key(event);
}

/** @param {KeyboardEvent} event */
function isForThePlayer(event) {
  const target = event.composedPath()[0];
  if (!STEPPING.includes(event.key) || event.ctrlKey || event.metaKey || event.altKey) return false;
  if (!(target instanceof Element)) return true;
  if (target.ariaExpanded === "true" || target instanceof HTMLTextAreaElement) return false;
  if (event.key.startsWith("Page")) return true;
  const chooser = target.matches("select, [role=combobox], [role=radio], [type=radio]");
  // A control that was reached with Tab keeps the keys that work it.
  if (tabbed && (chooser || (event.key === " " && target.matches("button, input, summary, a, [role=button]"))))
    return false;
  return chooser || target.matches("[type=range]") || !isTyping(event);
}

/** The player last touched, or else the only one in sight. Keys that scroll a long page go on doing so. */
function playing(/** @type {string} */ key) {
  const inSight = [...views].filter(({ root, player }) => {
    const { top, bottom } = root.getBoundingClientRect();
    return player.count > 1 && bottom > 0 && top < window.innerHeight;
  });
  if (touched && inSight.includes(touched)) return touched;
  const page = document.documentElement;
  const scrolls = page.scrollHeight > 1.5 * page.clientHeight && !key.startsWith("Arrow");
  return inSight.length === 1 && !scrolls ? inSight[0] : null;
}
