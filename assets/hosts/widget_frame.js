// Starts the App inside a notebook widget's frame. hosts/widget.js stands on the other side.

import "./widget_history.js";
import { App } from "../app/app.js";
import { PAGE_STYLES, VIEW_STYLES } from "../app/styles.js";

const RESTING_MS = 800;

const { styles, appAddress } = JSON.parse(document.getElementById("content")?.textContent ?? "");
/** @param {object} message */
const post = (message) => window.parent.postMessage(message, "*");

/** @param {string[]} names */
function sheetOf(names) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync([...names, "widget.css"].map((name) => styles[name]).join(""));
  return sheet;
}

const element = Object.assign(document.createElement("div"), { id: "fvslib" });
const shadow = element.attachShadow({ mode: "open" });
shadow.adoptedStyleSheets = [sheetOf(PAGE_STYLES)];
document.body.append(element);
const app = new App(shadow, {
  send: (message) => post({ message }),
  // The kernel knows which page is open.
  addressOf: () => "",
  hrefOf: (address) => new URL(`./${address}`, appAddress).href,
  forgetful: true,
  silence: "The kernel is busy or has stopped. Your changes are waiting here, and will be made when it answers.",
  canvasLibrary: Promise.resolve(),
  viewStyles: sheetOf(VIEW_STYLES),
});

let resting = 0;
window.addEventListener("message", ({ source, data }) => {
  if (source !== window.parent) return;
  if (!data.reply) return app.channel.flush();
  app.hear(JSON.parse(data.reply));
  clearTimeout(resting);
  resting = window.setTimeout(() => post({ wants: "still" }), RESTING_MS);
});
app.channel.flush();
