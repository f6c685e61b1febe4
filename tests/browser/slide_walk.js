// Presses onward through a slide, and reports what is cut off, too small, or never shown.
// It looks only at the boxes of the text, and uses none of the layout's own measurements.
async ({ app }, leastPixels) => {
  // The page hears of a new size, of its window or of a canvas, during the next frame.
  const laidOut = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  await laidOut();
  const { deck } = app;
  const slide = app.page.querySelector("[data-deck]");
  const faults = new Set();
  const parentOf = (node) => node.parentElement ?? node.getRootNode().host;
  const leaves = (node) =>
    [...(node.shadowRoot ?? node).childNodes].flatMap((child) => {
      if (child instanceof Text) return child.data.trim() ? [child] : [];
      if (!(child instanceof Element) || child.matches(".tip, .numbers, .dropdown, .hint, select, textarea")) return [];
      // The label of an icon is clipped on purpose, and is there for screen readers.
      const { display, clipPath } = getComputedStyle(child);
      if (display === "none" || clipPath !== "none") return [];
      return child.matches("svg, img, canvas, input") ? [child] : leaves(child);
    });
  const boxesOf = (leaf) => {
    if (leaf instanceof Element) return [...leaf.getClientRects()];
    const range = document.createRange();
    range.selectNodeContents(leaf);
    return [...range.getClientRects()].filter((box) => box.width > 0.5);
  };
  const nameOf = (leaf) => (leaf.data ?? leaf.localName).trim().slice(0, 30);

  /** For each line of each piece of text in this step, whether it has been on screen whole. */
  const seen = new Map();
  const look = () => {
    const frames = new Map();
    const frameOf = (element) => {
      if (!element) return { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
      if (!frames.has(element)) {
        const outer = frameOf(parentOf(element));
        const clips = element === slide || (element !== document.documentElement && element !== document.body && getComputedStyle(element).overflowX !== "visible");
        const own = clips ? element.getBoundingClientRect() : outer;
        frames.set(element, {
          left: Math.max(own.left, outer.left),
          top: Math.max(own.top, outer.top),
          right: Math.min(own.right, outer.right),
          bottom: Math.min(own.bottom, outer.bottom),
        });
      }
      return frames.get(element);
    };
    for (const leaf of leaves(slide)) {
      const parent = parentOf(leaf);
      if (parent.closest(".margin, .folded:not([open]) > div")) continue;
      const [frame, style] = [frameOf(parent), getComputedStyle(parent)];
      const isShown = parent.checkVisibility({ visibilityProperty: true });
      // The box of a line of text is taller than its letters, and that of a symbol more so.
      const slack = leaf instanceof Text ? Number.parseFloat(style.fontSize) * (parent.closest("math") ? 0.6 : 0.25) : 2;
      const lines = seen.get(leaf) ?? [];
      boxesOf(leaf).forEach((box, line) => {
        const isWhole = box.left > frame.left - 2 && box.right < frame.right + 2 && box.top > frame.top - slack && box.bottom < frame.bottom + slack;
        lines[line] ||= isWhole && isShown;
      });
      seen.set(leaf, lines);
      // Indices are smaller than the letters of their formula, as in any book.
      const sized = parent.closest("math") ?? parent.closest("sub, sup")?.parentElement ?? parent;
      const size = Number.parseFloat(getComputedStyle(sized).fontSize) * sized.currentCSSZoom;
      if (leaf instanceof Text && size < leastPixels - 0.1) faults.add(`small: ${nameOf(leaf)}`);
    }
  };
  const judge = (isDone) => {
    for (const [leaf, lines] of seen) {
      if (!isDone(leaf)) continue;
      if (!lines.every(Boolean)) faults.add(`cut off: ${nameOf(leaf)}`);
      seen.delete(leaf);
    }
  };
  const isInView = (leaf) => leaf.getRootNode() !== slide.getRootNode();
  const state = () => deck.views.map(({ player, root }) => `${player.index} ${root.className}`).join();

  for (const figure of deck.layout.figures) figure.rewind();
  let presses = 0;
  for (let more = true; more; presses++) {
    look();
    const [before, layout] = [state(), slide.dataset.layout];
    more = deck.onward();
    if (state() !== before) judge(isInView);
    if (slide.dataset.layout !== layout) await laidOut();
  }
  judge(() => true);
  while (deck.back()) presses--;
  if (presses !== 1) faults.add("back does not reverse onward");
  return [...faults];
}
