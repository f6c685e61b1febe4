// Until Python answers, the pages come from the replies that were computed when publishing.
// The events stay in the queue meanwhile, so the session later goes the same way from the same start.

/** @import {App} from "../app/app.js" */
/** @import {Assets, Site} from "./types.js" */
import { OF_READING } from "../app/app.js";
import { FROM_FOLDER, parsed } from "./addresses.js";

export class Previews {
  /** The number of the last `go` event that has been taken up. */
  followed = 0;
  pagesVisited = 0;
  soughtCount = 0;
  /** Whether the page on screen is only the navigation, since its content needs Python. */
  empty = false;

  /**
   * @param {Site} site
   * @param {Assets} assets
   * @param {App} app
   */
  constructor(site, assets, app) {
    this.site = site;
    this.assets = assets;
    this.app = app;
  }

  /** Whether the user has done something that only Python can answer. */
  get changesWait() {
    return this.app.channel.pending.some(({ type }) => !OF_READING.includes(type));
  }

  /** Show the page that the latest `go` event leads to, if it is not shown yet. */
  async follow() {
    const goes = this.app.channel.queue.filter(([number, { type }]) => type === "go" && number > this.followed);
    const last = goes.at(-1);
    if (!last) return;
    const [number, { address, replace }] = last;
    this.followed = number;
    if (!replace && address !== this.app.whereabouts.address) this.pagesVisited++;
    await this.show(address);
  }

  /** @param {string} address */
  async show(address) {
    const { followed, app, assets } = this;
    const found = await this.published(address);
    if (app.channel.started || followed !== this.followed) return;
    this.empty = !found;
    const { reply, parts } = found ?? {
      reply: { ...(assets.emptyPages[parsed(address).page] ?? assets.emptyPages[""]), address },
      parts: assets.emptyParts,
    };
    const views = Object.entries(reply.views).map(([name, view]) => [
      name,
      FROM_FOLDER ? { ...view, offline: true, tool: "" } : view,
    ]);
    const [seeks, sought] = reply.sought;
    if (seeks) this.soughtCount++;
    app.preview(followed, {
      ...reply,
      parts,
      views: Object.fromEntries(views),
      pagesVisited: this.pagesVisited,
      sought: [this.soughtCount, sought],
    });
  }

  /** @param {string} address */
  async published(address) {
    const { page, lesson, spelling } = parsed(address);
    // A workbench page was published with its example, which must not pass for the user's graph.
    const hasWork = this.changesWait || this.app.storage.holdsWork;
    if (hasWork && !FROM_FOLDER && !this.site.readingPages.includes(page)) return null;
    const file = this.site.snapshots[lesson ?? `/${page}`];
    const snapshot = typeof file === "string" ? await this.site.open(file).catch(() => null) : null;
    const place = snapshot?.places[spelling];
    return typeof place === "number" ? { reply: snapshot.replies[place], parts: snapshot.parts } : null;
  }
}
