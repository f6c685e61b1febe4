// Ink is kept in IndexedDB, since its pictures would soon fill the store that holds the user's work.

/**
 * @typedef {object} Stroke
 * @property {string | null} page The page of the slide that it is on, or null if it is on the graph.
 * @property {[number, number][]} points In shares of the window, or in the graph's coordinates.
 */
/** @typedef {{strokes: Stroke[], pictures: Record<string, string>}} SlideInk A picture of each inked page, as a data address. */
/** @typedef {SlideInk & {talk: string, slide: string}} InkRecord */

const [DATABASE, VERSION, STORE] = ["fvslib-ink", 1, "slides"];

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** @type {Promise<IDBDatabase> | undefined} */
let database;

/** @param {IDBTransactionMode} mode */
async function openStore(mode) {
  if (!database) {
    const request = indexedDB.open(DATABASE, VERSION);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE, { keyPath: ["talk", "slide"] });
    database = resultOf(request);
  }
  return (await database).transaction(STORE, mode).objectStore(STORE);
}

/**
 * @param {string} talk
 * @returns {Promise<[slide: string, ink: SlideInk][]>}
 */
export async function loadInk(talk) {
  const records = await resultOf((await openStore("readonly")).getAll(IDBKeyRange.bound([talk], [talk, []])));
  return records.map(({ slide, strokes, pictures }) => [slide, { strokes, pictures }]);
}

/**
 * @param {string} talk
 * @param {string} slide
 * @param {SlideInk} ink
 */
export async function storeInk(talk, slide, ink) {
  const store = await openStore("readwrite");
  if (ink.strokes.length) await resultOf(store.put({ talk, slide, ...ink }));
  else await resultOf(store.delete([talk, slide]));
}

/** @returns {Promise<InkRecord[]>} The ink of every talk. */
export async function allInk() {
  return resultOf((await openStore("readonly")).getAll());
}

/** Add strokes to those that each slide has, so that none is lost and none is doubled. */
export async function addInk(/** @type {InkRecord[]} */ records) {
  for (const { talk, slide, strokes, pictures } of records) {
    const here = /** @type {InkRecord | undefined} */ (
      await resultOf((await openStore("readonly")).get([talk, slide]))
    );
    const texts = (/** @type {Stroke[]} */ list) => list.map((stroke) => JSON.stringify(stroke));
    const all = new Set([...texts(here?.strokes ?? []), ...texts(strokes)]);
    // The pictures of the version that has every stroke are the complete ones.
    const both = all.size === strokes.length ? { ...here?.pictures, ...pictures } : { ...pictures, ...here?.pictures };
    await storeInk(talk, slide, { strokes: [...all].map((text) => JSON.parse(text)), pictures: both });
  }
}
