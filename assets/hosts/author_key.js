// The secret in the address that `fvs preview` prints, which gives its author the private parts.
// It leaves the address at once, so that no link, QR code or projected address bar has it.

const STORED_AS = "fvslib-author";
const IN_ADDRESS = /^#author=([\w-]+)$/;
const { replaceState } = History.prototype;

let inMemory = "";

/** Move the key from the address, if it is there, to where this browser's other tabs find it. */
export function takeAuthorKey() {
  const key = IN_ADDRESS.exec(location.hash)?.[1];
  if (!key) return;
  replaceState.call(history, history.state, "", location.pathname + location.search);
  try {
    localStorage.setItem(STORED_AS, key);
  } catch {
    inMemory = key;
  }
}

export function authorKey() {
  try {
    return inMemory || (localStorage.getItem(STORED_AS) ?? "");
  } catch {
    return "";
  }
}
