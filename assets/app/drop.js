// Files that are dropped on the page go to the chooser that asks for them.

/**
 * @param {HTMLElement} page
 * @param {(chooser: HTMLInputElement, files: File[]) => void} take
 */
export function wireDrop(page, take) {
  /** An open dialog makes the rest of the page inert, so only its own chooser counts. */
  const chooser = () => {
    const dialog = page.querySelector("dialog[open]");
    const found = dialog ? dialog.querySelector("[type=file]") : page.querySelector("[type=file][multiple]");
    return /** @type {HTMLInputElement | null} */ (found);
  };
  page.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files") && chooser()) event.preventDefault();
  });
  page.addEventListener("drop", async (event) => {
    const target = chooser();
    const items = [...(event.dataTransfer?.items ?? [])].filter((item) => item.kind === "file");
    if (!target || !items.length) return;
    event.preventDefault();
    // The items can be read only while the event lasts.
    const found = items.map((item) => {
      const entry = item.webkitGetAsEntry();
      return entry?.isDirectory ? filesIn(entry) : [item.getAsFile() ?? []].flat();
    });
    take(target, (await Promise.all(found)).flat());
  });
}

/**
 * The files under a folder, each named by its path.
 * @param {FileSystemEntry} entry
 * @returns {Promise<File[]>}
 */
async function filesIn(entry) {
  if (entry.name.startsWith(".")) return [];
  if (entry.isFile) {
    const file = await new Promise((resolve, reject) =>
      /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject),
    );
    return [new File([file], entry.fullPath.slice(1))];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const files = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (!batch.length) return files;
    for (const inner of batch) files.push(...(await filesIn(inner)));
  }
}
