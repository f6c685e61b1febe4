// A live copy of the projector's page in another window. What the speaker does to the copy is done
// to the original, so every figure works there, and the two windows cannot disagree.

const POINTER_EVENTS = ["pointerdown", "pointermove", "pointerup", "pointercancel", "pointerover", "pointerout"];
const FIELDS = "select, textarea, input:not([type=checkbox], [type=radio])";
/** The speaker sees the controls all the time, and sees through a blank screen. */
const OWN_STYLE = ".app { --slide-controls: 1 !important } .screen-blank { opacity: 0.6 }";

/** @typedef {Window & typeof globalThis} Realm */

/** Give another document our fonts. Those of a style sheet can only be shared through the sheet. */
export function shareFonts(/** @type {Document} */ other) {
  for (const { href } of document.styleSheets) {
    const isLinked = [...other.querySelectorAll("link")].some((link) => link.href === href);
    if (href && !isLinked) other.head.append(Object.assign(other.createElement("link"), { rel: "stylesheet", href }));
  }
  for (const font of document.fonts) {
    try {
      other.fonts.add(font);
    } catch {
      // It belongs to a style sheet.
    }
  }
}

/**
 * A constructed style sheet cannot be used in another window, so this makes one like it there.
 * @param {CSSStyleSheet[]} sheets
 * @param {Realm} realm
 */
export function copyStyles(sheets, realm, more = "") {
  const copy = new realm.CSSStyleSheet();
  copy.replaceSync([...sheets.flatMap((sheet) => [...sheet.cssRules].map((rule) => rule.cssText)), more].join("\n"));
  return [copy];
}

export class Mirror {
  /** @type {WeakMap<Node, Node>} */
  copies = new WeakMap();
  /** @type {WeakMap<EventTarget, Node>} */
  originals = new WeakMap();
  /** @type {WeakMap<CSSStyleSheet, CSSStyleSheet[]>} */
  styles = new WeakMap();

  /**
   * @param {ShadowRoot} source
   * @param {Realm} realm An empty window of the same size as ours.
   */
  constructor(source, realm) {
    this.source = source;
    this.realm = realm;
    const { document: there } = realm;
    there.documentElement.style.overflow = "hidden";
    there.body.style.margin = "0";
    this.root = there.body.appendChild(there.createElement("div")).attachShadow({ mode: "open" });
    for (const type of POINTER_EVENTS) {
      there.addEventListener(type, (event) => this.forwardPointer(/** @type {PointerEvent} */ (event)));
    }
    there.addEventListener("click", (event) => this.forwardClick(event));
    there.addEventListener("wheel", (event) => this.originalOf(event)?.dispatchEvent(new WheelEvent("wheel", event)));
  }

  /** Bring the copy up to date. */
  update() {
    this.copyRoot(this.source, this.root);
  }

  /**
   * @param {ShadowRoot} root
   * @param {ShadowRoot} copy
   */
  copyRoot(root, copy) {
    const [sheet] = root.adoptedStyleSheets;
    if (sheet && !copy.adoptedStyleSheets.length) {
      if (!this.styles.has(sheet)) this.styles.set(sheet, copyStyles([sheet], this.realm, OWN_STYLE));
      copy.adoptedStyleSheets = this.styles.get(sheet) ?? [];
      // These events do not leave a shadow root.
      for (const type of ["input", "change"]) copy.addEventListener(type, (event) => this.forwardEntry(event, copy));
      copy.addEventListener("submit", (event) => event.preventDefault());
    }
    this.copyChildren(root, copy);
  }

  /**
   * @param {Node} parent
   * @param {Node} copy
   */
  copyChildren(parent, copy) {
    let next = copy.firstChild;
    for (const child of parent.childNodes) {
      if (!this.copies.has(child)) {
        const made = this.realm.document.importNode(child, false);
        this.copies.set(child, made);
        this.originals.set(made, child);
      }
      const twin = /** @type {ChildNode} */ (this.copies.get(child));
      // Moving a node would end a drag on it, so nodes that have gone are removed first.
      while (next && next !== twin && this.originals.get(next)?.parentNode !== parent) next = removeNode(next);
      if (twin === next) next = next.nextSibling;
      else copy.insertBefore(twin, next);
      if (child instanceof Element) this.copyElement(child, /** @type {Element} */ (twin));
      else if (twin.nodeValue !== child.nodeValue) twin.nodeValue = child.nodeValue;
    }
    while (next) next = removeNode(next);
  }

  /**
   * @param {Element} element
   * @param {Element} copy
   */
  copyElement(element, copy) {
    for (const name of copy.getAttributeNames()) if (!element.hasAttribute(name)) copy.removeAttribute(name);
    for (const { name, value } of element.attributes) {
      if (copy.getAttribute(name) !== value) copy.setAttribute(name, value);
    }
    if (element.shadowRoot) this.copyRoot(element.shadowRoot, copy.shadowRoot ?? copy.attachShadow({ mode: "open" }));
    this.copyChildren(element, copy);
    if (element.matches(".prose, .panel")) copy.scrollLeft = element.scrollLeft;
    else if (element.matches(".screen-overview") && !copy.matches(":hover")) copy.scrollTop = element.scrollTop;
    else if (element instanceof HTMLCanvasElement && element.width && element.height) {
      const context = /** @type {HTMLCanvasElement} */ (copy).getContext("2d");
      context?.clearRect(0, 0, element.width, element.height);
      context?.drawImage(element, 0, 0);
    } else if (element.matches("input, select, textarea")) {
      const [field, twin] = /** @type {HTMLInputElement[]} */ ([element, copy]);
      twin.checked = field.checked;
      if (twin.value !== field.value && field.type !== "file") twin.value = field.value;
    }
  }

  /** @param {Event} event */
  originalOf(event) {
    const original = this.originals.get(event.composedPath()[0]);
    return original instanceof Element ? original : null;
  }

  /** @param {PointerEvent} event */
  forwardPointer(event) {
    const [target, original] = [/** @type {Element} */ (event.composedPath()[0]), this.originalOf(event)];
    if (event.type === "pointerdown" && target.matches(".canvas, .ink, .space *"))
      target.setPointerCapture(event.pointerId);
    original?.dispatchEvent(new PointerEvent(event.type, event));
    if (event.type === "pointerup") original?.dispatchEvent(new PointerEvent("lostpointercapture", event));
    if (event.type === "pointerout")
      original?.dispatchEvent(new PointerEvent("pointerleave", { pointerType: event.pointerType }));
  }

  /** @param {MouseEvent} event */
  forwardClick(event) {
    const original = this.originalOf(event);
    if (!original || original.closest(FIELDS)) return;
    event.preventDefault();
    original.dispatchEvent(new MouseEvent("click", event));
  }

  /**
   * @param {Event} event
   * @param {ShadowRoot} root
   */
  forwardEntry(event, root) {
    const [twin, field] = /** @type {HTMLInputElement[]} */ ([event.composedPath()[0], this.originalOf(event)]);
    if (!field?.matches(FIELDS) || twin.getRootNode() !== root) return;
    field.value = twin.value;
    field.dispatchEvent(new Event(event.type, { bubbles: true }));
  }
}

/** Remove a node, and give the one that followed it. */
function removeNode(/** @type {ChildNode} */ node) {
  const next = node.nextSibling;
  node.remove();
  return next;
}
