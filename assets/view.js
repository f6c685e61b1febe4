// The one component: a canvas, its tools and its panel. It lives on across Streamlit's reruns.

/** @import {Component, Scene, Served, ViewData, ViewEvent} from "./types.js" */
import { channelFor } from "./channel.js";
import { find, morph, syncFields } from "./dom.js";
import { drafted } from "./draft.js";
import { Editor } from "./editor.js";
import { isDark } from "./palette.js";
import { wirePanel } from "./panel.js";
import { Stage } from "./stage.js";
import { INSPECTOR, TOOLS, Toolbox } from "./toolbox.js";

const LEAST_HEIGHT = 480;
const SKELETON = `
<section class="picture">
  ${TOOLS}
  <div class="stage">
    <div class="canvas" tabindex="0" role="img"></div>
    <p class="undrawn" hidden></p>
  </div>
  <div class="strip"><div class="legend"></div>${INSPECTOR}</div>
  <div class="strip">
    <p class="caption" aria-live="polite"></p>
    <div class="message" role="alert" hidden><span></span><button aria-label="Dismiss">×</button></div>
  </div>
</section>
<aside class="panel"><div class="head"></div><div class="body"></div></aside>`;

/** @type {WeakMap<ShadowRoot, {view?: View, latest: Component<ViewData>, ready: Promise<unknown>}>} */
const mounts = new WeakMap();
/** The view that the keyboard drives: the one last touched, or else the first. */
let active = /** @type {View | null} */ (null);
let libraries = /** @type {Promise<unknown> | null} */ (null);

document.addEventListener("keydown", (event) => active?.key(event));

/** @param {Component<ViewData>} component */
export async function update(component) {
  const { parentElement: parent, data } = component;
  libraries ??= loadLibraries(data.served);
  const mount = mounts.get(parent) ?? { latest: component, ready: Promise.all([libraries, loadStyles(parent)]) };
  mount.latest = component;
  mounts.set(parent, mount);
  await mount.ready;
  if (mounts.get(parent) !== mount || mount.latest !== component) return;
  mount.view ??= new View(parent, data);
  mount.view.take(component);
}

/** @param {Component<ViewData>} component */
export function unmount({ parentElement }) {
  mounts.get(parentElement)?.view?.destroy();
  mounts.delete(parentElement);
}

/**
 * @param {ParentNode} parent
 * @param {HTMLElement} element
 */
function loaded(parent, element) {
  return new Promise((resolve, reject) => parent.append(Object.assign(element, { onload: resolve, onerror: reject })));
}

/** @param {Served} served */
function loadLibraries(served) {
  const font = new FontFace("fvslib math", `url(${served.fonts}STIXTwoMath-Regular.ttf)`);
  document.fonts.add(font);
  const script = Object.assign(document.createElement("script"), { src: `${served.vis}vis-network.min.js` });
  return Promise.all([loaded(document.head, script), font.load().catch(() => {})]);
}

/** @param {ShadowRoot} parent */
function loadStyles(parent) {
  const sheets = ["view.css", "panel.css"].map((name) => new URL(name, import.meta.url).href);
  const link = (/** @type {string} */ href) =>
    Object.assign(document.createElement("link"), { rel: "stylesheet", href });
  return Promise.all(sheets.map((href) => loaded(parent, link(href))));
}

class View {
  /** @type {Scene[]} */
  scenes = [];
  framing = Number.NaN;
  dismissed = 0;
  dark = false;

  /**
   * @param {ShadowRoot} parent
   * @param {ViewData} data
   */
  constructor(parent, data) {
    this.data = data;
    this.root = Object.assign(document.createElement("div"), { className: "view", innerHTML: SKELETON });
    parent.append(this.root);
    this.channel = channelFor(data.name);
    this.dismissed = dismissed.get(data.name) ?? 0;
    const send = (/** @type {ViewEvent} */ event) => this.send(event);
    this.stage = new Stage(find(this.root, ".canvas"), data.network);
    this.editor = new Editor(this.stage, send, () => this.draw());
    this.toolbox = new Toolbox(this.root, this.editor, send);
    wirePanel(find(this.root, ".panel"), send, (light) => this.stage.setLight(light));
    find(this.root, ".message button").addEventListener("click", () => this.dismiss());
    this.root.addEventListener("pointerdown", () => (active = this), true);
    this.root.addEventListener("focusin", () => (active = this));
    active ??= this;
    // Streamlit tells a component neither of a new theme nor of a new window size.
    this.watching = window.setInterval(() => this.adapt(), 250);
    document.fonts.ready.then(() => this.root.isConnected && this.stage.restyle());
    // Browser tests reach the canvas through this.
    Object.assign(this.root, { view: this });
    this.toolbox.take(data.tool);
  }

  destroy() {
    clearInterval(this.watching);
    this.channel.close();
    this.stage.destroy();
    this.root.remove();
    dismissed.set(this.data.name, this.data.message?.number ?? 0);
    if (active === this) active = null;
  }

  /** @param {Component<ViewData>} component */
  take({ data, setTriggerValue }) {
    this.data = data;
    this.channel.heard(data, setTriggerValue);
    let scene = {};
    this.scenes = data.frames.map((frame) => (scene = { ...scene, ...frame.scene }));
    this.root.classList.toggle(
      "brief",
      data.frames.every((frame) => !frame.body.length),
    );
    this.root.classList.toggle("tables", Boolean(data.undrawn));
    Object.assign(find(this.root, ".undrawn"), { hidden: !data.undrawn, textContent: data.undrawn });
    this.write();
    this.adapt();
    this.draw();
    if (data.framing !== this.framing) this.stage.fit();
    this.framing = data.framing;
    active ??= this;
  }

  /** @param {ViewEvent} event */
  send(event) {
    if (["add", "move", "delete"].includes(event.type)) this.stage.fitted = false;
    this.channel.send(event);
    this.draw();
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    this.toolbox.key(event);
  }

  adapt() {
    const top =
      this.root.getBoundingClientRect().top + (document.querySelector("[data-testid=stMain]")?.scrollTop ?? 0);
    const height = this.data.height ?? Math.max(window.innerHeight - top - 10, LEAST_HEIGHT);
    if (!document.fullscreenElement) this.root.style.setProperty("--height", `${Math.floor(height)}px`);
    if (isDark(this.root) !== this.dark) {
      this.dark = this.root.classList.toggle("dark");
      this.stage.restyle();
    }
  }

  draw() {
    const { data, channel } = this;
    const { nodes, edges, reshaped } = drafted(data.network, [...channel.pending, ...this.editor.underWay]);
    // The old answer is not shown on a graph that it is no answer for.
    this.stage.setGraph(nodes, edges, reshaped ? {} : (this.scenes[0] ?? {}));
    this.stage.element.ariaLabel = `A graph with ${nodes.length} vertices and ${edges.length} edges`;
    this.toolbox.show(data, !channel.pending.length);
    this.root.ariaBusy = String(data.busy || channel.pending.length > 0);
  }

  write() {
    const { data } = this;
    const frame = data.frames[0];
    for (const part of /** @type {const} */ (["caption", "legend", "head", "body"])) {
      morph(find(this.root, `.${part}`), frame[part].map((piece) => data.html[piece]).join(""));
    }
    if (!this.channel.pending.length) syncFields(find(this.root, ".panel"), true);
    const message = find(this.root, ".message");
    message.hidden = !data.message || data.message.number === this.dismissed;
    message.className = `message tone-${data.message?.tone ?? ""}`;
    find(message, "span").textContent = data.message?.text ?? "";
  }

  dismiss() {
    this.dismissed = this.data.message?.number ?? 0;
    this.write();
  }
}

/** The last message of each view that has been unmounted, so that it does not show again. */
const dismissed = /** @type {Map<string, number>} */ (new Map());
