// The style sheets in styles/ that a host must load, in their order.

export const PAGE_STYLES = [
  "theme.css",
  "page.css",
  "import.css",
  "sweep_results.css",
  "homework.css",
  "prose.css",
  "reader.css",
  "reference.css",
  "deck.css",
  "presenter.css",
  "vote.css",
  "fitted.css",
];
export const VIEW_STYLES = [
  "theme.css",
  "view.css",
  "controls.css",
  "panel.css",
  "player.css",
  "slide_view.css",
  "ballot.css",
  "fitted.css",
];
