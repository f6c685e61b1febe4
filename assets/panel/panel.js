// A view's panel: controls send their event, and pointing at a constraint lights its witness.

/** @import {Light, Send} from "../types.js" */
import { wireControls } from "./controls.js";
import { closest } from "./dom.js";
import { wireTerms } from "./terms.js";
import { wireTurning } from "./turning.js";

/**
 * @param {HTMLElement} root
 * @param {Send} send
 * @param {(light: Light | null) => void} light
 */
export function wirePanel(root, send, light) {
  // What Python drew names each vertex as it was called then, whatever has been typed since.
  wireControls(root, (event) => send({ ...event, drawn: true }));
  wireTerms(root.getRootNode());
  wireTurning(root);
  for (const type of ["pointerover", "focusin"]) {
    root.addEventListener(type, (event) => {
      const witness = closest(event, "[data-light]")?.dataset.light;
      light(witness ? JSON.parse(witness) : null);
    });
  }
  for (const type of ["pointerleave", "focusout"]) root.addEventListener(type, () => light(null));
}

/**
 * Mark everything that stands for the lit set, such as its small copy and its line of a table.
 * @param {HTMLElement} root
 * @param {Light | null} light
 */
export function markSameSet(root, light) {
  const members = (/** @type {Light} */ [vertices]) => [...vertices].sort().join();
  for (const marked of root.querySelectorAll(".linked")) marked.classList.remove("linked");
  if (!light || !root.querySelector(".copy")) return;
  for (const other of root.querySelectorAll("[data-light]")) {
    if (members(JSON.parse(other.getAttribute("data-light") ?? "")) === members(light)) other.classList.add("linked");
  }
}
