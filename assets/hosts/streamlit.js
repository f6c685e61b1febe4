// The host for Streamlit, and the only script that knows anything of it.
// Streamlit mounts its component afresh on every page and after every lost connection. So the App
// stands beside Streamlit's own elements, where it stays, and the component carries its messages.

/** @import {Host} from "../types.js" */
import { App } from "../app/app.js";
import { PAGE_STYLES, VIEW_STYLES } from "../app/styles.js";
import { parametersOf } from "../app/whereabouts.js";
import { authorKey, takeAuthorKey } from "./author_key.js";

/** @typedef {{assets: string, vis: string, fonts: string}} Served The addresses of the static files. */
/** @typedef {{served: Served, reply: import("../types.js").Reply}} Data */

const DOCUMENT_STYLE = `
html, body { height: auto; overflow: visible !important; padding: 0 !important; margin: 0; }
body > :not(#fvslib) { display: none !important; }`;

const FOLLOW_MS = 300;

let app = /** @type {Promise<App> | null} */ (null);
let trigger = /** @type {((name: string, value: unknown) => void) | null} */ (null);

/** @param {{data: Data, setTriggerValue: (name: string, value: unknown) => void, isNew: boolean}} component */
export async function update({ data, setTriggerValue, isNew }) {
  trigger = setTriggerValue;
  app ??= start(data.served);
  const started = await app;
  started.hear(data.reply);
  // What was sent while no component was mounted is lost.
  if (isNew && started.channel.started && started.channel.unansweredSince) started.channel.flush();
}

/** @param {Served} served */
async function start(served) {
  takeAuthorKey();
  // An address that differs only in its key loads no page. This listens before the App does.
  window.addEventListener("popstate", takeAuthorKey);
  const base = new URL(".", location.href);
  const canvasLibrary = loadCanvasLibrary(served);
  const [pageStyles, viewStyles] = await Promise.all([PAGE_STYLES, VIEW_STYLES].map(loadStyles));
  /** @type {Host} */
  const host = {
    send: (message) => trigger?.("message", { ...message, author: authorKey() }),
    addressOf: (url) => url.pathname.slice(base.pathname.length) + parametersOf(url),
    hrefOf: (address) => new URL(`./${address}`, base).href,
    // This is how Streamlit hears of Back, and it then runs the script of the page in the address.
    changedPage: () => window.dispatchEvent(new PopStateEvent("popstate")),
    votingAddress: new URL("vote", base).href,
    silence: "The server is not responding. Your changes are waiting here, and will be made when it does.",
    canvasLibrary,
    viewStyles,
  };
  // The App alone writes the address. A late run of the last page would put that page's back.
  history.pushState = history.replaceState = () => {};

  const element = Object.assign(document.createElement("div"), { id: "fvslib" });
  // Streamlit's dialog for a lost connection would make everything else inert.
  element.dataset.reactAriaTopLayer = "true";
  // It cannot see into a shadow root, and would take typed letters for its shortcuts.
  for (const type of ["keydown", "keyup"]) element.addEventListener(type, (event) => event.stopPropagation());
  const shadow = element.attachShadow({ mode: "open" });
  shadow.adoptedStyleSheets = [pageStyles];
  document.head.append(Object.assign(document.createElement("style"), { textContent: DOCUMENT_STYLE }));
  document.body.append(element);
  const started = new App(shadow, host);
  window.setInterval(() => followFile(started), FOLLOW_MS);
  return started;
}

/** Under `fvs preview` the page keeps asking, since the server cannot speak first. */
function followFile(/** @type {App} */ { page, channel }) {
  if (page.querySelector("[data-follows]") && !channel.unansweredSince && !document.hidden) channel.flush();
}

/** @param {string[]} names */
async function loadStyles(names) {
  const texts = names.map(async (name) => {
    const response = await fetch(new URL(`../styles/${name}`, import.meta.url));
    if (!response.ok) throw new Error(`${name} could not be loaded`);
    return response.text();
  });
  return new CSSStyleSheet().replace((await Promise.all(texts)).join(""));
}

/** @param {Served} served */
function loadCanvasLibrary(served) {
  const font = new FontFace("fvslib math", `url(${served.fonts}STIXTwoMath-Regular.ttf)`);
  document.fonts.add(font);
  font.load().catch(() => {});
  const src = `${served.vis}vis-network.min.js`;
  return new Promise((onload, onerror) => {
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
  });
}
