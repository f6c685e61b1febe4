// Small helpers for the page, above all one that updates HTML without disturbing the user.

/**
 * @param {ParentNode} root
 * @param {string} selector
 * @returns {HTMLElement}
 */
export function find(root, selector) {
  const element = root.querySelector(selector);
  if (!(element instanceof HTMLElement)) throw new Error(`no ${selector} in the view`);
  return element;
}

/**
 * @param {Event} event
 * @param {string} selector
 * @returns {HTMLElement | null}
 */
export function closest(event, selector) {
  return event.target instanceof Element ? event.target.closest(selector) : null;
}

/**
 * Keep a drag's events coming to this element. A drag in the speaker window is captured there.
 * @param {Element} element
 * @param {PointerEvent} event
 */
export function capturePointer(element, event) {
  if (event.isTrusted) element.setPointerCapture(event.pointerId);
}

/** Whether a key press belongs to something that takes text or arrows itself. */
export function isTyping(/** @type {Event} */ event) {
  const target = event.composedPath()[0];
  if (target instanceof HTMLInputElement) return !["checkbox", "radio", "file"].includes(target.type);
  return target instanceof HTMLTextAreaElement || target instanceof HTMLSelectElement;
}

/** @type {WeakMap<Element, string>} */
const shown = new WeakMap();

/**
 * Make `target` hold `html`, which Python has escaped. Focus, scrolling and typing survive.
 * @param {HTMLElement} target
 * @param {string} html
 */
export function morph(target, html) {
  if (shown.get(target) === html) return;
  shown.set(target, html);
  const template = document.createElement("template");
  template.innerHTML = html;
  const refocus = focusKeeper(target);
  const wanted = new Set(target.querySelectorAll("[data-autofocus]"));
  const moved = morphChildren(target, template.content);
  const fresh = [...target.querySelectorAll("[data-autofocus]")].find((field) => !wanted.has(field));
  if (fresh instanceof HTMLElement) fresh.focus();
  else refocus(moved);
}

/**
 * If the focused control is then replaced, its successor takes the focus; or with none, the whole part.
 * @param {HTMLElement} part
 */
function focusKeeper(part) {
  const focused = part.querySelector(":focus");
  if (!focused) return () => {};
  const controls = () => [...part.querySelectorAll("button, input, select, textarea, [tabindex]")];
  const before = controls();
  return (/** @type {boolean} */ moved) => {
    if (focused instanceof HTMLElement && focused.isConnected) {
      if (!moved) return;
      focused.focus({ preventScroll: true });
      return focused.scrollIntoView({ block: "nearest" });
    }
    if (part.querySelector(":focus")) return;
    const now = controls();
    const successor = now.length === before.length ? now[before.indexOf(focused)] : null;
    if (!successor) {
      part.tabIndex = -1;
      part.addEventListener("blur", () => part.removeAttribute("tabindex"), { once: true });
    }
    /** @type {HTMLElement} */ (successor ?? part).focus({ preventScroll: true });
  };
}

const keyOf = (/** @type {Node} */ node) => (node instanceof HTMLElement ? node.dataset.key : undefined);

/**
 * An element with a `data-key` is matched by it, and any other by its place.
 * @param {Node} old
 * @param {Node} fresh
 * @returns {boolean} Whether elements that stayed have changed their order.
 */
function morphChildren(old, fresh) {
  const keyed = new Map([...old.childNodes].map((node) => [keyOf(node), node]));
  const unkeyed = [...old.childNodes].filter((node) => !keyOf(node)).values();
  let moved = false;
  const children = [...fresh.childNodes].map((child) => {
    const there = keyOf(child) ? keyed.get(keyOf(child)) : unkeyed.next().value;
    if (there?.isEqualNode(child)) return there;
    if (!(there instanceof HTMLElement && child instanceof HTMLElement && alike(there, child))) return child;
    // What the user has opened stays open.
    for (const { name } of [...there.attributes]) {
      if (!child.hasAttribute(name) && name !== "open") there.removeAttribute(name);
    }
    for (const { name, value } of child.attributes) {
      if (there.getAttribute(name) !== value && name !== "open") there.setAttribute(name, value);
    }
    const filledElsewhere = "slot" in child.dataset || "view" in child.dataset;
    if (!filledElsewhere && morphChildren(there, child)) moved = true;
    return there;
  });
  const staying = new Set(children);
  for (const node of [...old.childNodes]) if (!staying.has(node)) node.remove();
  let next = old.firstChild;
  for (const child of children) {
    if (child === next) next = child.nextSibling;
    else {
      moved ||= child.parentNode === old;
      old.insertBefore(child, next);
    }
  }
  return moved;
}

/**
 * @param {HTMLElement} a
 * @param {HTMLElement} b
 */
function alike(a, b) {
  return a.tagName === b.tagName && a.getAttribute("type") === b.getAttribute("type");
}

/** @type {WeakMap<Element, {stamp: string, text: string}>} What Python gave a field, and its text when last in step. */
const given = new WeakMap();

/** The field's text has been sent, and so is no longer being typed. */
export function noteEntered(/** @type {HTMLInputElement} */ field) {
  given.set(field, { stamp: given.get(field)?.stamp ?? "", text: field.value });
}

/** Put back the text that a one-line field had before the user began to type in it. */
export function cancelTyping(/** @type {Event} */ event) {
  const field = event.composedPath()[0];
  const before = field instanceof HTMLInputElement && !("live" in field.dataset) && given.get(field);
  if (before) field.value = before.text;
}

/** Treat the field that is being typed in as if it had been left, so that its text is sent. */
export function enterWhatIsTyped() {
  let field = document.activeElement;
  while (field?.shadowRoot?.activeElement) field = field.shadowRoot.activeElement;
  if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return;
  const before = given.get(field);
  if (before && before.text !== field.value) field.dispatchEvent(new Event("change", { bubbles: true }));
}

/**
 * Give the fields Python's values. That never takes back what is being typed, or is on its way.
 * A refused entry stays in its field, to be mended, for as long as the field has the focus.
 * @param {ParentNode} root
 * @param {boolean} settled Whether Python has carried out every event.
 */
export function syncFields(root, settled) {
  for (const field of /** @type {NodeListOf<HTMLInputElement>} */ (root.querySelectorAll("[data-value]"))) {
    const value = field.dataset.value ?? "";
    const [before, focused] = [given.get(field), field.matches(":focus")];
    const typing = focused && before && field.value !== before.text && field.tagName !== "SELECT";
    if (before && (typing || !settled)) continue;
    const stamp = `${field.dataset.event}\n${value}`;
    const left = !focused && field.tagName !== "TEXTAREA";
    if (field.value !== value && (before?.stamp !== stamp || left || field.tagName === "SELECT")) field.value = value;
    given.set(field, { stamp, text: field.value });
  }
  if (!settled) return;
  for (const box of /** @type {NodeListOf<HTMLInputElement>} */ (
    root.querySelectorAll("[type=checkbox][data-event]")
  )) {
    box.checked = box.hasAttribute("checked");
  }
}
