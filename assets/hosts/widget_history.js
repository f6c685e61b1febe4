// A widget's frame has no address of its own, and must not add to the history of the notebook.

History.prototype.pushState = History.prototype.replaceState = () => {};

export {};
