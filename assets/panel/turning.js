// Turns a drawing in space. views/space_figure.py projects the same pieces in the same way.

import { capturePointer, closest } from "./dom.js";

/** @typedef {[number, number, number]} Place */
/** @typedef {[pivot: [number, number], places: Place[], normals: Place[]]} Geometry */
/** @typedef {[turn: number, tilt: number]} Eye */

const RADIANS_A_PIXEL = 0.008;
const PIXELS_A_KEY = 20;
const STEEPEST = 1.45;
/** @type {Record<string, [number, number]>} */
const KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @param {HTMLElement} root It keeps the eye, while the drawings in it come and go. */
export function wireTurning(root) {
  let eye = /** @type {Eye | null} */ (null);
  let held = /** @type {PointerEvent | null} */ (null);

  const redraw = () => {
    const figure = root.querySelector(".space");
    if (figure && eye) project(figure, eye);
  };
  /** @param {HTMLElement} figure @param {number} right @param {number} down */
  const drag = (figure, right, down) => {
    const [turn, tilt] = eye ?? JSON.parse(figure.dataset.eye ?? "[0, 0]");
    eye = [turn - right * RADIANS_A_PIXEL, Math.max(-STEEPEST, Math.min(tilt + down * RADIANS_A_PIXEL, STEEPEST))];
    redraw();
  };

  root.addEventListener("pointerdown", (event) => {
    held = closest(event, ".space") ? event : null;
  });
  root.addEventListener("pointermove", (event) => {
    const figure = closest(event, ".space");
    if (!held || !figure || !event.buttons || event.pointerId !== held.pointerId) return;
    capturePointer(figure, event);
    drag(figure, event.clientX - held.clientX, event.clientY - held.clientY);
    held = event;
  });
  for (const type of ["pointerup", "pointercancel"]) {
    root.addEventListener(type, () => {
      held = null;
    });
  }
  root.addEventListener("keydown", (event) => {
    const figure = closest(event, ".space");
    if (!figure || !(event.key in KEYS)) return;
    event.preventDefault();
    event.stopPropagation();
    drag(figure, KEYS[event.key][0] * PIXELS_A_KEY, KEYS[event.key][1] * PIXELS_A_KEY);
  });
  new MutationObserver(redraw).observe(root, { childList: true, subtree: true });
}

/**
 * @param {Element} figure
 * @param {Eye} eye
 */
function project(figure, [turn, tilt]) {
  /** @type {Place} */
  const across = [-Math.sin(turn), Math.cos(turn), 0];
  /** @type {Place} */
  const down = [Math.cos(turn) * Math.sin(tilt), Math.sin(turn) * Math.sin(tilt), -Math.cos(tilt)];
  /** @type {Place} */
  const towards = [Math.cos(turn) * Math.cos(tilt), Math.sin(turn) * Math.cos(tilt), Math.sin(tilt)];
  for (const piece of /** @type {NodeListOf<SVGElement>} */ (figure.querySelectorAll("[data-piece]"))) {
    const [[x, y], places, normals] = /** @type {Geometry} */ (JSON.parse(piece.dataset.piece ?? ""));
    const spots = places.map((place) => `${x + dot(place, across)},${y + dot(place, down)}`).join(" ");
    if (piece.hasAttribute("points")) piece.setAttribute("points", spots);
    else piece.setAttribute("transform", `translate(${spots})`);
    const facing = normals.length ? Math.max(...normals.map((normal) => dot(normal, towards))) : 1;
    piece.style.setProperty("--facing", facing.toFixed(2));
  }
}

const dot = (/** @type {Place} */ u, /** @type {Place} */ v) => u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
