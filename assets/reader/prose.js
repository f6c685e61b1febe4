// Words that Python has typeset: the glossary's tips, and noticing what has been read.

/** @import {ViewEvent} from "../types.js" */
import { closest } from "../panel/dom.js";

/** A section that only scrolled past has not been read. */
const READING_MS = 2500;

/** @param {HTMLElement} root */
export function wireTerms(root) {
  for (const type of ["pointerover", "focusin"]) {
    root.addEventListener(type, (event) => keepInSight(closest(event, ".term")));
  }
}

/** @param {HTMLElement | null} term */
function keepInSight(term) {
  const tip = term?.querySelector(".tip");
  if (!(tip instanceof HTMLElement) || tip.closest("[data-deck]")) return;
  tip.style.cssText = "";
  const { right, bottom } = tip.getBoundingClientRect();
  tip.style.setProperty("--shift", `${Math.min(0, document.documentElement.clientWidth - 12 - right)}px`);
  if (bottom > window.innerHeight) Object.assign(tip.style, { top: "auto", bottom: "100%" });
}

/**
 * @param {(event: ViewEvent) => void} send
 * @returns {(page: HTMLElement) => void} To be called whenever the page has been drawn.
 */
export function watchReading(send) {
  /** @type {Map<Element, number>} The sections of the page, each with its timer. */
  const watched = new Map();
  const observer = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) {
        clearTimeout(watched.get(target));
        if (isIntersecting && watched.has(target)) watched.set(target, window.setTimeout(read, READING_MS, target));
      }
    },
    { rootMargin: "-15% 0px -15% 0px" },
  );
  /** @param {HTMLElement} section */
  const read = (section) => {
    observer.unobserve(section);
    if (section.isConnected) send(JSON.parse(section.dataset.whenRead ?? ""));
  };
  return (page) => {
    for (const section of watched.keys()) {
      if (section.isConnected) continue;
      observer.unobserve(section);
      watched.delete(section);
    }
    for (const section of page.querySelectorAll("[data-when-read]")) {
      if (watched.has(section)) continue;
      watched.set(section, 0);
      observer.observe(section);
    }
  };
}
