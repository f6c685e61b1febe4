// Arranges a slide's words and figure so that they fill the screen and nothing is cut off, and
// lists the stops that a clicker makes on it.

/** @import {View} from "../panel/view.js" */
import { find } from "../panel/dom.js";
import { SlideFigure } from "./figure.js";
import { Pager } from "./pager.js";
import { isPaged, typeSize } from "./type_sizes.js";

/**
 * @typedef {object} Stop
 * @property {number} page The page of the words.
 * @property {number} uncovered How many of the hidden answers and steps are shown.
 * @property {boolean} [whole] Whether the figure and its panel take the place of the words.
 */

/** The shares of the width that the words may take beside a picture, in order of preference. */
const COLUMNS = [0.38, 0.45, 0.52];
/** The most of the height that words may take above a picture, and above one with a panel. */
const BAND = { picture: 0.3, panel: 0.22 };
const HIDDEN_AT_FIRST = "details:not(.more), .step";

export class SlideLayout {
  /** @type {Stop[]} */
  stops = [{ page: 0, uncovered: 0 }];
  /** The stop at which the figure's player runs. */
  playerStop = 0;
  /** @type {SlideFigure[]} One, or two that stand side by side. */
  figures = [];
  /** What the arrangement and the type were last chosen for. */
  chosenFor = { arrangement: "", type: "" };
  /** "turns" shows the words beside the picture, and then the picture with its panel. */
  arrangement = { name: "alone", share: 0 };

  /**
   * @param {HTMLElement} slide
   * @param {() => void} turned Called when the panel's page has changed without a key.
   */
  constructor(slide, turned) {
    this.slide = slide;
    this.turned = turned;
    this.words = new Pager(find(slide, ".prose"));
  }

  get hiddenAtFirst() {
    return [...this.words.box.querySelectorAll(HIDDEN_AT_FIRST)].filter((one) => !one.closest(".more"));
  }

  /**
   * Lay the slide out again if anything has changed. Call `show` afterwards.
   * @param {View[]} views
   * @param {string} content Changes whenever the page or its words do.
   */
  update(views, content) {
    this.figures = views.map(
      (view) => this.figures.find((figure) => figure.view === view) ?? new SlideFigure(view, this.turned),
    );
    this.copyHeading();
    const screen = [window.innerWidth, window.innerHeight, document.fonts.status, document.fonts.size];
    const looks = JSON.stringify([
      screen,
      this.figures.map(({ hasPanel, view }) => [hasPanel, !view.stage.vertices.length]),
    ]);
    this.markArrangement();
    if (this.chosenFor.type === looks + content) return;
    for (const answer of this.words.box.querySelectorAll("details")) answer.open = true;
    if (this.chosenFor.arrangement !== looks) {
      for (const figure of this.figures) figure.size = Infinity;
      this.arrange();
    }
    this.chosenFor = { arrangement: looks, type: looks + content };
    this.fitWords();
    this.listStops();
  }

  /** The heading stands above every page of the slide. A title alone on its slide stays where it is. */
  copyHeading() {
    const first = this.words.box.firstElementChild;
    const isHeading = first?.matches("h2") || (first?.matches("h1") && this.slide.querySelector(".figure"));
    first?.classList.toggle("copied", Boolean(isHeading));
    const copy = isHeading && first ? `<h2>${first.innerHTML}</h2>` : "";
    const header = find(this.slide, "header.heading");
    if (header.innerHTML !== copy) header.innerHTML = copy;
  }

  /**
   * @param {string} name
   * @param {number} share Of the width or the height, for the words.
   */
  setArrangement(name, share = 0) {
    this.arrangement = { name, share };
    this.markArrangement();
  }

  markArrangement(whole = false) {
    const { name, share } = this.arrangement;
    this.slide.dataset.layout = name === "turns" ? (whole ? "figure" : "beside") : name;
    this.slide.style.setProperty("--words", `${100 * share}%`);
    for (const { view } of this.figures) {
      view.root.classList.toggle("picture-only", name === "turns" && !whole);
      view.root.classList.toggle("paired", this.figures.length > 1);
    }
  }

  arrange() {
    const { figures, words, slide } = this;
    if (!slide.querySelector(".figure")) return this.setArrangement("alone");
    if (!words.box.querySelector(":scope > :not(.copied, .more)")) return this.setArrangement("figure");
    if (!isPaged()) return this.setArrangement("above");
    // Two figures need the whole width as much as one with a panel does.
    const hasPanel = figures.length > 1 || figures.some((figure) => figure.hasPanel);
    const graphScale = () => figures[0]?.graphScale ?? 0;
    const comfortable = Math.round((typeSize("least") + typeSize("beside")) / 2);
    const name = hasPanel ? "turns" : "beside";
    const fitsBeside = COLUMNS.some((share) => {
      this.setArrangement(name, share);
      return words.setSize(comfortable) === 1;
    });
    const [beside, graphBeside] = [this.arrangement, graphScale()];
    this.setArrangement("above", hasPanel ? BAND.panel : BAND.picture);
    this.fitWords();
    const isBetter = hasPanel || graphScale() > (fitsBeside ? 1.15 : 0.9) * graphBeside;
    if (words.count > 1 || !isBetter) this.setArrangement(beside.name, beside.share);
  }

  fitWords() {
    const { words } = this;
    this.markArrangement();
    if (!isPaged()) return void words.setSize(18);
    const { name } = this.arrangement;
    const largest = typeSize(name === "alone" || name === "above" ? name : "beside");
    const least = Math.min(typeSize("least"), largest);
    this.slide.style.removeProperty("--words-height");
    words.fit(least, largest);
    if (name !== "above" || words.count > 1) return;
    // The figure gets the height that the words leave.
    const bottoms = [...words.box.children].map((block) => block.getBoundingClientRect().bottom);
    const height = Math.max(...bottoms) - words.box.getBoundingClientRect().top;
    this.slide.style.setProperty("--words-height", `${Math.min(Math.ceil(height) + 8, words.box.clientHeight)}px`);
  }

  listStops() {
    const stops = /** @type {Stop[]} */ ([{ page: 0, uncovered: 0 }]);
    const turnTo = (/** @type {number} */ page) => {
      for (let last = stops[stops.length - 1]; last.page < page; last = stops[stops.length - 1]) {
        stops.push({ ...last, page: last.page + 1 });
      }
    };
    let playerStop = -1;
    for (const [place, hidden] of this.hiddenAtFirst.entries()) {
      const { page, isFirst } = isPaged() ? this.words.locate(hidden) : { page: 0, isFirst: false };
      const isAnswer = hidden.localName === "details";
      // A page that begins with a hidden step would be empty, so the turn and the step are one.
      turnTo(isFirst && !isAnswer ? page - 1 : page);
      if (isAnswer && playerStop < 0) playerStop = stops.length - 1;
      stops.push({ page: Math.max(page, stops[stops.length - 1].page), uncovered: place + 1 });
    }
    turnTo(isPaged() ? this.words.count - 1 : 0);
    this.playerStop = playerStop < 0 ? stops.length - 1 : playerStop;
    if (this.arrangement.name === "turns") {
      stops.splice(this.playerStop + 1, 0, { ...stops[this.playerStop], whole: true });
      this.playerStop++;
    }
    this.stops = stops;
  }

  /** @param {Stop} stop */
  show({ page, uncovered, whole }) {
    this.markArrangement(whole);
    const { box } = this.words;
    const hidden = this.hiddenAtFirst;
    for (const element of box.querySelectorAll(".covered")) element.classList.remove("covered");
    hidden.forEach((element, place) => {
      if (element.localName === "details") element.toggleAttribute("open", place < uncovered);
    });
    // What follows a hidden answer or step would give it away.
    const next = hidden[uncovered];
    if (next?.matches(".step")) next.classList.add("covered");
    for (let element = next; element && element !== box; element = /** @type {Element} */ (element.parentElement)) {
      for (let later = element.nextElementSibling; later; later = later.nextElementSibling) {
        later.classList.add("covered");
      }
    }
    this.words.show(page);
    for (const figure of this.figures) figure.fit();
  }
}
