// The pictures that a published site offers in the Share dialog: see share_on_site.py.

/** @import {App} from "../app/app.js" */
import { save } from "../app/files.js";
import { imageOfChart } from "../panel/chart_image.js";
import { closest } from "../panel/dom.js";

/**
 * @param {App} app
 * @param {string} root
 */
export function wireFigureFiles(app, root) {
  app.root.addEventListener("click", async (event) => {
    const { file, pngOf = "", name = "" } = closest(event, "[data-file], [data-png-of]")?.dataset ?? {};
    if (!name) return;
    try {
      const view = app.views.get(pngOf)?.view.root;
      const paper = getComputedStyle(app.root).backgroundColor;
      const content = view ? await pngOfView(view, paper) : await fetched(root + file);
      save(name, content, content.type);
    } catch {
      const words = file ? "The SVG could not be fetched. Check the connection." : "The PNG could not be made.";
      app.notices.set("figure", words, { tone: "bad", identity: String(Date.now()) });
    }
  });
}

/** @param {string} address */
async function fetched(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} gave ${response.status}`);
  return response.blob();
}

/**
 * What the view shows: its chart if it has one, and else its graph.
 * @param {HTMLElement} view
 * @param {string} paper
 * @returns {Promise<Blob>}
 */
async function pngOfView(view, paper) {
  const chart = [...view.querySelectorAll(".figure svg")].find((svg) => svg.getClientRects().length);
  const picture = chart instanceof SVGSVGElement ? await imageOfChart(chart) : view.querySelector("canvas");
  const canvas = document.createElement("canvas");
  const context = canvas.getContext("2d");
  if (!picture || !context) throw new Error("there is nothing to draw");
  Object.assign(canvas, { width: picture.width, height: picture.height });
  context.fillStyle = paper;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(picture, 0, 0);
  return new Promise((resolve, reject) => canvas.toBlob((png) => (png ? resolve(png) : reject())));
}
