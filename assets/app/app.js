// The one component. It draws whatever page the session sends, and sends back what the user does.
// It knows no host: hosts/ has one for Streamlit, and one for a published site.

/** @import {Host, Reply, ViewEvent} from "../types.js" */
import { wireControls } from "../panel/controls.js";
import { closest, enterWhatIsTyped, morph, syncFields } from "../panel/dom.js";
import { View } from "../panel/view.js";
import { fitFormulas } from "../reader/formulas.js";
import { watchReading, wireTerms } from "../reader/prose.js";
import { Deck } from "../slides/deck.js";
import { InkInWork } from "../slides/ink_in_work.js";
import { Room } from "../voting/room.js";
import { Channel } from "./channel.js";
import { wireDrop } from "./drop.js";
import { bytesOf, contentOf, save } from "./files.js";
import { Notices, showDialog, wireOverlays } from "./overlays.js";
import { Storage } from "./storage.js";
import { wireTheme } from "./theme.js";
import { keepUnsent, takeUnsent } from "./unsent.js";
import { seek, Whereabouts } from "./whereabouts.js";

const SILENCE_MS = 5000;
const BETWEEN_FIGURES_MS = 20;
const LINK_INTO_THE_APP = /(<a [^>]*?)href="([^":#]*)"/g;
/** The events that the user's reading makes, as opposed to their work. */
export const OF_READING = ["go", "slide-read", "stored"];

export class App {
  /** @type {Map<string, {view: View, slot: Element, state: string}>} */
  views = new Map();
  /** @type {Reply | null} The reply on screen. */
  reply = null;
  canvasLoaded = false;
  nextFigure = 0;
  /** The name in the navigation, which on a lecturer's site is that of their course. */
  brand = "fvslib";

  /**
   * @param {Element | ShadowRoot} parent It must have the page's styles.
   * @param {Host & {queued?: () => void, forgetful?: boolean}} host
   */
  constructor(parent, host) {
    this.host = host;
    this.page = Object.assign(document.createElement("div"), { className: "page" });
    this.root = Object.assign(document.createElement("div"), { className: "app" });
    this.root.append(this.page);
    this.root.classList.toggle("local", /^(localhost|127\.0\.0\.1|\[::1\])$/.test(location.hostname));
    parent.append(this.root);

    const send = (/** @type {ViewEvent} */ event) => this.send(event);
    this.storage = new Storage(send, host.forgetful);
    this.whereabouts = new Whereabouts(host, send);
    this.channel = new Channel(host, () => ({ ...this.whereabouts.start, ...this.storage.held }));
    this.notices = new Notices(() => this.channel.cancel());
    this.deck = new Deck(this);
    this.room = new Room(this);
    this.inkInWork = new InkInWork(this);
    this.watchReading = watchReading(send);
    this.flushTyping = wireControls(this.page, (event, control) => this.sendFrom(control, event));
    wireTheme(this.root, () => {
      for (const { view } of this.views.values()) view.adapt();
    });
    wireOverlays(this.root);
    wireTerms(this.root);
    this.root.addEventListener("click", (event) => this.followLink(event));
    this.page.addEventListener("change", (event) => {
      const chooser = closest(event, "[type=file]");
      if (chooser instanceof HTMLInputElement) this.upload(chooser, [...(chooser.files ?? [])]);
    });
    wireDrop(this.page, (chooser, files) => this.upload(chooser, files));

    for (const event of host.forgetful ? [] : takeUnsent(this.whereabouts.address))
      this.channel.queue.push([++this.channel.count, event]);
    window.addEventListener("pagehide", (event) => {
      this.flushTyping();
      enterWhatIsTyped();
      if (!event.persisted && !host.forgetful) keepUnsent(this.channel.pending);
    });
    window.addEventListener("resize", () => this.fitFormulas());
    document.fonts.addEventListener("loadingdone", () => this.fitFormulas());
    this.page.addEventListener("toggle", () => this.fitFormulas(), true);
    window.setInterval(() => this.watchConnection(), 500);
    host.canvasLibrary.then(
      () => {
        this.canvasLoaded = true;
        this.drawViews();
      },
      () => this.notices.set("scripts", "The pictures could not be loaded. Reload the page.", { tone: "bad" }),
    );
    this.notices.standIn(this.root);
    // Browser tests reach the channel through this.
    Object.assign(this.root, { app: this });
  }

  /** @param {ViewEvent} event */
  send(event) {
    if (!OF_READING.includes(event.type) && !this.reply?.presenting) this.storage.askToPersist();
    this.channel.send({ ...event, madeAt: this.whereabouts.address });
    this.markBusy();
    this.host.queued?.();
  }

  /**
   * A control in the row above a view belongs to that view.
   * @param {Element} control
   * @param {ViewEvent} event
   */
  sendFrom(control, event) {
    const name = control.closest("[data-for]")?.getAttribute("data-for");
    const view = name && this.views.get(name)?.view;
    if (view) view.send(event);
    else this.send(name ? { ...event, view: name } : event);
  }

  /** @param {MouseEvent} event */
  followLink(event) {
    const sought = closest(event, "[data-seek]")?.dataset.seek;
    const target = sought && this.page.querySelector(`#${CSS.escape(sought)}`);
    if (sought) event.preventDefault();
    if (target) seek(target);
    const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement);
    const address = link?.dataset.address;
    if (address === undefined || link?.target || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    if (link?.hasAttribute("data-fullscreen")) this.deck.fillScreen();
    this.send({ type: "go", address, afresh: true });
  }

  /**
   * Send each file with the event of its chooser.
   * @param {HTMLInputElement} chooser
   * @param {File[]} files
   */
  async upload(chooser, files) {
    const event = JSON.parse(chooser.dataset.event ?? "");
    if (files.length) this.notices.set("upload", "");
    for (const file of chooser.multiple ? files : files.slice(0, 1)) {
      try {
        const [rest, ink] = await this.inkInWork.split(event.type, file);
        const content = await contentOf(rest, Number(chooser.dataset.most));
        this.sendFrom(chooser, { ...event, name: file.name, content });
        this.inkInWork.expect(ink);
      } catch (reason) {
        this.notices.set("upload", String(reason), { tone: "bad", identity: String(Date.now()) });
      }
    }
    // So that the same file can be chosen again.
    chooser.value = "";
  }

  /** Take what the session has answered. The same reply may come twice. */
  hear(/** @type {Reply} */ reply) {
    const { channel } = this;
    if (reply.client !== channel.client) {
      if (channel.started) this.whereabouts.startAgain();
      return channel.startAgain();
    }
    if (!channel.collect(reply)) return channel.flush();
    for (const { event, name, content, type } of reply.files) {
      if (event <= channel.done) continue;
      this.inkInWork.complete(name, bytesOf(channel.parts.get(content))).then((whole) => save(name, whole, type));
    }
    this.inkInWork.hear(reply);
    // The store and the queue change together, so that no event is ever lost or done twice.
    this.storage.write(reply.store, channel.parts);
    channel.acknowledge(reply);
    this.whereabouts.afresh = false;
    try {
      if (!channel.pending.some((event) => event.fromHistory)) this.show(reply);
    } finally {
      channel.goOn(reply);
    }
  }

  /**
   * Draw a reply that was computed beforehand, while the events wait for a session.
   * @param {number} event The `go` event that leads to it, or 0 for the first page.
   * @param {Reply} reply
   */
  preview(event, reply) {
    this.channel.previewed = event;
    if (this.channel.collect(reply)) this.show(reply);
  }

  /** Draw a reply whose parts the channel has collected. */
  show(/** @type {Reply} */ reply) {
    this.reply = reply;
    const isNew = this.whereabouts.follow(reply);
    this.root.classList.toggle("presenting", reply.presenting);
    this.root.append(this.notices.element);
    morph(this.page, this.withLinks(reply.html));
    this.brand = this.page.querySelector(".brand")?.textContent ?? this.brand;
    document.title = `${reply.title} · ${this.brand}`;
    for (const slot of /** @type {NodeListOf<HTMLElement>} */ (this.page.querySelectorAll("[data-slot]"))) {
      morph(slot, this.withLinks(reply.slots[slot.dataset.slot ?? ""]));
    }
    this.fitFormulas();
    syncFields(this.page, !this.channel.queue.length);
    showDialog(this.page, this.host, (event) => this.send(event));
    this.deck.show(this.page.querySelector("[data-deck]"));
    this.drawViews(this.whereabouts.willSeek(reply));
    this.drawNotices(reply);
    this.whereabouts.scroll(reply, this.page, isNew);
    this.watchReading(this.page);
  }

  /** A slide does this by itself, for each size of type that it tries. */
  fitFormulas() {
    if (!this.reply?.presenting) fitFormulas(this.page);
  }

  /** A part's HTML, with each address of ours as a link that also opens in a new tab. */
  withLinks(/** @type {string} */ part) {
    return String(this.channel.parts.get(part)).replace(LINK_INTO_THE_APP, (_, start, address) => {
      const href = this.host.hrefOf(address.replaceAll("&amp;", "&")).replaceAll("&", "&amp;");
      return `${start}data-address="${address}" href="${href}"`;
    });
  }

  /** Unless all are wanted at once, the figures below the window follow one at a time. */
  drawViews(allAtOnce = false) {
    let [madeOne, waiting] = [false, false];
    const slots = new Map([...this.page.querySelectorAll("[data-view]")].map((s) => [s.getAttribute("data-view"), s]));
    for (const [name, { view, slot }] of this.views) {
      if (slots.get(name) === slot) continue;
      view.destroy();
      this.views.delete(name);
    }
    for (const [name, state] of Object.entries(this.reply?.views ?? {})) {
      const slot = slots.get(name);
      const payload = this.channel.parts.get(state.payload);
      if (!slot || !payload || !this.canvasLoaded) continue;
      if (!this.views.has(name)) {
        waiting ||= madeOne && !allAtOnce && slot.getBoundingClientRect().top > window.innerHeight;
        if (waiting) continue;
        madeOne = true;
      }
      const data = { ...payload, ...state, name, presenting: this.reply?.presenting };
      const shown = this.views.get(name) ?? { view: this.newView(slot, data), slot, state: "" };
      this.views.set(name, shown);
      const summary = JSON.stringify(state);
      if (summary !== shown.state) shown.view.take(data);
      else shown.view.refresh();
      shown.state = summary;
    }
    clearTimeout(this.nextFigure);
    if (waiting) this.nextFigure = window.setTimeout(() => this.drawViews(), BETWEEN_FIGURES_MS);
    this.markBusy();
    this.deck.goOn();
  }

  /**
   * @param {Element} slot
   * @param {import("../types.js").ViewData} data
   */
  newView(slot, data) {
    const shadow = slot.shadowRoot ?? slot.attachShadow({ mode: "open" });
    shadow.adoptedStyleSheets = [this.host.viewStyles];
    return new View(shadow, data, {
      send: (event) => {
        const named = { ...event, view: data.name };
        if (!this.room.intercepts(named) && !this.host.intercepts?.(event)) this.send(named);
      },
      pending: () => this.channel.pending.filter((event) => event.view === data.name),
    });
  }

  /** @param {Reply} reply */
  drawNotices({ notice, working }) {
    const { text = "", tone = "", number = 0 } = notice ?? {};
    this.notices.set("notice", text, { tone, identity: `${number} ${text}`, passing: tone !== "bad" });
    this.notices.set("working", working ? `${working.title}…` : "", { action: "Cancel" });
    this.notices.set("storage", this.storage.warning, { tone: "bad" });
    this.notices.standIn(this.root);
  }

  markBusy() {
    const { reply, channel } = this;
    const undrawn = Object.keys(reply?.views ?? {}).length > this.views.size;
    this.root.setAttribute("aria-busy", String(!reply || reply.busy || undrawn || channel.awaited.length > 0));
  }

  watchConnection() {
    const since = this.channel.unansweredSince;
    const silent = since && Date.now() - since > SILENCE_MS && this.channel.queue.length;
    this.notices.set("connection", silent ? this.host.silence : "");
  }
}
