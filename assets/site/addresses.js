// Between the browser's location and our addresses, such as course?lesson=density.

import { parametersOf } from "../app/whereabouts.js";

// A page opened from a folder may change only the query of its location, so the address goes there.
export const FROM_FOLDER = location.protocol === "file:";
const IN_QUERY = "at";
/** The service worker adds this, so that the browser asks the server itself and can ask for a password. */
const SIGNING_IN = /[?&]sign-in(?=#|$)/;
const TRACKING = /^(utm_|fbclid$|gclid$)/;

/**
 * @param {string} root
 * @param {URL} url
 */
export function addressOf(root, url) {
  const path = url.pathname.slice(new URL(root).pathname.length);
  const inQuery = FROM_FOLDER ? url.searchParams.get(IN_QUERY) : null;
  return inQuery ?? path.replace(/\/?(index\.html)?$/, "") + parametersOf(url).replace(SIGNING_IN, "");
}

/**
 * @param {string} root
 * @param {string} address
 */
export function hrefOf(root, address) {
  if (FROM_FOLDER) return new URL(`?${IN_QUERY}=${encodeURIComponent(address)}`, location.href).href;
  return new URL(`./${address.replace(/^[^?#]+/, "$&/")}`, root).href;
}

/** The page, the lesson, and one spelling of the address, as fvslib/site/snapshots.py has it. */
export function parsed(/** @type {string} */ address) {
  const [, page, query, fragment] = /^([^?#]*)\??([^#]*)#?(.*)/.exec(address) ?? [];
  const parameters = new URLSearchParams(`${query}&${fragment}`);
  const pairs = [...parameters].filter(([name]) => !TRACKING.test(name)).map((pair) => pair.join("="));
  return { page, lesson: parameters.get("lesson"), spelling: [page, ...pairs.sort()].join("&") };
}
