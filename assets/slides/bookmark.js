// Where in a talk this tab last stood: for a reload, and for the way back from the full tool.

/** @import {App} from "../app/app.js" */
/** @import {Talk} from "./deck.js" */

const KEY = "fvslib.step.talk";

/** The page and the lesson of an address. */
const documentOf = (/** @type {string} */ address) => `${address.split("?")[0]} ${/lesson=([^&]*)/.exec(address)?.[1]}`;

export class Bookmark {
  /** @type {{address: string, number: number, stop: number} | null} */
  place = null;

  /** @param {App} app */
  constructor(app) {
    this.app = app;
    try {
      this.place = app.host.forgetful ? null : JSON.parse(sessionStorage.getItem(KEY) ?? "null");
    } catch {
      // Without storage a reload begins the slide again.
    }
  }

  /**
   * @param {Talk} talk
   * @param {number} stop
   */
  note({ addresses, place }, stop) {
    this.keep({ address: addresses[place], number: place + 1, stop });
  }

  /** @param {Bookmark["place"]} place */
  keep(place) {
    this.place = place;
    try {
      sessionStorage.setItem(KEY, JSON.stringify(place));
    } catch {
      // As above.
    }
  }

  /** @param {Talk} talk */
  stopAt({ addresses, place }) {
    return this.place?.address === addresses[place] ? this.place.stop : 0;
  }

  /** On any page but the talk's own, put a link to the slide into the navigation bar. */
  offerWayBack() {
    const { page, host, whereabouts } = this.app;
    if (this.place && documentOf(this.place.address) === documentOf(whereabouts.address)) this.keep(null);
    page.querySelector(".back-to-slide")?.remove();
    if (!this.place) return;
    const { address, number } = this.place;
    const link = Object.assign(document.createElement("a"), { href: host.hrefOf(address) });
    Object.assign(link, { className: "back-to-slide primary", textContent: `← Slide ${number}` });
    Object.assign(link.dataset, { address, fullscreen: "", key: "back to slide" });
    link.ariaLabel = `Back to slide ${number}`;
    page.querySelector(".navigation .gap")?.after(link);
  }
}
