// Fits formulas that are wider than their column. MathML cannot break a line by itself, so this
// breaks it before a relation or a sign, and shrinks only what cannot be broken.

const MATHML = "http://www.w3.org/1998/Math/MathML";
const RELATION = /^[=≤≥<>≠≈≡⊆⊂⊇⊃⇒⟹⇔⟺→↦≔]$/u;
const SIGN = /^[+−∪∩∖·⋅×]$/u;
const OPENING = /^[([{]$/;
const CLOSING = /^[)\]}]$/;
/** A formula that is only a little too wide reads better shrunk than broken. */
const SLIGHT_SHRINKING = 0.9;

/** @type {WeakMap<Element, string>} The markup of each formula that has been changed. */
const originals = new WeakMap();

/**
 * @param {ParentNode} root
 * @param {number} slight The least share of its size to which a formula shrinks before it is broken.
 */
export function fitFormulas(root, slight = SLIGHT_SHRINKING) {
  const formulas = [.../** @type {NodeListOf<MathMLElement>} */ (root.querySelectorAll("math"))];
  for (const formula of formulas) {
    if (!originals.has(formula)) continue;
    formula.innerHTML = originals.get(formula) ?? "";
    formula.removeAttribute("style");
    originals.delete(formula);
  }
  // All are measured before any is changed, so that the page is laid out once.
  const tooWide = formulas
    .map((formula) => ({ formula, room: roomFor(formula) }))
    .filter(({ formula, room }) => room > 0 && widthOf(formula.children) > room);
  for (const { formula, room } of tooWide) {
    originals.set(formula, formula.innerHTML);
    if (room / widthOf(formula.children) < slight) breakLines(formula, room);
    const share = room / widthOf(formula.querySelector(".broken")?.children ?? formula.children);
    if (share < 1) formula.style.fontSize = `${0.98 * share * Number.parseFloat(getComputedStyle(formula).fontSize)}px`;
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

/**
 * @param {MathMLElement} formula
 * @param {number} room
 */
function breakLines(formula, room) {
  const symbols = symbolsOf(formula);
  const isAligned = symbols.length === 1 && symbols[0].localName === "mtable";
  // The rows of an aligned derivation give up their alignment, and each is broken like a formula.
  const rows = isAligned
    ? [...symbols[0].children].map((row) => ({ look: row.className, symbols: [...row.children].flatMap(symbolsOf) }))
    : [{ look: "", symbols }];
  const lines = document.createElementNS(MATHML, "mrow");
  lines.classList.add("broken");
  for (const { look, parts } of rows.map((row) => ({ look: row.look, parts: split(row.symbols, 0.94 * room) }))) {
    const group = document.createElementNS(MATHML, "mrow");
    group.setAttribute("class", `line-group ${look}`);
    for (const part of parts) {
      const line = document.createElementNS(MATHML, "mrow");
      // With nothing before it, a sign would be spaced as a prefix.
      line.append(document.createElementNS(MATHML, "mi"), ...part);
      group.append(line);
    }
    lines.append(group);
  }
  formula.replaceChildren(lines);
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
