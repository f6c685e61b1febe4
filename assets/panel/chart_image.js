// A chart, which is SVG styled by the page, as an image that a canvas can draw.

const CHART_SCALE = 2;
/** What a chart takes from the page's style sheets, which do not go along into an image. */
const LOOKS = /^(fill|stroke|opacity|color$|font|text-anchor|dominant-baseline|paint-order|display$|visibility)/;

/** @param {SVGSVGElement} chart */
export async function imageOfChart(chart) {
  const copy = /** @type {SVGSVGElement} */ (chart.cloneNode(true));
  const copies = /** @type {SVGElement[]} */ ([copy, ...copy.querySelectorAll("*")]);
  [chart, ...chart.querySelectorAll("*")].forEach((element, place) => {
    const style = getComputedStyle(element);
    for (const name of style) {
      if (LOOKS.test(name)) copies[place].style.setProperty(name, style.getPropertyValue(name));
    }
  });
  const { width, height } = chart.getBoundingClientRect();
  Object.assign(copy.style, { width: "", height: "", maxWidth: "", maxHeight: "" });
  copy.setAttribute("width", String(Math.ceil(width * CHART_SCALE)));
  copy.setAttribute("height", String(Math.ceil(height * CHART_SCALE)));
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
  await image.decode();
  return image;
}
