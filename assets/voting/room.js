// The lecturer's side of a vote: a screen over the page, with the question, the QR code and the tally.
// It shows what the room's socket says. What the lecturer does goes to Python as events, like all else.

/** @import {App} from "../app/app.js" */
/** @import {View} from "../panel/view.js" */
/** @import {ViewEvent} from "../types.js" */
/** @import {RoomState} from "./feed.js" */
import { closest, find, isTyping } from "../panel/dom.js";
import { commandOf } from "../slides/keys.js";
import { showPicture } from "./ballot_view.js";
import { Feed } from "./feed.js";
import { whatIsNeeded } from "./reach.js";

const STORED_KEY = "fvslib-room";
/** A double click on "Close the vote" must not also show the answer. */
const SETTLING_MS = 600;
const LEAST_TYPE_PX = 14;
const LOST = "The server has restarted, so this vote is lost. Ask again: the phones rejoin by themselves.";
const ONWARD_TITLES = { close: "Close the vote", reveal: "Show the answer", end: "Done" };
/** The commands of a talk that still work during a vote. */
const UNAFFECTED = ["", "fill", "speaker", "blank", "help", "pen", "pointer", "undo", "clear"];
const SKELETON = `
<section class="vote" role="dialog" aria-label="Ask the room" tabindex="-1" data-tool="" hidden>
  <div class="vote-view"></div>
  <aside>
    <img alt="QR code of the address below">
    <p class="address"></p>
    <p class="count" role="status"><b></b> <span></span></p>
    <button data-vote="onward" class="primary"></button>
    <p class="others">
      <button data-vote="back">Reopen</button>
      <button data-vote="pen" data-command="pen" title="Draw on this screen (C)">Pen</button>
      <button data-vote="escape" title="Look at the page. The vote goes on (Escape)">Hide</button>
      <button data-vote="discard" title="End the vote, and forget its answers">Discard</button>
    </p>
  </aside>
</section>
<button class="vote-reminder primary" data-vote="show" hidden></button>`;

export class Room {
  /** @type {RoomState} */
  state = { poll: null, phase: null };
  /** The secret that controls the room, or "" until this tab has opened one. */
  key = "";
  feed = /** @type {Feed | null} */ (null);
  view = /** @type {View | null} */ (null);
  isHidden = false;
  isConnected = false;
  /** When the vote last moved on, or was told to. */
  movedAt = 0;

  /** @param {App} app */
  constructor(app) {
    this.app = app;
    this.element = Object.assign(document.createElement("div"), { innerHTML: SKELETON });
    this.screen = find(this.element, ".vote");
    this.shadow = find(this.element, ".vote-view").attachShadow({ mode: "open" });
    this.element.addEventListener("click", (event) => this.act(closest(event, "[data-vote]")?.dataset.vote ?? ""));
    window.addEventListener("keydown", (event) => this.takeKey(event), true);
    window.addEventListener("resize", () => this.fitType());
    if (!app.host.votingAddress) return;
    // The key is stored only while the page reloads, so that a duplicate of the tab never has it.
    window.addEventListener("pagehide", () => this.key && withStore((store) => store.setItem(STORED_KEY, this.key)));
    window.addEventListener("pageshow", () => withStore((store) => store.removeItem(STORED_KEY)));
    withStore((store) => {
      this.key = store.getItem(STORED_KEY) ?? "";
      store.removeItem(STORED_KEY);
    });
    if (this.key) this.connect();
  }

  get isOnShow() {
    return Boolean(this.state.poll) && !this.isHidden;
  }

  /** Take a view's event if it is "Ask the room", and say whether it was. */
  intercepts(/** @type {ViewEvent} */ event) {
    if (event.type !== "ask-room") return false;
    const needed = whatIsNeeded(this.app.host.votingAddress, Boolean(this.app.page.querySelector("[data-follows]")));
    this.app.notices.set("room", needed, { identity: String(Date.now()) });
    if (needed) return true;
    this.key ||= [...crypto.getRandomValues(new Uint32Array(4))].map((n) => n.toString(16).padStart(8, "0")).join("");
    this.connect();
    // A view that fills the screen would cover the vote.
    if (document.fullscreenElement && document.fullscreenElement !== document.documentElement)
      document.exitFullscreen();
    this.app.send({ ...event, key: this.key });
    this.app.deck.ink.flush();
    this.isHidden = false;
    this.draw();
    return true;
  }

  connect() {
    const address = this.app.host.votingAddress ?? "";
    this.app.root.append(this.element);
    this.shadow.adoptedStyleSheets = [this.app.host.viewStyles];
    this.feed ??= new Feed(address, {
      opened: () => this.feed?.send({ key: this.key, address }),
      heard: (state) => this.app.host.canvasLibrary.then(() => this.hear(state)),
      lost: () => {
        this.isConnected = false;
        this.draw();
      },
    });
  }

  /** @param {RoomState} state */
  hear(state) {
    const { notices, deck } = this.app;
    if (state.refusal) return notices.set("room", state.refusal, { tone: "bad" });
    if (!this.isConnected && this.state.poll && !state.poll) notices.set("room", LOST);
    if (state.poll !== this.state.poll) {
      deck.ink.flush();
      deck.ink.forgetVote();
      this.isHidden = false;
    }
    if (state.phase !== this.state.phase) this.movedAt = Date.now();
    [this.state, this.isConnected] = [state, true];
    if (state.address && state.qr) {
      find(this.screen, "img").setAttribute("src", state.qr);
      const pieces = state.address.replace(/^http:\/\//, "").split(/(?=\/vote\/[^/]*$)/);
      const lines = pieces.map((textContent) => Object.assign(document.createElement("span"), { textContent }));
      find(this.screen, ".address").replaceChildren(...lines);
    }
    this.draw();
    if (state.picture === undefined) return;
    this.view = showPicture(this.shadow, this.view, state.picture, "projected");
    this.fitType();
    if (deck.layout) deck.ink.draw();
  }

  /** What the main button and the clicker do next. */
  get onward() {
    const { phase, hasAnswer } = this.state;
    return phase === "open" ? "close" : phase === "closed" && hasAnswer ? "reveal" : "end";
  }

  draw() {
    const { screen, isOnShow } = this;
    const { poll, phase, votes = 0, joined = 0 } = this.state;
    const appears = isOnShow && screen.hidden;
    screen.hidden = !isOnShow;
    screen.dataset.phase = phase ?? "";
    find(screen, ".count b").textContent = String(votes);
    const words = phase === "open" ? `of ${Math.max(joined, votes)} answered` : "answered";
    find(screen, ".count span").textContent = this.isConnected ? words : "so far. The connection is lost.";
    find(screen, "[data-vote=onward]").textContent = ONWARD_TITLES[this.onward];
    find(screen, "[data-vote=back]").hidden = phase !== "closed";
    find(screen, "[data-vote=discard]").hidden = this.onward === "end";
    const reminder = { hidden: !poll || isOnShow, textContent: `Back to the vote: ${votes} answered` };
    Object.assign(find(this.element, ".vote-reminder"), reminder);
    this.app.page.inert = isOnShow;
    const { layout, ink } = this.app.deck;
    find(screen, "[data-vote=pen]").hidden = !layout;
    if (layout) ink.draw();
    else this.showTool("");
    if (!appears) return;
    screen.focus();
    this.fitType();
  }

  /** @param {string} tool The pen or the pointer, if the talk has one in hand. */
  showTool(tool) {
    this.screen.dataset.tool = tool;
    find(this.screen, "[data-vote=pen]").ariaPressed = String(tool === "pen");
  }

  /** Nobody can scroll a projector, so long words are set smaller. */
  fitType() {
    if (!this.view || !this.isOnShow) return;
    const panel = find(this.view.root, ".panel");
    for (let size = window.innerHeight / 28; size >= LEAST_TYPE_PX; size *= 0.95) {
      panel.style.fontSize = `${size}px`;
      if (panel.scrollHeight <= panel.clientHeight + 1) break;
    }
  }

  /** @param {string} command A button's, or one of slides/keys.js. */
  act(command) {
    const { poll, phase } = this.state;
    if (command === "escape" || command === "show") {
      this.app.deck.ink.flush();
      this.isHidden = command === "escape";
      return this.draw();
    }
    const action = { onward: this.onward, back: phase === "closed" && "reopen", discard: "end" }[command];
    if (!action || Date.now() - this.movedAt < SETTLING_MS) return;
    this.movedAt = Date.now();
    this.app.send({ type: "run-vote", key: this.key, poll, action });
  }

  /** Carry out a command of a talk if it belongs to the vote, and say whether it does. */
  carryOut(/** @type {string} */ command) {
    const { deck, host } = this.app;
    const asking = deck.views.find((view) => view.isVotable);
    if (command === "escape" && this.screen.dataset.tool) return false;
    if (this.isOnShow && !UNAFFECTED.includes(command)) this.act(command);
    else if (command !== "ask") return false;
    else if (!host.votingAddress) this.intercepts({ type: "ask-room" });
    else if (asking) asking.send({ type: "ask-room" });
    else if (this.state.poll) this.act("show");
    else this.app.notices.set("room", "There is no question here to ask the room.", { passing: true });
    return true;
  }

  /** A clicker runs a vote on the workbench too. On a slide, the deck passes its commands on. */
  takeKey(/** @type {KeyboardEvent} */ event) {
    if (!this.isOnShow || this.app.reply?.presenting || isTyping(event)) return;
    if (event.key === " " && closest(event, "button")) return event.stopPropagation();
    if (!this.carryOut(commandOf(event))) return;
    event.preventDefault();
    event.stopPropagation();
  }
}

/** Where the browser forbids storage, a reload loses the room. */
function withStore(/** @type {(store: globalThis.Storage) => void} */ use) {
  try {
    use(sessionStorage);
  } catch {
    // Even naming the store throws there.
  }
}
