// Fits formulas that are wider than their column. MathML cannot break a line by itself, so this
// breaks it before a relation or a sign, and shrinks only what cannot be broken.

const MATHML = "http://www.w3.org/1998/Math/MathML";
const RELATION = /^[=≤≥<>≠≈≡⊆⊂⊇⊃⇒⟹⇔⟺→↦≔]$/u;
const SIGN = /^[+−∪∩∖·⋅×]$/u;
const OPENING = /^[([{]$/;
const CLOSING = /^[)\]}]$/;
/** A formula that is only a little too wide reads better shrunk than broken. */
const SLIGHT_SHRINKING = 0.9;

/** @type {WeakMap<Element, Node>} For each element that stands in for a formula, that formula as it was. */
const originals = new WeakMap();

/**
 * @param {ParentNode} root
 * @param {number} slight The least share of its size to which a formula shrinks before it is broken.
 * @param {number} tallest A derivation that is taller is cut into its rows, so that a page can end between them.
 */
export function fitFormulas(root, slight = SLIGHT_SHRINKING, tallest = Infinity) {
  for (const standIn of root.querySelectorAll(".fitted")) standIn.replaceWith(originals.get(standIn) ?? standIn);
  // All are measured before any is changed, so that the page is laid out once.
  const measured = [...root.querySelectorAll("math")].map((formula) => {
    const room = roomFor(formula);
    return { formula, room, share: room / widthOf(formula.children), height: formula.getBoundingClientRect().height };
  });
  for (const { formula, room, share, height } of measured) {
    const isTall = height > tallest && tableOf(formula);
    if (!(room > 0 && (share < 1 || isTall))) continue;
    const original = formula.cloneNode(true);
    let standIn = /** @type {MathMLElement | HTMLElement} */ (formula);
    if (share < slight) standIn = breakLines(formula, room);
    else if (isTall) standIn = separateRows(formula, isTall);
    if (standIn !== formula) formula.replaceWith(standIn);
    standIn.classList.add("fitted");
    originals.set(standIn, original);
    const lines = standIn === formula ? [formula] : [...standIn.querySelectorAll("math")];
    const left = Math.min(...lines.map((line) => room / widthOf(line.children)));
    if (left < 1) standIn.style.fontSize = `${0.96 * left * Number.parseFloat(getComputedStyle(standIn).fontSize)}px`;
  }
}

/** The width of the block in which a formula stands, or 0 if it is not on show. */
function roomFor(/** @type {Element} */ formula) {
  const block = formula.closest("td, th, .tip") ? null : formula.closest("p, li, aside, details, div, article");
  if (!block?.clientWidth) return 0;
  const { paddingLeft, paddingRight } = getComputedStyle(block);
  // A formula inside a sentence needs room for the punctuation after it.
  const number = block.matches(".equation") ? (block.querySelector(":scope > span")?.clientWidth ?? 0) : 0;
  const spare = formula.getAttribute("display") === "block" ? number && number + 16 : 12;
  return block.clientWidth - Number.parseFloat(paddingLeft) - Number.parseFloat(paddingRight) - spare;
}

/** @param {Iterable<Element>} elements */
function widthOf(elements) {
  const boxes = [...elements].map((element) => element.getBoundingClientRect()).filter((box) => box.width);
  return Math.max(...boxes.map((box) => box.right)) - Math.min(...boxes.map((box) => box.left));
}

/** The symbols of a row, looking through the rows that only wrap it. */
function symbolsOf(/** @type {Element} */ row) {
  let symbols = [...row.children];
  while (symbols.length === 1 && ["mrow", "mstyle"].includes(symbols[0].localName)) symbols = [...symbols[0].children];
  return symbols;
}

/** The table of an aligned derivation, if the formula is one. */
function tableOf(/** @type {Element} */ formula) {
  const symbols = symbolsOf(formula);
  return symbols.length === 1 && symbols[0].localName === "mtable" ? symbols[0] : null;
}

/**
 * @param {string} className
 * @param {Element[]} children
 */
function span(className, children) {
  const element = Object.assign(document.createElement("span"), { className });
  element.append(...children);
  return element;
}

/**
 * The formula as several, one for each line. Firefox lets no style rearrange the parts of one formula.
 * @param {Element} formula
 * @param {number} room
 */
function breakLines(formula, room) {
  const [table, isDisplayed] = [tableOf(formula), formula.getAttribute("display") === "block"];
  // The rows of an aligned derivation give up their alignment, and each is broken like a formula.
  const rows = table
    ? [...table.children].map((row) => ({ look: row.className, symbols: [...row.children].flatMap(symbolsOf) }))
    : [{ look: "", symbols: symbolsOf(formula) }];
  const lineOf = (/** @type {Element[]} */ symbols) => {
    const [line, row] = ["math", "mrow"].map((name) => document.createElementNS(MATHML, name));
    line.setAttribute("displaystyle", String(isDisplayed));
    // With nothing before it, a sign would be spaced as a prefix.
    row.append(document.createElementNS(MATHML, "mi"), ...symbols);
    line.append(row);
    return span("line", [line]);
  };
  const groups = rows
    .map(({ look, symbols }) => ({ look, lines: split(symbols, 0.92 * room) }))
    .map(({ look, lines }) => span(`line-group ${look}`, lines.map(lineOf)));
  return span(isDisplayed ? "broken displayed" : "broken", groups);
}

/**
 * A derivation as one formula for each row. The cells keep their widths, and so their alignment.
 * @param {Element} formula
 * @param {Element} table
 */
function separateRows(formula, table) {
  const cells = [.../** @type {NodeListOf<MathMLElement>} */ (table.querySelectorAll(":scope > * > mtd"))];
  const widths = cells.map((cell) => cell.getBoundingClientRect().width);
  cells.forEach((cell, place) => {
    Object.assign(cell.style, { boxSizing: "border-box", width: `${widths[place]}px` });
  });
  const lines = [...table.children].map((row) => {
    const line = /** @type {Element} */ (formula.cloneNode());
    line.appendChild(table.cloneNode()).appendChild(row);
    return line;
  });
  return span("separate-rows", lines);
}

/**
 * Cut symbols into lines of at most this width, each at the best place that it has.
 * @param {Element[]} symbols
 * @param {number} room
 * @returns {Element[][]}
 */
function split(symbols, room) {
  let [best, bestScore, depth] = [0, -Infinity, 0];
  for (const [place, symbol] of symbols.entries()) {
    const filled = place ? widthOf(symbols.slice(0, place)) / room : 0;
    if (filled > 1 && best) break;
    const score = breakRank(symbol, symbols[place - 1]) - 2 * depth + 2 * filled;
    if (filled > 0.15 && score > bestScore) [best, bestScore] = [place, score];
    if (OPENING.test(symbol.textContent ?? "")) depth++;
    if (CLOSING.test(symbol.textContent ?? "")) depth--;
  }
  if (!best || widthOf(symbols) <= room) return [symbols];
  return [symbols.slice(0, best), ...split(symbols.slice(best), room)];
}

/**
 * How good a place this is to begin a new line.
 * @param {Element} symbol
 * @param {Element | undefined} before
 */
function breakRank(symbol, before) {
  const text = symbol.children.length ? "" : (symbol.textContent ?? "");
  const isGap = before?.localName === "mspace" && Number.parseFloat(before.getAttribute("width") ?? "") >= 1;
  if (isGap) return 4;
  if (RELATION.test(text)) return 3;
  if (SIGN.test(text) || before?.textContent === ",") return 2;
  return symbol.localName === "mtext" || before?.localName === "mtext" ? 1 : -Infinity;
}
