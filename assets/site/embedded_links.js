// An embedded figure stores nothing, so Open and "Add to my notebook" lead to the site in a new tab.
// Python writes both links for the figure as it now stands: see session/pages/embed.py.

/** @import {App} from "../app/app.js" */
import { closest } from "../panel/dom.js";

export class EmbeddedLinks {
  /** @type {[Window, string][]} Tabs that wait until the links hold the latest edit, each with its event. */
  waiting = [];

  /** @param {App} app */
  constructor(app) {
    this.app = app;
    app.root.addEventListener("click", (event) => {
      const type = closest(event, "[data-stands-for]")?.dataset.standsFor;
      if (type && this.follow(type)) event.preventDefault();
    });
  }

  /** @param {string} type */
  linkFor(type) {
    return /** @type {HTMLAnchorElement | null} */ (this.app.page.querySelector(`[data-stands-for="${type}"]`));
  }

  /** Open the link that stands for this type of event, and say whether there is one. */
  follow(/** @type {string} */ type) {
    if (!this.linkFor(type)) return false;
    // A browser opens a tab only during the click, so it cannot wait for Python's answer.
    const tab = window.open("", "_blank");
    if (tab) {
      tab.document.body.textContent = "The figure will open here when your change has been computed.";
      this.waiting.push([tab, type]);
      this.openWaitingTabs();
    } else this.app.notices.set("tab", "The browser did not allow a new tab.", { identity: String(Date.now()) });
    return true;
  }

  openWaitingTabs() {
    if (this.app.channel.pending.some((event) => event.view)) return;
    for (const [tab, type] of this.waiting.splice(0)) tab.location.replace(this.linkFor(type)?.href ?? "");
  }
}
