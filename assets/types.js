// The shapes of what Python sends. They mirror render/payload.py and session/session.py.

/** @import {Layers, Network, SceneChanges} from "./canvas/types.js" */

/** @typedef {[vertices: number[], edges: [number, number][], hull: boolean]} Light */
/** @typedef {{type: string, [field: string]: any}} ViewEvent */
/** @typedef {(event: ViewEvent) => void} Send */
/** @typedef {{scene: SceneChanges, caption: number[], legend: number[], head: number[], body: number[], figure: number[], copies: number[], chapter: string, takeOver?: ViewEvent, positions?: Frame[], question?: import("./panel/predict.js").Question}} Frame */
/** @typedef {{label: string, hint: string, click: ViewEvent?, dial: ViewEvent?, edge: ViewEvent?, lifts: boolean}} OwnTool */
/** @typedef {{number: number, text: string, tone: string}} Message */

/**
 * @typedef {object} ViewData
 * @property {Network} network
 * @property {Frame[]} frames
 * @property {boolean} predicting
 * @property {ViewEvent | null} pin The event that pins the result, or takes the pin away.
 * @property {Layers} layers
 * @property {boolean} [asks] Whether the caption is a question. On a phone it then stands above the picture.
 * @property {"question" | "predictions" | ""} [votes] What a room could be asked here.
 * @property {string[]} html
 * @property {string} undrawn
 * @property {string} name
 * @property {number} step
 * @property {string} story
 * @property {OwnTool | null} gesture
 * @property {boolean} steered Whether the user makes the moves, so that it opens at its last frame.
 * @property {boolean} cell Whether it stands by itself, as in a lesson, and so can be reset.
 * @property {boolean} [offline] Whether there is no server to send events to.
 * @property {number | string} framing
 * @property {string} tool
 * @property {number | null} height
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 * @property {boolean} busy
 * @property {string} [progress] The HTML that says how far the awaited job has got.
 * @property {boolean} [keepsStep] Whether Python wants to hear where the player has come to rest.
 * @property {boolean} [presenting]
 * @property {Message | null} message
 */

/** @typedef {{send: Send, pending: () => ViewEvent[]}} ViewLink A view's way to Python, and its events that are under way. */
/** @typedef {Record<string, string>} Texts */
/** @typedef {{address: string, afresh: boolean, tab: Texts, shared: Texts, done: number}} Start What a new session begins from. */

/**
 * The whole page. A large piece stands in `parts` under a name, unless the browser said that it has it.
 * @typedef {object} Reply
 * @property {string} client The tab that it is for. A session that knows none sends only this.
 * @property {number} answers The number of the message that it answers.
 * @property {number} received The last event that has arrived.
 * @property {number} done The last event that has been carried out.
 * @property {boolean} busy Whether a job is running.
 * @property {{title: string, progress: string} | null} working The job that the next event waits for.
 * @property {string} address
 * @property {number} pagesVisited It grows when the address should get its own entry in the history.
 * @property {[count: number, id: string]} sought The element to scroll to, whenever the count grows.
 * @property {string} title
 * @property {boolean} presenting
 * @property {string} html
 * @property {Texts} slots The words for each element with a `data-slot`.
 * @property {Record<string, {payload: string}>} views For each element with a `data-view`.
 * @property {Message | null} notice
 * @property {{event: number, name: string, type: string, content: string}[]} files
 * @property {{tab: Texts, shared: Texts}} store
 * @property {Record<string, any>} parts
 */

/**
 * What the App needs from the place where it runs. The host passes each reply to `App.hear`.
 * @typedef {object} Host
 * @property {(message: object) => void} send Carries a message to `Session.exchange`. It may lose it.
 * @property {(url: URL) => string} addressOf
 * @property {(address: string) => string} hrefOf
 * @property {() => void} [changedPage]
 * @property {() => void} [queued] Told of each event at once, even while a message is on its way.
 * @property {(event: ViewEvent) => boolean} [intercepts] Whether it has carried out a view's event by itself.
 * @property {boolean} [forgetful] Whether to leave the browser's stores alone.
 * @property {string} [votingAddress] Where rooms are served, if they are.
 * @property {string} silence What to tell the user when events have long had no answer.
 * @property {Promise<unknown>} canvasLibrary Resolves once vis-network is loaded.
 * @property {CSSStyleSheet} viewStyles
 */

export {};
