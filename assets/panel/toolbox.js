// The buttons round the canvas, the inspector of what is selected, and their keys.

/** @import {Send, ViewData} from "../types.js" */
/** @import {Editor} from "../canvas/editor.js" */
import { cancelTyping, closest, find, isTyping, noteEntered } from "./dom.js";
import { icon } from "./player.js";

const HINTS = new Map([
  ["draw", "Click to add. Drag from a vertex to connect. Shift-drag moves."],
  ["move", "Drag a vertex, or click it to edit."],
  ["erase", "Click a vertex or an edge to erase it from the graph."],
]);

/** On a slide, the tool of a view that has none of its own. The editor then appears only on request. */
const HIGHLIGHT = { label: "Highlight", hint: "", click: null, dial: null, edge: null };

const ICONS = {
  undo: icon("M6 3 2.5 6.5 6 10M3 6.5h6.5a3.5 3.5 0 0 1 0 7H8"),
  redo: icon("m10 3 3.5 3.5L10 10m3-3.5H6.5a3.5 3.5 0 0 0 0 7H8"),
  layers: icon("M8 2 1.5 5.5 8 9l6.5-3.5zM1.5 10 8 13.5l6.5-3.5"),
  pin: icon("M5.5 2h5M6.5 2v4.5L4 9.5h8L9.5 6.5V2M8 9.5V14"),
  share: icon("M8 10V2M5 4.5 8 2l3 2.5M3 8.5V14h10V8.5"),
  zoomOut: icon("M3.5 8h9"),
  zoomIn: icon("M3.5 8h9M8 3.5v9"),
  fullScreen: icon("M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4"),
};

// A view's own tool and the tools that edit the graph are never on show together: deleting a
// vertex for a solution and erasing it from the graph would be mistaken for each other.
export const TOOLS = `
<div class="toolbox" role="toolbar" aria-label="Canvas">
  <span class="group choosing">
    <button data-tool="own"></button>
    <button data-take="draw">Edit graph</button>
  </span>
  <span class="group editing">
    <button data-tool="draw">Draw</button>
    <button data-tool="move">Move</button>
    <button data-tool="erase">Erase</button>
    <button data-take="own">Done</button>
  </span>
  <span class="group history">
    <button data-do="undo" aria-label="Undo" title="Undo (Ctrl+Z)">${ICONS.undo}</button>
    <button data-do="redo" aria-label="Redo" title="Redo (Ctrl+Shift+Z)">${ICONS.redo}</button>
  </span>
  <span class="gap"></span>
  <span class="group ask" hidden>
    <button data-do="ask-room" title="Let everyone answer on their phones">Ask the room</button>
  </span>
  <span class="group pin" hidden>
    <button data-pin title="Keep these numbers beside the next ones">${ICONS.pin}<span>Pin</span></button>
  </span>
  <details class="dropdown layers">
    <summary title="Layers">${ICONS.layers}<span>Layers</span></summary>
    <div><fieldset aria-label="Layers"></fieldset><p>Point at a vertex or an edge for all of its numbers.</p></div>
  </details>
  <details class="dropdown share">
    <summary title="Share">${ICONS.share}<span>Share</span></summary>
    <div><button data-do="export">Link and export…</button><button data-do="keep">Add to my notebook</button></div>
  </details>
</div>`;

export const CAMERA = `
<span class="group camera" role="toolbar" aria-label="View">
  <button data-do="reset" class="of-cell" title="Go back to how it started">Reset</button>
  <button data-do="open" class="of-cell" title="Open in the full page">Open</button>
  <button data-do="tidy" title="Compute a new layout">Tidy</button>
  <button data-zoom="0.75" aria-label="Zoom out" title="Zoom out">${ICONS.zoomOut}</button>
  <button data-zoom="1.333" aria-label="Zoom in" title="Zoom in">${ICONS.zoomIn}</button>
  <button data-zoom="" title="Show the whole graph">Fit</button>
  <button data-fullscreen aria-label="Full screen" title="Full screen">${ICONS.fullScreen}</button>
</span>`;

export const INSPECTOR = `
<form class="inspector" hidden aria-label="Selection">
  <b class="of-edge"></b>
  <label class="of-vertex">Name <input name="rename" size="7" autocomplete="off"></label>
  <label class="of-vertex">Cost <input name="cost" size="5" autocomplete="off"></label>
  <label class="of-vertex"><input name="undeletable" type="checkbox"> Undeletable</label>
  <label class="of-vertex"><input name="terminal" type="checkbox"> Terminal</label>
  <button type="button" name="remove">Erase it</button>
</form>`;

export class Toolbox {
  /** What the inspector was last filled from. */
  filled = "";
  /** The tools that were last on offer. The one in hand changes only when they do. */
  offered = "";
  pin = /** @type {ViewData["pin"]} */ (null);

  /**
   * @param {HTMLElement} root
   * @param {Editor} editor
   * @param {Send} send
   */
  constructor(root, editor, send) {
    this.root = root;
    this.editor = editor;
    this.send = send;
    this.inspector = find(root, ".inspector");
    find(root, "[data-fullscreen]").hidden = !document.fullscreenEnabled;
    for (const bar of [".toolbox", ".camera"]) {
      find(root, bar).addEventListener("click", (event) => this.press(closest(event, "button")?.dataset ?? {}));
    }
    for (const type of ["pointerdown", "focusin"]) {
      root.addEventListener(type, (event) => this.closeMenus(closest(event, ".dropdown")), true);
    }
    find(root, "[name=remove]").addEventListener("click", () => {
      editor.stage.element.focus();
      editor.removeSelected();
    });
    this.inspector.addEventListener("submit", (event) => event.preventDefault());
    this.inspector.addEventListener("change", (event) => this.enter(/** @type {HTMLInputElement} */ (event.target)));
    // A press on the canvas keeps the focus where it is, so an entry would never be committed.
    find(root, ".stage").addEventListener(
      "pointerdown",
      (event) => closest(event, ".canvas")?.focus({ preventScroll: true }),
      true,
    );
    // Only a keyboard user is told of the keys.
    const { element } = editor.stage;
    element.addEventListener("keyup", (event) => event.key === "Tab" && element.classList.add("tabbed"));
    element.addEventListener("pointerdown", () => element.classList.remove("tabbed"), true);
    element.addEventListener("dblclick", () => this.field("rename").select());
  }

  /** @param {DOMStringMap} button */
  press(button) {
    const { stage } = this.editor;
    if (button.do) this.closeMenus();
    if (button.tool) this.take(button.tool);
    else if (button.take) this.changeTools(button.take);
    else if (button.do) this.send({ type: button.do });
    else if ("pin" in button && this.pin) this.send(this.pin);
    else if (button.zoom) stage.camera.zoom(Number(button.zoom));
    else if ("zoom" in button) stage.camera.fit();
    else if ("fullscreen" in button) {
      if (this.root.matches(":fullscreen")) document.exitFullscreen();
      else this.root.requestFullscreen?.();
    }
  }

  /** Go from the view's own tool to those that edit the graph, or back. The focus goes along. */
  changeTools(/** @type {string} */ tool) {
    this.take(tool);
    find(this.root, `[data-tool=${tool}]`).focus();
  }

  /** @param {Element | null} kept */
  closeMenus(kept = null) {
    for (const menu of this.root.querySelectorAll(".dropdown[open]")) {
      if (menu === kept) continue;
      menu.removeAttribute("open");
      if (menu.matches(":focus-within")) menu.querySelector("summary")?.focus();
    }
  }

  /** @param {ViewData} data */
  offer({ tool, gesture, offline, pin, presenting }) {
    this.pin = pin;
    find(this.root, ".pin").hidden = !pin || !tool;
    find(this.root, "[data-pin]").ariaPressed = String(pin?.choices.pinned === "");
    const own = (offline ? null : gesture) ?? (presenting ? HIGHLIGHT : null);
    Object.assign(this.editor, { own, presenting, editable: Boolean(tool) });
    find(this.root, "[data-tool=own]").textContent = own?.label ?? "";
    find(this.root, "[data-take=own]").hidden = !own;
    this.root.classList.toggle("fixed", !tool);
    const offered = JSON.stringify([tool, own?.label]);
    if (offered !== this.offered) this.take(own ? "own" : tool);
    this.offered = offered;
    this.explain();
  }

  explain() {
    const { tool, own } = this.editor;
    find(this.root, ".hint").textContent = (tool === "own" ? own?.hint : HINTS.get(tool)) ?? "";
    const vertex = this.editor.stage.vertices[this.editor.cursor];
    const turning = tool === "own" && own?.dial ? " ↑ and ↓ change its value." : "";
    const keys = vertex ? `At ${vertex.name}: Enter clicks it.${turning}` : "N and P choose a vertex.";
    const clicks = tool === "own" ? own?.click || own?.dial : tool;
    find(this.root, ".keys").textContent = clicks ? keys : "N and P show a vertex's numbers.";
  }

  /** @param {string} tool */
  take(tool) {
    this.editor.tool = tool;
    find(this.root, ".choosing").hidden = tool !== "own";
    find(this.root, ".editing").hidden = tool === "own";
    for (const button of this.root.querySelectorAll("[data-tool]")) {
      button.setAttribute("aria-pressed", String(button.getAttribute("data-tool") === tool));
    }
    this.explain();
    Object.assign(this.editor, { selected: [], gesture: null });
    this.editor.stage.restyle();
    this.inspector.hidden = true;
  }

  /** @param {HTMLInputElement} input */
  enter(input) {
    const vertex = this.inspector.dataset.vertex;
    const value = input.type === "checkbox" ? input.checked : input.value;
    noteEntered(input);
    this.send({ type: input.name, vertex, value });
    const name = input.value.trim();
    const free = name && !this.editor.stage.vertices.some((other) => other.name === name);
    if (input.name === "rename" && free && this.editor.selected[0] === vertex) {
      this.inspector.dataset.vertex = name;
      this.editor.selected = [name];
    }
  }

  /** @param {string} name */
  field(name) {
    return /** @type {HTMLInputElement} */ (find(this.inspector, `[name=${name}]`));
  }

  /**
   * @param {ViewData} data
   * @param {boolean} settled Whether Python has answered every event.
   */
  show(data, settled) {
    find(this.root, "[data-do=undo]").toggleAttribute("disabled", settled && !data.canUndo);
    find(this.root, "[data-do=redo]").toggleAttribute("disabled", settled && !data.canRedo);
    this.explain();
    const { selected, stage } = this.editor;
    const ends = stage.vertices.filter(({ name }) => selected.includes(name));
    if (ends.length < selected.length && !settled) return;
    if (ends.length < selected.length) this.editor.selected = [];
    const appears = this.inspector.hidden && this.editor.selected.length > 0;
    this.inspector.hidden = !this.editor.selected.length;
    if (appears) this.inspector.scrollIntoView({ block: "nearest" });
    this.inspector.classList.toggle("edge", ends.length === 2);
    find(this.inspector, ".of-edge").textContent = `Edge ${selected.join("–")}`;
    if (ends.length === 1) this.fill(ends[0], settled);
    else this.filled = "";
  }

  /**
   * @param {import("../canvas/types.js").Vertex} vertex
   * @param {boolean} settled
   */
  fill({ name, cost, terminal }, settled) {
    const same = this.inspector.dataset.vertex === name;
    // An answer to an earlier event must not take back what has been entered since.
    if (same && !settled && this.filled) return;
    const state = JSON.stringify([name, cost, terminal]);
    if (state === this.filled) return;
    [this.filled, this.inspector.dataset.vertex] = [state, name];
    for (const [field, value] of Object.entries({ rename: name, cost })) {
      if (same && this.field(field).matches(":focus")) continue;
      this.field(field).value = value;
      noteEntered(this.field(field));
    }
    this.field("undeletable").checked = cost === "inf";
    this.field("terminal").checked = terminal;
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    if (event.key === "Escape") {
      this.closeMenus();
      if (this.inspector.matches(":focus-within")) {
        cancelTyping(event);
        this.editor.stage.element.focus();
      }
      return this.editor.select([]);
    }
    if (isTyping(event)) return;
    const leavesCanvas = event.key === "Tab" && !event.shiftKey && this.editor.stage.element.matches(":focus");
    if (leavesCanvas && this.field("rename").offsetParent) {
      // The fields of the selected vertex come next, though the zoom buttons stand before them.
      this.field("rename").focus();
      return event.preventDefault();
    }
    const [key, command] = [event.key.toLowerCase(), event.ctrlKey || event.metaKey];
    if (!command && this.editor.stage.element.matches(":focus-within") && this.editor.key(key))
      return event.preventDefault();
    if (!this.editor.editable) return;
    if (command && (key === "z" || key === "y")) this.send({ type: key === "z" && !event.shiftKey ? "undo" : "redo" });
    else if (key === "delete" || key === "backspace") this.editor.removeSelected();
    else return;
    event.preventDefault();
  }
}
