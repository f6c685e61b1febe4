// Turns the slides. Onward goes through a slide's pages and hidden lines, then its player's steps,
// then its hidden answers, and then to the next slide. Back does exactly the reverse.

/** @import {App} from "../app/app.js" */
import { closest, isTyping } from "../panel/dom.js";
import { isTabbed } from "../panel/keys.js";
import { Bookmark } from "./bookmark.js";
import { stepBack, stepOnward } from "./figure.js";
import { Ink } from "./ink.js";
import { commandOf } from "./keys.js";
import { SlideLayout } from "./layout.js";
import { Screens } from "./screens.js";
import { Speaker } from "./speaker.js";

/**
 * What session/pages/slides.py says about the talk.
 * @typedef {{talk: string, lesson: string, place: number, ids: string[], addresses: string[], exit: string}} Talk
 */

const MOVES = ["onward", "back", "next", "previous", "first", "last", "exit"];
const CALM_MS = 2200;
/** How long a key waits for a picture that is still being computed. */
const PATIENCE_MS = 4000;

export class Deck {
  /** @type {SlideLayout | null} That of the slide on screen. */
  layout = null;
  /** @type {Talk} */
  talk = { talk: "", lesson: "", place: 0, ids: [], addresses: [], exit: "" };
  /** The place of the present stop among those of the slide. */
  stop = 0;
  /** @type {(string | number)[]} The moves asked for while a slide was on its way. A number is a slide's place. */
  moves = [];
  /** How the slide that was asked for is entered: 1 at its start, −1 at its end, 0 once it has been. */
  entering = 0;
  turnedAt = 0;
  calm = 0;

  /** @param {App} app */
  constructor(app) {
    this.app = app;
    /** What lies over the slide. It stands outside the page, which Python draws. */
    this.layer = Object.assign(document.createElement("div"), { className: "over-slide", hidden: true });
    app.root.append(this.layer);
    this.ink = new Ink(this);
    this.screens = new Screens(this);
    this.speaker = new Speaker(this);
    this.bookmark = new Bookmark(app);
    window.addEventListener("keydown", (event) => this.key(event, isTyping(event)), true);
    window.addEventListener("resize", () => this.draw());
    document.fonts.addEventListener("loadingdone", () => this.draw());
    app.root.addEventListener("click", (event) => this.click(event));
    for (const type of ["pointermove", "pointerdown"]) {
      // The speaker window's pointer must not bring up the controls on the projector.
      app.root.addEventListener(type, (event) => event.isTrusted && this.stir());
    }
  }

  /** The slide's views, without those of the last page that are yet to be taken down. */
  get views() {
    return [...this.app.views.values()].filter(({ slot }) => slot.isConnected).map(({ view }) => view);
  }

  get view() {
    return this.views.at(0);
  }

  /** The HTML that Python has sent under this name for the overview or the speaker window, or "". */
  aside(/** @type {string} */ name) {
    const part = this.app.reply?.slots[`talk ${name}`];
    return part ? this.app.withLinks(part) : "";
  }

  /** Take up the slide that the page now has, if any. `goOn` follows once its view is drawn. */
  show(/** @type {HTMLElement | null} */ slide) {
    this.layer.hidden = !slide;
    if (!slide) {
      if (this.layout && document.fullscreenElement) document.exitFullscreen();
      [this.layout, this.moves, this.entering] = [null, [], 0];
      this.screens.close();
      this.bookmark.offerWayBack();
      return;
    }
    this.talk = JSON.parse(slide.dataset.deck ?? "");
    // Drawing the page has taken the layout's attributes off the slide.
    if (slide === this.layout?.slide) return this.draw();
    this.layout = new SlideLayout(slide, () => this.showPlace());
    this.stop = this.entering ? 0 : this.bookmark.stopAt(this.talk);
  }

  /** Lay the slide out, and show the present stop. */
  draw() {
    const { layout } = this;
    if (!layout) return;
    const { html = "", slots = {} } = this.app.reply ?? {};
    layout.update(this.views, html + slots[layout.words.box.dataset.slot ?? ""]);
    this.stop = this.entering < 0 ? layout.stops.length - 1 : Math.min(this.stop, layout.stops.length - 1);
    layout.show(layout.stops[this.stop]);
    this.bookmark.note(this.talk, this.stop);
    this.showPlace();
    this.ink.draw();
  }

  /** Say in the footer which page of the slide, or of its panel, this is. */
  showPlace() {
    const note = this.app.page.querySelector(".page-of-slide");
    if (!this.layout || !note) return;
    const { stops, words, arrangement, playerStop } = this.layout;
    const { page, whole } = stops[this.stop];
    const texts = this.playing
      .filter(({ pages }) => pages > 1)
      .map(({ panel, pages }) => `Panel ${panel.page + 1} of ${pages}`);
    if (!whole && words.count > 1) texts.unshift(`Page ${page + 1} of ${words.count}`);
    if (!texts.length && arrangement.name === "turns" && this.stop < playerStop) texts.push("Continues");
    note.textContent = texts.join(" · ");
  }

  /** The figures, if the clicker now works them. */
  get playing() {
    return this.stop === this.layout?.playerStop ? this.layout.figures : [];
  }

  /** A browser allows this only soon after a click or a key, and an iPhone not at all. */
  fillScreen() {
    document.documentElement.requestFullscreen?.().catch(() => {});
  }

  /** The controls show only while the pointer moves. */
  stir() {
    if (!this.layout) return;
    const { style } = this.app.root;
    style.setProperty("--slide-controls", "1");
    clearTimeout(this.calm);
    this.calm = window.setTimeout(() => style.removeProperty("--slide-controls"), CALM_MS);
  }

  /** @param {MouseEvent} event */
  click(event) {
    const { layout } = this;
    const answer = closest(event, "[data-deck] summary")?.parentElement;
    const place = layout && answer ? layout.hiddenAtFirst.indexOf(answer) : -1;
    if (layout && place >= 0) {
      event.preventDefault();
      const opened = layout.stops.findIndex(({ uncovered }) => uncovered > place);
      const closed = layout.stops.findLastIndex(({ uncovered, whole }) => uncovered <= place && !whole);
      this.turnTo(this.stop < opened ? opened : closed);
    } else this.carryOut(closest(event, "[data-command]")?.dataset.command ?? "");
  }

  /**
   * @param {KeyboardEvent} event
   * @param {boolean} inField Whether it was typed into a field, which leaves us only a clicker's keys.
   */
  key(event, inField) {
    const path = /** @type {Element[]} */ (event.composedPath());
    if (!this.layout || path.some((node) => node.localName === "dialog")) return;
    // A menu or a slider that was only clicked must not keep the keys.
    const wasClicked = inField && !isTabbed() && path[0].matches("[type=range], select");
    if (inField && !wasClicked && !event.key.startsWith("Page")) return;
    const undoesInk = this.ink.tool === "pen" && (event.ctrlKey || event.metaKey) && event.key === "z";
    if (!this.screens.key(event) && !this.carryOut(undoesInk ? "undo" : commandOf(event))) return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** Carry out a command of keys.js, and say whether it is one. */
  carryOut(/** @type {string} */ command) {
    const { ink, screens } = this;
    if (!this.layout) return false;
    if (this.app.room.carryOut(command)) return true;
    /** @type {Record<string, () => unknown>} */
    const actions = {
      fill: () => (document.fullscreenElement ? document.exitFullscreen() : this.fillScreen()),
      speaker: () => this.speaker.open(),
      pointer: () => ink.toggle("pointer"),
      pen: () => ink.toggle("pen"),
      undo: () => ink.undo(),
      clear: () => ink.clear(),
      handout: () => ink.exportHandout(),
      edit: () => this.takeTool(this.isEditing ? "own" : "move"),
      escape: () => this.escape(),
    };
    if (command in actions) actions[command]();
    else if (MOVES.includes(command)) this.move(command);
    else return screens.toggle(command);
    return true;
  }

  get isEditing() {
    return this.views.some(({ editor }) => editor.editable && editor.tool !== "own");
  }

  /** @param {string} tool */
  takeTool(tool) {
    for (const { editor, toolbox } of this.views) if (editor.editable) toolbox.take(tool);
  }

  /** Close a menu, or put away the tool that is in hand. With neither, stop presenting. */
  escape() {
    const { ink } = this;
    const withMenu = this.views.find(({ root }) => root.querySelector(".dropdown[open]"));
    if (withMenu) withMenu.toolbox.closeMenus();
    else if (ink.tool) ink.toggle(ink.tool);
    else if (this.isEditing) this.takeTool("own");
    else this.move("exit");
  }

  /** @param {string | number} move */
  move(move) {
    this.moves.push(move);
    this.makeMoves();
  }

  /** The page or a view has been drawn. */
  goOn() {
    this.draw();
    this.makeMoves();
  }

  /** Make the moves that have gathered, as far as the next turn of the slide. */
  makeMoves() {
    while (this.layout && !this.app.channel.awaited.some((event) => event.type === "go")) {
      const ready = this.views.filter(({ data }) => !data.busy);
      const unfinished = ready.length < this.layout.slide.querySelectorAll("[data-view]").length;
      if (this.entering && unfinished && Date.now() - this.turnedAt < PATIENCE_MS) return;
      if (this.entering) this.enter();
      const move = this.moves.shift();
      if (move === undefined) return;
      this.ink.flush();
      if (!((move === "onward" && this.onward()) || (move === "back" && this.back()))) this.turnSlide(move);
    }
  }

  enter() {
    for (const figure of this.layout?.figures ?? []) figure.rewind(this.entering < 0);
    this.entering = 0;
    this.showPlace();
  }

  /** @param {string | number} move */
  turnSlide(move) {
    const { place, addresses, exit } = this.talk;
    if (move === "exit") return this.app.send({ type: "go", address: exit, replace: true });
    const places = { onward: place + 1, next: place + 1, back: place - 1, previous: place - 1, first: 0 };
    const to = typeof move === "number" ? move : { ...places, last: addresses.length - 1 }[move];
    if (to === undefined || to === place || !addresses[to]) return;
    this.entering = move === "back" ? -1 : 1;
    this.turnedAt = Date.now();
    this.app.send({ type: "go", address: addresses[to], replace: true });
  }

  /** Go to a stop of this slide, and say whether there is one at that place. */
  turnTo(/** @type {number} */ stop) {
    if (!this.layout?.stops[stop]) return false;
    const returns = stop < this.stop;
    this.stop = stop;
    this.draw();
    if (returns) for (const { panel, pages } of this.playing) panel.show(pages - 1);
    this.showPlace();
    return true;
  }

  /** Say whether this slide had anything more to show. */
  onward() {
    const hasMoved = stepOnward(this.playing) || this.turnTo(this.stop + 1);
    this.showPlace();
    return hasMoved;
  }

  /** Say whether this slide had anything to take back. */
  back() {
    const hasMoved = stepBack(this.playing) || this.turnTo(this.stop - 1);
    this.showPlace();
    return hasMoved;
  }
}
