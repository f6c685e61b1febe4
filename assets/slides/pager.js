// Text that continues on further pages. The style sheet lays it out in columns as wide as its box,
// so the browser chooses the breaks, and turning a page is scrolling by one column.

import { fitFormulas } from "../reader/formulas.js";

export class Pager {
  page = 0;

  /**
   * @param {HTMLElement} box
   * @param {() => void} turned Called when the browser has turned the page, to show a focused control.
   */
  constructor(box, turned = () => {}) {
    this.box = box;
    box.addEventListener("scroll", () => {
      const pagesMoved = box.scrollLeft / this.stride - this.page;
      if (Math.abs(pagesMoved) < 0.01) return;
      this.show(this.page + Math.sign(pagesMoved) * Math.ceil(Math.abs(pagesMoved) - 0.01));
      turned();
    });
  }

  get stride() {
    return this.box.getBoundingClientRect().width + (Number.parseFloat(getComputedStyle(this.box).columnGap) || 0);
  }

  get count() {
    const { scrollWidth, clientWidth } = this.box;
    return clientWidth ? 1 + Math.round((scrollWidth - clientWidth) / this.stride) : 1;
  }

  /** @param {number} page */
  show(page) {
    this.page = Math.max(Math.min(page, this.count - 1), 0);
    this.box.scrollLeft = this.page * this.stride;
  }

  /** The page on which an element begins, and whether it is the first thing there. */
  locate(/** @type {Element} */ element) {
    const [box, start] = [this.box.getBoundingClientRect(), element.getClientRects()[0]];
    if (!start) return { page: 0, isFirst: false };
    const page = Math.floor((start.left + start.width / 2 - box.left + this.box.scrollLeft) / this.stride);
    return { page, isFirst: start.top - box.top < Number.parseFloat(this.box.style.fontSize) };
  }

  /** Set the type to this size, and say how many pages the text then takes. */
  setSize(/** @type {number} */ pixels) {
    const { box } = this;
    box.style.fontSize = `${pixels}px`;
    box.style.setProperty("--page-height", `${box.clientHeight}px`);
    fitFormulas(box, 1, 0.8 * box.clientHeight);
    for (const table of box.querySelectorAll("table")) fitTable(table, box.clientHeight);
    return this.count;
  }

  /**
   * Set the largest type in this range at which the text takes no more pages than at the least.
   * A table that has to be squeezed counts as half a page more.
   * @param {number} least
   * @param {number} largest
   */
  fit(least, largest) {
    const trouble = (/** @type {number} */ size) =>
      this.setSize(size) + (this.box.querySelector("table.squeezed") ? 0.5 : 0);
    if (trouble(largest) === 1 || least >= largest) return largest;
    const allowed = trouble(least);
    if (allowed % 1) return least;
    let [fits, tooLarge] = [least, largest + 1];
    while (tooLarge - fits > 1) {
      const size = Math.floor((fits + tooLarge) / 2);
      if (trouble(size) <= allowed) fits = size;
      else tooLarge = size;
    }
    this.setSize(fits);
    return fits;
  }
}

/**
 * A table that is too wide first breaks the words in its cells, and only then shrinks.
 * @param {HTMLTableElement} table
 * @param {number} pageHeight
 */
function fitTable(table, pageHeight) {
  const widthOf = (/** @type {Element | null} */ element) => element?.getClientRects()[0]?.width ?? 0;
  const excess = () => table.scrollWidth && widthOf(table) / widthOf(table.parentElement);
  const cells = [...table.rows].flatMap((row) => [...row.cells]);
  if (table.matches(".separate-rows")) for (const cell of cells) cell.style.width = "";
  table.classList.remove("squeezed", "separate-rows");
  table.style.zoom = "";
  if (excess() > 1.002) table.classList.add("squeezed");
  if (excess() > 1.002) table.style.zoom = String(0.98 / excess());
  if (table.getBoundingClientRect().height <= pageHeight + 1) return;
  // Firefox does not continue a table in the next column, so each row becomes a table of its own.
  const widths = cells.map((cell) => cell.offsetWidth);
  cells.forEach((cell, place) => {
    cell.style.width = `${widths[place]}px`;
  });
  table.classList.add("separate-rows");
}
