// The keys of a talk. They are those of reveal.js where it has them, except for N, P and Escape.

/** @type {{command: string, keys: string[], shown: string, meaning: string}[]} */
export const KEYS = [
  {
    command: "onward",
    keys: ["PageDown", "ArrowRight", "ArrowDown", " ", "L", "J"],
    shown: "→ ↓ Space PgDn",
    meaning: "Next line, page, step or slide",
  },
  {
    command: "back",
    keys: ["PageUp", "ArrowLeft", "ArrowUp", "Shift+ ", "H", "K"],
    shown: "← ↑ PgUp",
    meaning: "Back",
  },
  { command: "next", keys: ["N", "Alt+ArrowRight", "Alt+ArrowDown"], shown: "N", meaning: "Next slide at once" },
  { command: "previous", keys: ["P", "Alt+ArrowLeft", "Alt+ArrowUp"], shown: "P", meaning: "Previous slide at once" },
  { command: "first", keys: ["Home", "Shift+ArrowLeft"], shown: "Home", meaning: "First slide" },
  { command: "last", keys: ["End", "Shift+ArrowRight"], shown: "End", meaning: "Last slide" },
  { command: "jump", keys: ["G"], shown: "G", meaning: "Go to a slide: type its number, then Enter" },
  { command: "overview", keys: ["O"], shown: "O", meaning: "Overview of all slides" },
  { command: "blank", keys: ["B", ".", ";", "V", "/"], shown: "B .", meaning: "Blank screen" },
  { command: "fill", keys: ["F"], shown: "F", meaning: "Full screen" },
  { command: "speaker", keys: ["S"], shown: "S", meaning: "Speaker window" },
  { command: "pointer", keys: ["Q"], shown: "Q", meaning: "Pointer on or off" },
  { command: "pen", keys: ["C"], shown: "C", meaning: "Pen on or off. A stylus always draws" },
  { command: "undo", keys: ["U"], shown: "U", meaning: "Undo the last stroke, or the last clearing" },
  { command: "clear", keys: ["X"], shown: "X", meaning: "Clear this slide's ink" },
  { command: "edit", keys: ["E"], shown: "E", meaning: "Edit the graph, or stop editing" },
  { command: "ask", keys: ["A"], shown: "A", meaning: "Ask the room the question on show" },
  { command: "help", keys: ["?", "F1"], shown: "?", meaning: "This list" },
  { command: "escape", keys: ["Escape"], shown: "Esc", meaning: "Close what is open, or stop presenting" },
];

/** The command of a key press, or "" if it has none. */
export function commandOf(/** @type {KeyboardEvent} */ { key, shiftKey, altKey, ctrlKey, metaKey }) {
  if (ctrlKey || metaKey) return "";
  const name = key.length === 1 ? key.toUpperCase() : key;
  const lookUp = (/** @type {string} */ wanted) => KEYS.find(({ keys }) => keys.includes(wanted))?.command;
  if (altKey) return lookUp(`Alt+${name}`) ?? "";
  return (shiftKey && lookUp(`Shift+${name}`)) || lookUp(name) || "";
}
