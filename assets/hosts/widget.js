// The host for a notebook, as an anywidget module. The App stands in a frame of its own, where the
// notebook's styles and shortcuts cannot reach it, and this carries its messages to the kernel.

/** Below this the App is laid out for a phone. A cell that is a little narrower scales it down. */
const DESKTOP_WIDTH = 1000;
const LEAST_SCALE = 0.6;
/** JupyterLab shows the still picture, which is the next output, only while no kernel answers. */
const STYLE = ".jp-OutputArea-child:has(.fvslib-widget iframe) + .jp-OutputArea-child { display: none; }";

/** @param {{model: any, el: HTMLElement}} widget */
function render({ model, el }) {
  const id = Math.random().toString(36).slice(2);
  const box = Object.assign(document.createElement("div"), { className: "fvslib-widget" });
  const frame = Object.assign(document.createElement("iframe"), { title: "fvslib", allow: "fullscreen" });
  box.style.cssText = "overflow: hidden; width: 100%";
  el.append(Object.assign(document.createElement("style"), { textContent: STYLE }), box);

  const fit = () => {
    const share = box.clientWidth / DESKTOP_WIDTH;
    const scale = share < 1 && share >= LEAST_SCALE ? share : 1;
    const height = model.get("height");
    frame.style.cssText = `display: block; border: 0; width: ${100 / scale}%; height: ${height / scale}px;
      transform: scale(${scale}); transform-origin: 0 0`;
    if (frame.isConnected) box.style.height = `${height}px`;
  };
  const resizing = new ResizeObserver(fit);
  resizing.observe(box);
  model.on("change:height", fit);

  /** @param {any} message */
  const fromKernel = (message) => {
    // One widget can be shown in several cells, and each hears what is sent to any of them.
    if (message.to && message.to !== id) return;
    if (message.page) {
      frame.srcdoc = message.page;
      box.append(frame);
      fit();
    } else frame.contentWindow?.postMessage(message, "*");
    // marimo reruns the cells that read a widget when the browser changes one of its traits.
    if (message.edits > model.get("edits")) {
      model.set("edits", message.edits);
      model.save_changes();
    }
  };
  /** @param {MessageEvent} event */
  const fromFrame = ({ source, data }) => source === frame.contentWindow && model.send({ ...data, from: id });
  model.on("msg:custom", fromKernel);
  window.addEventListener("message", fromFrame);
  model.send({ wants: "page", from: id });

  return () => {
    resizing.disconnect();
    model.off("msg:custom", fromKernel);
    window.removeEventListener("message", fromFrame);
  };
}

export default { render };
