// Puts ink into the file of "My work", and takes it out again. Python writes and reads the rest of that
// file. It never sees the ink, whose pictures may be larger than an upload.

/** @import {App} from "../app/app.js" */
/** @import {Reply} from "../types.js" */
/** @import {InkRecord} from "./ink_store.js" */
import { addInk, allInk } from "./ink_store.js";

/** As in session/pages/my_work.py. */
const [FILE_NAME, RESTORE] = ["my-fvslib-work.json", "restore-work"];
const LARGEST_FILE = 400 * 2 ** 20;

export class InkInWork {
  /** @type {{event: number, records: InkRecord[]} | null} Ink that waits until Python has accepted its file. */
  waiting = null;

  /** @param {App} app */
  constructor(app) {
    this.app = app;
  }

  /**
   * The content of a file that Python hands over, with the ink if it is the work file.
   * @param {string} name
   * @param {Uint8Array<ArrayBuffer>} content
   */
  async complete(name, content) {
    if (name !== FILE_NAME) return content;
    await this.app.deck.ink.kept;
    const ink = await allInk().catch(() => []);
    return ink.length ? JSON.stringify({ ...JSON.parse(new TextDecoder().decode(content)), ink }) : content;
  }

  /**
   * A chosen file without its ink, and that ink.
   * @param {string} type The type of the event that will carry the file.
   * @param {File} file
   * @returns {Promise<[File, InkRecord[]]>}
   */
  async split(type, file) {
    if (type !== RESTORE || file.size > LARGEST_FILE) return [file, []];
    try {
      const { ink, ...rest } = JSON.parse(await file.text());
      return [new File([JSON.stringify(rest)], file.name), Array.isArray(ink) ? ink.filter(isRecord) : []];
    } catch {
      return [file, []]; // Python says what is wrong with it.
    }
  }

  /** Keep this ink for when the event that was just sent is done. */
  expect(/** @type {InkRecord[]} */ records) {
    if (records.length) this.waiting = { event: this.app.channel.count, records };
  }

  /** @param {Reply} reply */
  async hear(reply) {
    const [{ waiting }, { ink }] = [this, this.app.deck];
    if (!waiting || reply.done < waiting.event) return;
    this.waiting = null;
    if (reply.notice?.tone === "bad") return;
    await addInk(waiting.records).catch(() => ink.warn());
    ink.forgetTalk();
  }
}

/** @returns {record is InkRecord} */
function isRecord(/** @type {any} */ record) {
  const { talk, slide, strokes, pictures } = record ?? {};
  const isPoint = (/** @type {any} */ point) =>
    Array.isArray(point) && point.length === 2 && point.every(Number.isFinite);
  const isStroke = (/** @type {any} */ stroke) => Array.isArray(stroke?.points) && stroke.points.every(isPoint);
  const texts = [talk, slide, ...Object.values(pictures ?? [null])];
  return texts.every((text) => typeof text === "string") && Array.isArray(strokes) && strokes.every(isStroke);
}
