// The menu that turns the picture's layers on and off.

/** @import {Layers} from "../canvas/types.js" */
/** @import {Stage} from "../canvas/stage.js" */
/** @import {Send} from "../types.js" */
import { switched } from "../canvas/layers.js";
import { find } from "./dom.js";

export class LayersMenu {
  /** The titles that the boxes were made from. */
  offered = "";

  /**
   * @param {HTMLElement} root
   * @param {Stage} stage
   * @param {Send} send
   */
  constructor(root, stage, send) {
    this.root = root;
    this.stage = stage;
    this.list = find(root, ".layers fieldset");
    this.list.addEventListener("change", (event) => {
      const { value, checked } = /** @type {HTMLInputElement} */ (event.target);
      // The scene holds every layer, so the picture need not wait. Python keeps the choice for links.
      stage.setSwitches(switched(stage.switches, value, checked));
      send({ type: "choose", choices: { layers: stage.switches.join(",") }, stay: true });
    });
  }

  /**
   * @param {Layers} layers
   * @param {boolean} settled Whether Python has heard of every change.
   */
  offer({ titles, switches }, settled) {
    if (settled) this.stage.setSwitches(switches);
    if (JSON.stringify(titles) === this.offered) return;
    this.offered = JSON.stringify(titles);
    this.list.replaceChildren(...Object.entries(titles).map(([layer, title]) => tickBox(layer, title)));
    find(this.root, ".layers").hidden = !this.list.children.length;
  }

  /** Make the ticks and the legend agree with the picture. */
  show() {
    const { hidden } = this.stage.shown;
    for (const box of this.list.querySelectorAll("input")) box.checked = !hidden.includes(box.value);
    for (const key of this.root.querySelectorAll(":is(.legend, .copies) [data-layer]")) {
      key.toggleAttribute("hidden", hidden.includes(key.getAttribute("data-layer") ?? ""));
    }
  }
}

/**
 * @param {string} layer
 * @param {string} title
 */
function tickBox(layer, title) {
  const label = document.createElement("label");
  label.append(Object.assign(document.createElement("input"), { type: "checkbox", value: layer }), title);
  return label;
}
