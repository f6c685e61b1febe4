// Starts Python and HiGHS in a web worker, from the site's own archives.

import { fetchArchive } from "./archive.js";

// Pyodide and HiGHS fetch their files from here. No request is made: they are handed the files.
const HANDED = "handed://archive/";
const ON_DEMAND = /\/on-demand-(\w+)-\w+\.bin$/;

export class BrowserTooOld extends Error {}

/**
 * @param {string[]} archives their addresses
 * @param {(bytes: number) => void} arrived
 * @returns {Promise<any>} Pyodide, in which fvslib can solve
 */
export async function startPython(archives, arrived = () => {}) {
  const needed = archives.filter((address) => !ON_DEMAND.test(address));
  const opened = await Promise.all(needed.map((address) => fetchArchive(address, arrived)));
  const files = new Map(opened.flatMap((archive) => [...archive]));
  const [python, highs] = await startRuntimes(files);
  for (const [path, content] of files) {
    if (!path.startsWith("/")) continue;
    python.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    python.FS.writeFile(path, content);
  }
  files.clear();
  python.pyimport("fvslib.site.engine.solving").solve_with(highs);
  const { OnDemandPackage } = python.pyimport("fvslib.site.engine.on_demand");
  for (const address of archives) {
    const name = ON_DEMAND.exec(address)?.[1];
    if (name) OnDemandPackage(name, () => downloadNow(address));
  }
  return python;
}

/** An import cannot wait for a promise, and a worker may block. */
function downloadNow(/** @type {string} */ address) {
  const request = new XMLHttpRequest();
  request.open("GET", address, false);
  request.responseType = "arraybuffer";
  try {
    request.send();
  } catch {
    return undefined;
  }
  return request.status === 200 ? new Uint8Array(request.response) : undefined;
}

/** @param {import("./archive.js").Files} files */
async function startRuntimes(files) {
  /** @param {string} name */
  const file = (name) => /** @type {Uint8Array<ArrayBuffer>} */ (files.get(name));
  /** @param {string} name */
  const load = (name) => import(URL.createObjectURL(new Blob([file(name)], { type: "text/javascript" })));

  // Pyodide would wait for ever on code that the browser cannot compile.
  if (!globalThis.WebAssembly?.validate(file("pyodide.asm.wasm"))) throw new BrowserTooOld();
  const [pyodide, interpreter, highs] = await Promise.all(["pyodide.mjs", "pyodide.asm.mjs", "highs.mjs"].map(load));
  const usualFetch = globalThis.fetch;
  globalThis.fetch = async (address) =>
    new Response(file(String(address).replace(HANDED, "")), {
      headers: { "Content-Type": "application/wasm" },
    });
  try {
    return await Promise.all([
      pyodide.loadPyodide({
        indexURL: HANDED,
        // The packages were compiled without docstrings, and NumPy must know that.
        env: { PYTHONOPTIMIZE: "2" },
        createPyodideModule: interpreter.default,
        lockFileContents: new TextDecoder().decode(file("pyodide-lock.json")),
      }),
      highs.default({ locateFile: () => `${HANDED}highs.wasm` }),
    ]);
  } finally {
    globalThis.fetch = usualFetch;
  }
}
