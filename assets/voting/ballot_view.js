// The view of a ballot or a tally, on the projector or on a phone. No session is behind it.

import { View } from "../panel/view.js";

const STANDING = { name: "vote", story: "", step: 0, framing: 0, tool: "", asks: true, busy: false, message: null };

/**
 * Show a picture of voting/pictures.py in place of the view that was there.
 * @param {ShadowRoot} root
 * @param {View | null} before
 * @param {any} picture
 * @param {"projected" | "handheld"} look
 */
export function showPicture(root, before, picture, look) {
  before?.destroy();
  if (!picture) return null;
  const data = { ...picture, ...STANDING };
  const view = new View(root, data, { send: () => {}, pending: () => [] });
  view.root.classList.add("ballot", look);
  view.root.classList.toggle("no-graph", !picture.network.nodes.length);
  view.take(data);
  return view;
}
