// The sizes of type on a slide. docs/presenting.md states the least ones.

/** In pixels, on a screen of 720 lines. */
const SIZES = { least: 20, alone: 32, beside: 28, above: 25, leastOfPanel: 16, panel: 21 };

/** A phone's screen cannot hold a slide, so there it scrolls like any page. */
export const isPaged = () => window.innerWidth > 900;

/** @param {keyof typeof SIZES} name */
export function typeSize(name) {
  const byHeight = window.innerHeight / 720;
  const scale = name.startsWith("least") ? byHeight : Math.min(byHeight, window.innerWidth / 1150);
  return Math.max(Math.ceil(SIZES[name] * scale), Math.ceil(SIZES.leastOfPanel * byHeight), 14);
}
