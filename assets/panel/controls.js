// Makes Python's controls live, on a page and in a view's panel: each sends the event that it carries.

/** @import {ViewEvent} from "../types.js" */
import { save } from "../app/files.js";
import { cancelTyping, closest, noteEntered } from "./dom.js";
import { stopOf, wireSliders } from "./slider.js";

const TYPING_PAUSE_MS = 250;

/**
 * @param {HTMLElement} root
 * @param {(event: ViewEvent, control: Element) => void} send
 * @returns {() => void} Sends at once what has been typed into a field that is sent as one types.
 */
export function wireControls(root, send) {
  let pause = 0;
  let unsent = /** @type {HTMLElement | null} */ (null);

  /** @param {HTMLElement | null} control */
  const submit = (control) => {
    const input = /** @type {HTMLInputElement | null} */ (control);
    if (!input?.dataset.event || input.type === "file") return;
    noteEntered(input);
    send({ ...JSON.parse(input.dataset.event), value: enteredIn(input) }, input);
  };
  const flushTyping = () => {
    clearTimeout(pause);
    submit(unsent);
    unsent = null;
  };

  root.addEventListener("click", (event) => {
    flushTyping();
    const button = closest(event, "button, [role=button]");
    if (button?.getAttribute("aria-disabled") === "true") return;
    if (button?.dataset.event) send(JSON.parse(button.dataset.event), button);
    else if (button?.dataset.download) save(.../** @type {[string, string]} */ (JSON.parse(button.dataset.download)));
    else submit(button?.closest(".lines-field")?.querySelector("textarea") ?? null);
  });
  root.addEventListener("input", (event) => {
    const field = closest(event, "[data-live]");
    if (!field) return;
    clearTimeout(pause);
    unsent = field;
    pause = window.setTimeout(flushTyping, TYPING_PAUSE_MS);
  });
  root.addEventListener("change", (event) => {
    if (closest(event, "[data-live]")) flushTyping();
    else submit(closest(event, "input, select, textarea"));
  });
  root.addEventListener("submit", (event) => {
    event.preventDefault();
    const form = /** @type {HTMLFormElement} */ (event.target);
    if (form.dataset.event) send({ ...JSON.parse(form.dataset.event), ...entriesOf(form, event.submitter) }, form);
  });
  root.addEventListener("keydown", (event) => {
    if (event.key === "Escape") cancelTyping(event);
    else if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      submit(closest(event, "textarea"));
      closest(event, "textarea")?.closest("form")?.requestSubmit();
    } else if (["Enter", " "].includes(event.key) && closest(event, "[role=button]")) {
      event.preventDefault();
      event.target?.dispatchEvent(new Event("click", { bubbles: true }));
    }
  });
  wireSliders(root);
  return flushTyping;
}

/** @param {HTMLInputElement} input */
function enteredIn(input) {
  if (input.type === "checkbox") return input.checked;
  return input.dataset.stops ? stopOf(input)[0] : input.value;
}

/**
 * A form's fields by name. Boxes to tick give a list.
 * @param {HTMLFormElement} form
 * @param {HTMLElement | null} submitter
 */
function entriesOf(form, submitter) {
  const data = new FormData(form, submitter);
  const isList = (/** @type {string} */ name) => form.querySelector(`[type=checkbox][name="${name}"]`);
  return Object.fromEntries([...data].map(([name, value]) => [name, isList(name) ? data.getAll(name) : value]));
}
