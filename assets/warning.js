// Tells the user that the browser's storage has failed them.

/**
 * @param {ShadowRoot} root
 * @param {string} text
 */
export function warn(root, text) {
  root.querySelector("p")?.remove();
  if (!text) return;
  const warning = Object.assign(document.createElement("p"), { role: "alert", textContent: text });
  warning.style.cssText = "margin:0;padding:6px 12px;border-radius:8px;background:#fff3cd;color:#4a3800;font-size:14px";
  root.append(warning);
}
