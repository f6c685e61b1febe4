// A view on a slide: its panel is fitted to its room, and a clicker turns its pages and its steps.

/** @import {View} from "../panel/view.js" */
import { find } from "../panel/dom.js";
import { Pager } from "./pager.js";
import { isPaged, typeSize } from "./type_sizes.js";

export class SlideFigure {
  /** The panel's type only shrinks during a story, so that it does not pulse from step to step. */
  size = Infinity;
  /** Names the frame that the panel shows. */
  frame = "";
  /** What the room for the caption was last measured for. */
  measured = { data: {}, conditions: "" };

  /**
   * @param {View} view
   * @param {() => void} turned Called when the panel's pages may have changed without a key.
   */
  constructor(view, turned) {
    this.view = view;
    this.panel = new Pager(find(view.root, ".panel"), turned);
    view.stage.camera.refits = true;
    view.written = () => {
      const frame = `${view.player.index} ${view.player.asking}`;
      if (frame !== this.frame) this.panel.page = 0;
      this.frame = frame;
      this.fit();
      turned();
    };
  }

  /** Whether more than a caption and a row of numbers goes with the picture. */
  get hasPanel() {
    return !this.view.root.matches(".brief");
  }

  /** The scale at which the graph would fill its present frame. A chart has none. */
  get graphScale() {
    return this.view.root.matches(".pictured") ? 0 : this.view.stage.camera.whole.scale;
  }

  get pages() {
    return isPaged() && this.hasPanel ? this.panel.count : 1;
  }

  fit() {
    const { view, panel } = this;
    if (!isPaged()) return panel.box.removeAttribute("style");
    if (view.root.matches(".picture-only")) return;
    const least = typeSize("leastOfPanel");
    if (this.hasPanel) this.size = panel.fit(least, Math.min(typeSize("panel"), this.size));
    else {
      panel.setSize(least);
      this.reserveCaption();
    }
    panel.show(Math.min(panel.page, this.pages - 1));
  }

  /** Keep room under the picture for the story's longest caption, so that no step moves the graph. */
  reserveCaption() {
    const [{ root, data }, { box }] = [this.view, this.panel];
    const conditions = `${box.clientWidth} ${box.style.fontSize} ${document.fonts.status}`;
    if (this.measured.data === data && this.measured.conditions === conditions) return;
    this.measured = { data, conditions };
    const caption = find(root, ".caption");
    const texts = data.frames.map((frame) => frame.caption.map((piece) => data.html[piece]).join(""));
    const length = (/** @type {string} */ html) => html.replace(/<[^>]*>/g, "").length;
    const longest = texts.sort((a, b) => length(b) - length(a)).slice(0, 5);
    const probes = longest.map((innerHTML) =>
      Object.assign(/** @type {HTMLElement} */ (caption.cloneNode()), { innerHTML }),
    );
    root.style.removeProperty("--caption-height");
    caption.after(...probes);
    const heights = probes.map((probe) => probe.offsetHeight);
    for (const probe of probes) probe.remove();
    root.style.setProperty("--caption-height", `${Math.max(...heights)}px`);
  }

  /** Show the first page of the first step, or the last page of the last. */
  rewind(toTheEnd = false) {
    const { player, data } = this.view;
    if (player.count > 1) player.jump(toTheEnd ? player.count - 1 : data.step);
    this.panel.show(toTheEnd ? this.pages - 1 : 0);
  }

  /** How many presses of the clicker the player is past its first step. A question takes one too. */
  get progress() {
    const { player, data } = this.view;
    let presses = player.index - data.step - Number(player.asking);
    for (let index = data.step + 1; index <= player.index; index++) presses += Number(player.asksAt(index));
    return presses;
  }
}

/**
 * Turn the panels' pages, or else step all the players together. Say whether anything was left to show.
 * @param {SlideFigure[]} figures
 */
export function stepOnward(figures) {
  const unread = figures.filter(({ panel, pages }) => panel.page + 1 < pages);
  for (const { panel } of unread) panel.show(panel.page + 1);
  return unread.length > 0 || figures.filter(({ view }) => view.player.press("PageDown")).length > 0;
}

/**
 * The reverse. A shorter story waits at its end until the longer one has come back to it.
 * @param {SlideFigure[]} figures
 */
export function stepBack(figures) {
  const turned = furthest(figures, ({ panel }) => panel.page).filter(({ panel }) => panel.page > 0);
  for (const { panel } of turned) panel.show(panel.page - 1);
  if (turned.length) return true;
  const begun = figures.filter(({ view }) => view.player.index > view.data.step);
  const stepped = furthest(begun, ({ progress }) => progress).filter(({ view }) => view.player.press("PageUp"));
  for (const { panel, pages } of stepped) panel.show(pages - 1);
  return stepped.length > 0;
}

/**
 * @param {SlideFigure[]} figures
 * @param {(figure: SlideFigure) => number} measure
 */
function furthest(figures, measure) {
  const most = Math.max(...figures.map(measure));
  return figures.filter((figure) => measure(figure) === most);
}
