// Files between the user's computer and Python, and text for the clipboard.

/**
 * @param {string} name
 * @param {BlobPart} content
 * @param {string} type
 */
export function save(name, content, type = "application/octet-stream") {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

/** @param {string} base64 */
export function bytesOf(base64) {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

/**
 * A chosen file's content in base 64. It is refused with the reason, in words for the user.
 * @param {File} file
 * @param {number} mostBytes
 * @returns {Promise<string>}
 */
export function contentOf(file, mostBytes) {
  const megabytes = (/** @type {number} */ bytes) => `${Math.ceil(bytes / 2 ** 20)} MB`;
  return new Promise((resolve, reject) => {
    if (file.size > mostBytes)
      return reject(`“${file.name}” is larger than the limit of ${megabytes(mostBytes)}. Your work is unchanged.`);
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split("base64,")[1] ?? "");
    reader.onerror = () => reject(`“${file.name}” could not be read from this computer. Your work is unchanged.`);
    reader.readAsDataURL(file);
  });
}

/** Copy a field's text, and say whether that worked. If not, it is left selected. */
export async function copy(/** @type {HTMLInputElement | HTMLTextAreaElement} */ field) {
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    return true;
  } catch {
    // Over plain http there is no navigator.clipboard.
    return document.execCommand("copy");
  }
}
