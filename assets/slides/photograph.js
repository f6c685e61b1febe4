// A slide with its ink as one picture, for the handout. A browser cannot take a screenshot of its
// own page, so this paints each box, word and picture where the layout has put it.

import { imageOfChart } from "../panel/chart_image.js";

const WIDTH = 1400;
const LEFT_OUT = ".toolbar, .toolbox, .foot, .player, .tabs, .numbers, .tip, .bars, .margin";
/** Where the mathematical italics begin that a browser puts for A, a and α. */
const ITALICS = /** @type {const} */ ([
  [/[A-Z]/, "A", 0x1d434],
  [/[a-gi-z]/, "a", 0x1d44e],
  [/h/, "h", 0x210e],
  [/[α-ω]/, "α", 0x1d6fc],
]);

/** @typedef {CanvasRenderingContext2D} Context */

/**
 * The slide is read at once, so it may be turned before the picture is ready.
 * @param {HTMLElement} slide
 * @param {SVGSVGElement} ink
 * @returns {Promise<string>} A data address.
 */
export async function photograph(slide, ink) {
  const scale = WIDTH / window.innerWidth;
  const canvas = Object.assign(document.createElement("canvas"), { width: WIDTH, height: scale * window.innerHeight });
  const context = /** @type {Context} */ (canvas.getContext("2d"));
  context.fillStyle = getComputedStyle(slide).getPropertyValue("--paper");
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(scale, scale);
  /** @type {Promise<void>[]} */
  const charts = [];
  paint(context, slide, charts);
  const { stroke, strokeWidth } = getComputedStyle(ink);
  const paths = [...ink.children].map((path) => new Path2D(path.getAttribute("d") ?? ""));
  await Promise.allSettled(charts);
  const pen = { strokeStyle: stroke, lineWidth: Number.parseFloat(strokeWidth), lineCap: "round", lineJoin: "round" };
  Object.assign(context, pen);
  for (const path of paths) context.stroke(path);
  return canvas.toDataURL("image/jpeg", 0.85);
}

/**
 * @param {Context} context
 * @param {Element} element
 * @param {Promise<void>[]} charts Gathers the drawings that are painted once they are decoded.
 */
function paint(context, element, charts) {
  const style = getComputedStyle(element);
  const isShown = style.display !== "none" && style.visibility === "visible";
  if (!isShown || element.matches(`${LEFT_OUT}, details:not([open]) > :not(summary)`)) return;
  const { x, y, width, height } = element.getBoundingClientRect();
  if (element instanceof HTMLCanvasElement || element instanceof HTMLImageElement) {
    if (width && height) context.drawImage(element, x, y, width, height);
    return;
  }
  if (element instanceof SVGSVGElement) {
    const page = element.closest(".panel")?.getBoundingClientRect();
    if (page && (x >= page.right || x + width <= page.left)) return;
    charts.push(imageOfChart(element).then((image) => context.drawImage(image, x, y, width, height)));
    return;
  }
  context.save();
  if (style.overflowX !== "visible") {
    context.beginPath();
    context.rect(x, y, width, height);
    context.clip();
  }
  for (const box of element.getClientRects()) paintBox(context, box, style);
  context.font = `${style.fontStyle} ${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
  context.fillStyle = style.color;
  paintOwnMarks(context, element, style);
  for (const child of (element.shadowRoot ?? element).childNodes) {
    if (child instanceof Element) paint(context, child, charts);
    else if (child instanceof Text && element instanceof HTMLElement) paintWords(context, child);
  }
  context.restore();
}

/**
 * @param {Context} context
 * @param {DOMRect} box
 * @param {CSSStyleDeclaration} style
 */
function paintBox(context, { x, y, width, height }, style) {
  context.fillStyle = style.backgroundColor;
  if (style.borderRadius === "50%") {
    // A round key of the legend. A pie is painted as a disc of its colour.
    if (style.backgroundImage !== "none") context.fillStyle = style.getPropertyValue("--tone");
    Object.assign(context, { strokeStyle: style.borderTopColor, lineWidth: Number.parseFloat(style.borderTopWidth) });
    context.beginPath();
    context.arc(x + width / 2, y + height / 2, Math.max((width - context.lineWidth) / 2, 0), 0, 2 * Math.PI);
    context.fill();
    return context.stroke();
  }
  context.fillRect(x, y, width, height);
  for (const side of ["top", "right", "bottom", "left"]) {
    const thickness = Number.parseFloat(style.getPropertyValue(`border-${side}-width`));
    const [left, top] = [side === "right" ? x + width - thickness : x, side === "bottom" ? y + height - thickness : y];
    const isLevel = side === "top" || side === "bottom";
    context.fillStyle = style.getPropertyValue(`border-${side}-color`);
    if (thickness) context.fillRect(left, top, isLevel ? width : thickness, isLevel ? thickness : height);
  }
}

/**
 * @param {Context} context
 * @param {Text} text
 */
function paintWords(context, text) {
  const range = document.createRange();
  for (const { 0: word, index } of text.data.matchAll(/[^\s-]+-?|-/g)) {
    range.setStart(text, index);
    range.setEnd(text, index + word.length);
    const box = [...range.getClientRects()].find(({ width }) => width);
    if (box) context.fillText(word, box.x, box.y + context.measureText(word).fontBoundingBoxAscent, box.width);
  }
}

/**
 * What is drawn for an element and is no text of its own: a bullet, a value, or a part of a formula.
 * @param {Context} context
 * @param {Element} element
 * @param {CSSStyleDeclaration} style
 */
function paintOwnMarks(context, element, style) {
  const box = element.getClientRects()[0];
  const size = Number.parseFloat(style.fontSize);
  if (!box) return;
  if (element.localName === "li" && style.listStyleType !== "none") {
    const number = [...(element.parentElement?.children ?? [])].indexOf(element) + 1;
    context.fillText(style.listStyleType === "decimal" ? `${number}.` : "•", box.x - size, box.y + size);
  } else if (element instanceof HTMLInputElement && element.type === "text") {
    context.fillText(element.value, box.x + size / 3, box.y + box.height / 2 + size / 3);
  } else if (element.matches("mfrac:not([linethickness])") && element.children.length === 2) {
    const [above, below] = [...element.children].map((part) => part.getBoundingClientRect());
    context.fillRect(box.x + 1, (above.bottom + below.top) / 2, box.width - 2, Math.max(size / 16, 1));
  } else if (element.matches("msqrt, mroot")) {
    context.fillRect(box.x + 0.7 * size, box.y, box.width - 0.7 * size, Math.max(size / 16, 1));
    paintSymbol(context, "√", new DOMRect(box.x, box.y, 0.75 * size, box.height));
  } else if (element.matches("mi, mn, mo, mtext")) {
    const text = (element.textContent ?? "").trim();
    paintSymbol(context, style.textTransform === "math-auto" ? inItalics(text) : text, box);
  }
}

/**
 * A symbol's box hugs its ink, so stretching it to the box also gives large operators and brackets.
 * @param {Context} context
 * @param {string} text
 * @param {DOMRect} box
 */
function paintSymbol(context, text, box) {
  const { width, actualBoundingBoxAscent: ascent, actualBoundingBoxDescent: descent } = context.measureText(text);
  if (!width || ascent + descent <= 0) return;
  const stretch = box.height > 1.3 * (ascent + descent) + 2 ? box.height / (ascent + descent) : 1;
  const across = stretch > 1 ? box.width / width : Math.min(box.width / width, 1);
  context.save();
  context.translate(box.x + (box.width - across * width) / 2, box.y + (box.height + stretch * (ascent - descent)) / 2);
  context.scale(across, stretch);
  context.fillText(text, 0, 0);
  context.restore();
}

/** @param {string} text */
function inItalics(text) {
  const [, first, start] = (text.length === 1 && ITALICS.find(([letters]) => letters.test(text))) || [];
  return first && start ? String.fromCodePoint(start + text.charCodeAt(0) - first.charCodeAt(0)) : text;
}
