// Keeps what Python asks to have kept: in this tab's store, and in the one that all tabs share.

/** @import {Reply, ViewEvent} from "../types.js" */

const OURS = /^fvslib\.(?!step\.|theme$|unsent$|.*\.unreadable$)/;
const SCOPES = /** @type {const} */ (["tab", "shared"]);

/** Even naming a store throws where the browser forbids it. */
const store = (/** @type {"tab" | "shared"} */ scope) => (scope === "tab" ? sessionStorage : localStorage);

export class Storage {
  /** The part that was last written under each key. */
  written = { tab: new Map(), shared: new Map() };
  /** @type {Set<string>} */
  failed = new Set();
  askedToPersist = false;

  /**
   * @param {(event: ViewEvent) => void} send
   * @param {boolean} forgetful Whether to leave the stores alone, as a figure in another site's page does.
   */
  constructor(send, forgetful = false) {
    this.forgetful = forgetful;
    /** What the stores hold, or should. It outlasts a server restart even if they are full or forbidden. */
    this.held = forgetful ? { tab: {}, shared: {} } : { tab: read("tab"), shared: read("shared") };
    if (forgetful) return;
    const notice = (/** @type {string} */ key, /** @type {string} */ text) => {
      if (text === this.held.shared[key]) return;
      this.held.shared[key] = text;
      send({ type: "stored", key, text });
    };
    window.addEventListener(
      "storage",
      ({ key, newValue }) => key && newValue !== null && OURS.test(key) && notice(key, newValue),
    );
    // A page that comes back from the browser's cache has missed those events.
    window.addEventListener("pageshow", ({ persisted }) => {
      if (persisted) for (const [key, text] of Object.entries(read("shared"))) notice(key, text);
    });
  }

  /**
   * @param {Reply["store"]} wanted
   * @param {Map<string, any>} parts
   */
  write(wanted, parts) {
    for (const scope of SCOPES) {
      const before = this.written[scope];
      this.written[scope] = new Map(Object.entries(wanted[scope]));
      for (const [key, name] of this.written[scope]) {
        if (before.get(key) === name) continue;
        this.held[scope][key] = parts.get(name);
        if (this.forgetful) continue;
        try {
          store(scope).setItem(key, parts.get(name));
          this.failed.delete(`${scope} ${key}`);
        } catch {
          this.failed.add(`${scope} ${key}`);
        }
      }
    }
  }

  /** Ask the browser not to evict the stores. Firefox asks the user, so this waits for their first edit. */
  askToPersist() {
    if (this.forgetful || this.askedToPersist) return;
    this.askedToPersist = true;
    navigator.storage?.persist?.().catch(() => {});
  }

  /** Whether a graph or a notebook is stored, which a page would show in place of its example. */
  get holdsWork() {
    const keys = SCOPES.flatMap((scope) => Object.keys(this.held[scope]));
    return keys.includes("fvslib.workspace") || keys.includes("fvslib.notebook");
  }

  /** Whether the user has changed a figure of this lesson or, on another page, any figure in this tab. */
  holdsChangedFigures(/** @type {string | null} */ lesson) {
    const edits = Object.entries(this.held.shared).filter(([key]) => key.startsWith(`fvslib.figure.${lesson}/`));
    const inTab = this.held.tab["fvslib.tab"] ?? "";
    const marks = lesson ? [`"${lesson}/`, `"slide ${lesson}/`] : ['"cells":{"'];
    return edits.some(([, text]) => text) || marks.some((mark) => inTab.includes(mark));
  }

  get warning() {
    if (this.failed.has("shared fvslib.notebook"))
      return "This browser cannot store your notebook. Save it to a file before you reload or close the tab.";
    return this.failed.size
      ? "This browser cannot store your work. Save it with “My work” before you reload or close the tab."
      : "";
  }
}

/** @param {"tab" | "shared"} scope */
function read(scope) {
  try {
    return Object.fromEntries(Object.entries(store(scope)).filter(([key]) => OURS.test(key)));
  } catch {
    return /** @type {Record<string, string>} */ ({});
  }
}
