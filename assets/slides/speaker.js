// The speaker window: the live slide, the notes, the next slide, the hidden answers and a clock.
// The projector's window writes into it directly, so it needs no server, and works from a folder too.

/** @import {View} from "../panel/view.js" */
/** @import {Deck} from "./deck.js" */
/** @import {Realm} from "./mirror.js" */
import { copyStyles, Mirror, shareFonts } from "./mirror.js";
import { miniature } from "./screens.js";

const TICK_MS = 50;
const CALL = "fvslib-speaker";
/** After a reload of the projector's window, this asks the new page to take the window up again. */
const CALLING = `setInterval(() => {
  try { opener.dispatchEvent(new opener.CustomEvent("${CALL}", { detail: window })); } catch {}
}, 500)`;
const SKELETON = `
<section class="now">
  <div class="projector"><iframe title="The projector"></iframe></div>
  <h2>Hidden answers</h2>
  <div class="prose" data-part="answers"></div>
</section>
<section class="ahead">
  <header>
    <time data-part="clock"></time>
    <button class="elapsed" data-part="elapsed" title="The time since you began. Click to begin again."></button>
    <span data-part="place"></span>
  </header>
  <h2>Next</h2>
  <div data-part="next"></div>
  <h2>Notes</h2>
  <div class="prose" data-part="notes"></div>
</section>`;

export class Speaker {
  /** @type {(Realm & {began?: number, ticking?: number}) | null} */
  window = null;

  /** @param {Deck} deck */
  constructor(deck) {
    this.deck = deck;
    window.addEventListener(CALL, (event) => {
      const { detail } = /** @type {CustomEvent} */ (event);
      if (detail !== this.window) this.takeUp(detail);
    });
  }

  open() {
    if (this.window && !this.window.closed) return this.window.focus();
    const opened = /** @type {Realm | null} */ (window.open("", "_blank", "popup,width=1200,height=720"));
    const refusal = opened ? "" : "The browser blocked the speaker window. Allow pop-ups for this site, and press S.";
    this.deck.app.notices.set("speaker", refusal, { identity: String(Date.now()) });
    if (!opened) return;
    const { document: there } = opened;
    there.write('<!doctype html><html lang="en"><title>Speaker · fvslib</title><body style="margin: 0">');
    there.close();
    there.head.append(Object.assign(there.createElement("script"), { textContent: CALLING }));
    this.takeUp(opened);
  }

  /** @param {NonNullable<Speaker["window"]>} realm */
  takeUp(realm) {
    const { deck } = this;
    const source = /** @type {ShadowRoot} */ (deck.app.root.getRootNode());
    this.window = realm;
    realm.began ??= Date.now();
    const host = realm.document.createElement("div");
    realm.document.body.replaceChildren(host);
    const shadow = host.attachShadow({ mode: "open" });
    shadow.adoptedStyleSheets = copyStyles(source.adoptedStyleSheets, realm);
    const root = shadow.appendChild(Object.assign(realm.document.createElement("div"), { innerHTML: SKELETON }));
    const frame = /** @type {HTMLIFrameElement} */ (root.querySelector("iframe"));
    const inner = /** @type {Realm} */ (frame.contentWindow);
    // Without a doctype the copy would be laid out in quirks mode.
    inner.document.write("<!doctype html><body>");
    inner.document.close();
    const mirror = new Mirror(source, inner);

    for (const one of [realm, inner]) {
      one.onkeydown = (event) => {
        const target = /** @type {Element} */ (event.composedPath()[0]);
        deck.key(event, target.matches("input:not([type=checkbox]), textarea, select"));
      };
    }
    root.addEventListener("click", (event) => {
      const target = /** @type {Element} */ (event.target);
      if (target.closest("a:not([target])")) event.preventDefault();
      if (target.closest(".elapsed")) realm.began = Date.now();
    });
    let fonts = -1;
    realm.clearInterval(realm.ticking);
    realm.ticking = realm.setInterval(() => {
      if (fonts !== document.fonts.size) for (const one of [realm, inner]) shareFonts(one.document);
      fonts = document.fonts.size;
      this.paintWhileHidden();
      fitFrame(frame);
      mirror.update();
      this.write(root, realm.began ?? 0);
    }, TICK_MS);
  }

  /** A window that is covered gets no animation frames, as when one rehearses on a single screen. */
  paintWhileHidden() {
    const stage = document.hidden ? this.deck.view?.stage : undefined;
    const canvas = stage?.element.querySelector("canvas");
    const size = (/** @type {Element | null | undefined} */ box) => `${box?.clientWidth} ${box?.clientHeight}`;
    if (size(canvas) !== size(stage?.element)) stage?.resize();
    stage?.network.redraw();
  }

  /** @type {WeakMap<Element, string>} */
  written = new WeakMap();

  /**
   * @param {HTMLElement} root
   * @param {number} began
   */
  write(root, began) {
    const { deck } = this;
    const { place, addresses } = deck.talk;
    root.className = `app speaker ${deck.app.root.classList.contains("dark") ? "dark" : ""}`;
    const seconds = Math.floor((Date.now() - began) / 1000);
    const fullText = deck.aside("text") && `<h3>The full text</h3>${deck.aside("text")}`;
    const next = addresses[place + 1] ? miniature(deck, place + 1) : quiet("This is the last slide.");
    const parts = {
      clock: new Date().toLocaleTimeString([], { hour: "numeric", minute: "2-digit" }),
      elapsed: `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`,
      place: deck.layout ? `Slide ${place + 1} of ${addresses.length}` : "Not presenting",
      next: deck.layout ? nextStep(deck.view) + next : "",
      notes: deck.aside("notes") + fullText || quiet("This slide has no notes."),
      answers: hiddenAnswers(deck) || quiet("Nothing is hidden."),
    };
    for (const [name, html] of Object.entries(parts)) {
      const part = root.querySelector(`[data-part=${name}]`);
      if (!part || this.written.get(part) === html) continue;
      this.written.set(part, html);
      Object.assign(part, { innerHTML: html, scrollTop: 0 });
    }
  }
}

const quiet = (/** @type {string} */ words) => `<p class="quiet">${words}</p>`;

/** The copy has the projector's size, so that its layout is the same, and is scaled to its place. */
function fitFrame(/** @type {HTMLIFrameElement} */ frame) {
  const [{ innerWidth, innerHeight }, place] = [window, /** @type {HTMLElement} */ (frame.parentElement)];
  place.style.aspectRatio = `${innerWidth} / ${innerHeight}`;
  const scale = Math.min(place.clientWidth / innerWidth, place.clientHeight / innerHeight);
  Object.assign(frame.style, { width: `${innerWidth}px`, height: `${innerHeight}px`, scale: String(scale) });
}

/** The caption that the next step of the player will show. */
function nextStep(/** @type {View | undefined} */ view) {
  const caption = view?.data.frames[view.player.next()[0]]?.caption.map((piece) => view.data.html[piece]).join("");
  return caption ? `<p class="next-step"><b>Next step.</b> ${caption}</p>` : "";
}

/** The answer to Predict's question, the slide's closed answers, and its exercise's solution. */
function hiddenAnswers(/** @type {Deck} */ deck) {
  const { view, layout } = deck;
  const question = view?.player.asking ? view.data.frames[view.player.index].question : undefined;
  const buttons = [...(view?.root.querySelectorAll("[data-guess]") ?? [])];
  const right = buttons.flatMap((button, place) => {
    const verdict = view?.data.html[question?.guesses[place]?.verdict ?? -1] ?? "";
    return verdict.includes("tone-good") ? `<div><b>${button.innerHTML}</b>${verdict}</div>` : [];
  });
  const closed = layout?.hiddenAtFirst.filter((one) => one.matches("details:not([open])")) ?? [];
  const answers = closed.map((answer) => `<div class="unfolded">${answer.innerHTML}</div>`);
  return [...right, ...answers, deck.aside("solution")].join("");
}
