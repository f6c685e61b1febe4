// The browser's address, its history and how far the page is scrolled, in step with the session.

/** @import {Host, Reply, ViewEvent} from "../types.js" */

const { pushState, replaceState } = History.prototype;
const SHARED_VIEW = /[?&#]view=/;

/** A URL's query, and its fragment if that holds parameters, as the fragment of a long link does. */
export const parametersOf = (/** @type {URL} */ url) => url.search + (url.hash.includes("=") ? url.hash : "");

export class Whereabouts {
  pagesVisited = 0;
  soughtCount = 0;
  /** Where to scroll to when the page comes, after Back or a reload. */
  restoring = /** @type {number | undefined} */ (history.state?.scroll);
  timer = 0;

  /**
   * @param {Host} host
   * @param {(event: ViewEvent) => void} send
   */
  constructor(host, send) {
    this.host = host;
    /** The address of the page on screen. */
    this.address = host.addressOf(new URL(location.href));
    const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
    /** Whether the user came by a link, and not by a reload or by Back. */
    this.afresh = arrival?.type === "navigate";
    if (this.afresh && SHARED_VIEW.test(this.address)) forgetSteps();
    history.scrollRestoration = "manual";
    window.addEventListener("popstate", (event) => {
      if (!event.isTrusted) return;
      clearTimeout(this.timer);
      this.restoring = event.state?.scroll ?? 0;
      const address = host.addressOf(new URL(location.href));
      // A link that differs only in its fragment arrives here too, but with no state of ours.
      send({ type: "go", address, replace: true, fromHistory: true, afresh: !event.state });
    });
    window.addEventListener("scroll", () => {
      clearTimeout(this.timer);
      this.timer = window.setTimeout(() => this.restoring === undefined && this.noteScroll(), 300);
    });
    window.addEventListener("beforeunload", () => this.noteScroll());
  }

  /** Where a new session begins. */
  get start() {
    return { address: this.address, afresh: this.afresh };
  }

  noteScroll() {
    replaceState.call(history, { scroll: window.scrollY }, "");
  }

  /** A new session counts afresh, and what it seeks has been found before. */
  startAgain() {
    this.pagesVisited = this.soughtCount = 0;
    this.restoring ??= window.scrollY;
  }

  /** Call before the page is drawn. Says whether it has a new entry in the history. */
  follow(/** @type {Reply} */ reply) {
    const isNew = reply.pagesVisited > this.pagesVisited;
    const href = this.host.hrefOf(reply.address);
    const anotherPage = new URL(href).pathname !== location.pathname;
    if (isNew) {
      this.noteScroll();
      pushState.call(history, {}, "", href);
    } else if (href !== location.href.split(/[?#]/)[0] + parametersOf(new URL(location.href)))
      replaceState.call(history, history.state, "", href);
    this.pagesVisited = reply.pagesVisited;
    this.address = reply.address;
    if (anotherPage) this.host.changedPage?.();
    return isNew;
  }

  /** Whether `scroll` will go to a place further down, which needs all above it to have its height. */
  willSeek(/** @type {Reply} */ { sought: [count] }) {
    return this.restoring !== undefined || count > this.soughtCount;
  }

  /**
   * Call once the page is drawn.
   * @param {Reply} reply
   * @param {ParentNode} root
   * @param {boolean} isNew
   */
  scroll({ sought: [count, id], working }, root, isNew) {
    if (working) return;
    const target = count > this.soughtCount ? root.querySelector(`#${CSS.escape(id)}`) : null;
    if (this.restoring !== undefined && !isNew) window.scrollTo(0, this.restoring);
    else if (target) seek(target);
    else if (isNew) window.scrollTo(0, 0);
    this.restoring = undefined;
    this.soughtCount = count;
  }
}

/** A link shows the step that was shared, wherever this tab's players last stood. */
function forgetSteps() {
  try {
    for (const key of Object.keys(sessionStorage)) if (key.startsWith("fvslib.step.")) sessionStorage.removeItem(key);
  } catch {
    // Without storage no step is remembered.
  }
}

/** Scroll to an element, and show for a moment which one was meant. */
export function seek(/** @type {Element} */ target) {
  target.scrollIntoView();
  target.animate({ backgroundColor: ["rgb(245 166 35 / 22%)", "transparent"] }, 1800);
}
