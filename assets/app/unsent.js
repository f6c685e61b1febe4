// Events that a reload or the closing of the tab has overtaken. They are carried out at the next load.

/** @import {ViewEvent} from "../types.js" */

const KEY = "fvslib.unsent";
/** After a reload these would be done out of place, or twice. */
const NOT_AFTER_A_RELOAD = /^(go|stored|export.*|save-.*|download-graph|notebook-save|sheet)$/;
/** Work on these pages belongs to the browser, not to one tab, so any tab can finish it. */
const SHARED_PAGE = /^(course|exercises\b.*\bhomework=)/;

/** @param {ViewEvent[]} pending Each has the address of the page on which it was made, as `madeAt`. */
export function keepUnsent(pending) {
  const events = pending.filter(({ type }) => !NOT_AFTER_A_RELOAD.test(type));
  const shared = events.filter(({ madeAt }) => SHARED_PAGE.test(madeAt));
  try {
    sessionStorage.setItem(KEY, JSON.stringify(events.filter((event) => !shared.includes(event))));
    if (shared.length) localStorage.setItem(KEY, JSON.stringify([...take(localStorage), ...shared]));
  } catch {
    // The warning that nothing can be stored is already on the page.
  }
}

/**
 * The events that were kept, with the `go` events that lead to the page of each, and at last back.
 * @param {string} here The address at which the page has been loaded.
 * @returns {ViewEvent[]}
 */
export function takeUnsent(here) {
  const events = [];
  let address = here;
  const goTo = (/** @type {string} */ wanted) => {
    if (wanted !== address) events.push({ type: "go", address: wanted, replace: true, fromHistory: true });
    address = wanted;
  };
  try {
    // Coming back to a shared link would open it twice, so other tabs' events wait for another load.
    const shared = /[?&#]view=/.test(here) ? [] : take(localStorage);
    for (const event of [...shared, ...take(sessionStorage)]) {
      goTo(event.madeAt ?? here);
      events.push({ ...event, seen: 0 });
    }
  } catch {
    // Without storage nothing was kept.
  }
  goTo(here);
  return events;
}

/**
 * @param {globalThis.Storage} store
 * @returns {ViewEvent[]}
 */
function take(store) {
  const text = store.getItem(KEY) ?? "[]";
  store.removeItem(KEY);
  return JSON.parse(text);
}
