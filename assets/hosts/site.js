// The host for a published site: Python runs in a web worker, and published replies come first.

/** @import {Host, Reply, ViewEvent} from "../types.js" */
/** @import {Assets, Site} from "../site/types.js" */
import { App } from "../app/app.js";
import { PAGE_STYLES, VIEW_STYLES } from "../app/styles.js";
import { addressOf, FROM_FOLDER, hrefOf, parsed } from "../site/addresses.js";
import { EmbeddedLinks } from "../site/embedded_links.js";
import { Engine } from "../site/engine.js";
import { wireFigureFiles } from "../site/figure_files.js";
import { Previews } from "../site/previews.js";
import { Sign } from "../site/sign.js";

const MATH_FONT = "fvslib math";
const TEXT_FONT = "Source Sans";
const TEXT_FACE = /** @type {const} */ ({ weight: "200 900", display: "swap" });

/**
 * @param {Site} site
 * @param {Assets} assets
 */
export function start(site, assets) {
  return new SiteHost(site, assets).begin();
}

/** @implements {Host} */
class SiteHost {
  /** The sign says what is happening, so the App need not. */
  silence = "";
  canvasLibrary = Promise.resolve();
  live = false;

  /**
   * @param {Site} site
   * @param {Assets} assets
   */
  constructor(site, assets) {
    this.site = site;
    this.embedded = site.page === "embed";
    this.forgetful = this.embedded || FROM_FOLDER;
    this.viewStyles = styleSheet(assets, VIEW_STYLES);
    addMathFont(assets.font);
    for (const [style, file] of Object.entries(FROM_FOLDER ? {} : site.textFonts)) {
      document.fonts.add(new FontFace(TEXT_FONT, `url("${site.root}${file}")`, { style, ...TEXT_FACE }));
    }
    const element = Object.assign(document.createElement("div"), { id: "fvslib" });
    const shadow = element.attachShadow({ mode: "open" });
    shadow.adoptedStyleSheets = [styleSheet(assets, [...PAGE_STYLES, "site.css"])];
    document.body.append(element);

    this.engine = new Engine(
      site,
      (reply) => this.hear(reply),
      () => this.showSign(),
    );
    this.app = new App(shadow, this);
    this.previews = new Previews(site, assets, this.app);
    this.sign = new Sign(this.app.root);
    this.firstAddress = this.app.whereabouts.address;
    this.embeddedLinks = this.embedded ? new EmbeddedLinks(this.app) : null;
    wireFigureFiles(this.app, site.root);
    window.addEventListener("online", () => this.engine.state === "not loaded" && this.engine.start());
  }

  async begin() {
    await this.previews.show(this.firstAddress);
    this.app.channel.flush();
    this.queued();
  }

  /** @param {URL} url */
  addressOf(url) {
    return addressOf(this.site.root, url);
  }

  /** @param {string} address */
  hrefOf(address) {
    return hrefOf(this.site.root, address);
  }

  /** @param {ViewEvent} event */
  intercepts(event) {
    return this.embeddedLinks?.follow(event.type) ?? false;
  }

  /** @param {any} message */
  send(message) {
    const fromTheStart = { ...message, start: { ...message.start, address: this.firstAddress } };
    this.engine.send(this.live ? message : fromTheStart);
  }

  async queued() {
    if (this.live) return;
    await this.previews.follow();
    // A page may embed many figures, and each would start a Python of its own.
    const wanted = !this.embedded || this.previews.empty || this.previews.changesWait;
    if (wanted && !FROM_FOLDER && this.engine.state === "unstarted") this.engine.start();
    this.showSign();
  }

  /** @param {Reply} reply */
  hear(reply) {
    const { channel } = this.app;
    if (!this.live) {
      // The user has gone on since that message. Its page would show for a moment, so it is skipped.
      if (reply.received < this.previews.followed) return channel.flush();
      this.live = true;
      this.keepForOffline();
    }
    this.app.hear(reply);
    this.embeddedLinks?.openWaitingTabs();
    this.showSign();
  }

  showSign() {
    const { engine, previews, live } = this;
    const isRestoring = !live && this.app.storage.holdsChangedFigures(parsed(this.app.whereabouts.address).lesson);
    if (live && engine.state === "ready") this.sign.hide();
    else this.sign.show(engine, previews.empty, previews.changesWait, isRestoring);
  }

  /** It comes after Python has loaded, so that the browser has those files at hand. */
  keepForOffline() {
    const { root, wholeFont } = this.site;
    addMathFont(root + wholeFont);
    // There is none over plain http, or in some private windows. The site then works only online.
    if (!this.embedded) navigator.serviceWorker?.register(`${root}service-worker.js`).catch(() => {});
  }
}

/**
 * @param {Assets} assets
 * @param {string[]} names
 */
function styleSheet(assets, names) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(names.map((name) => assets.styles[name]).join(""));
  return sheet;
}

/** A font that is added later takes the place of the one before. */
function addMathFont(/** @type {string} */ address) {
  new FontFace(MATH_FONT, `url("${address}")`).load().then(
    (font) => document.fonts.add(font),
    () => {},
  );
}
