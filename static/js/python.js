// Starting Python. PyScript runs the page's script, with an interpreter that we hand to it.
import { asset, release, runModule } from "./assets.js";

const HERE = "trussflow://runtime/";
const FILES = ["pyodide.asm.wasm", "python_stdlib.zip", "app.zip"];

export const lastLine = (error) => new Error(String(error?.message ?? error).trim().split("\n").pop());

export async function startPython(showProgress, failed) {
  if (typeof WebAssembly !== "object") {
    throw new Error("This browser has no WebAssembly, or it is switched off. Try another browser.");
  }
  if (typeof DecompressionStream !== "function") {
    throw new Error("This browser is too old. Update it, or try another.");
  }
  let received = 0;
  const heard = (bytes) => showProgress((received += bytes), release.downloadSize);
  const files = Object.fromEntries(FILES.map((name) => [HERE + name, asset(name, heard)]));
  Object.values(files).forEach((file) => file.catch(failed));
  emptyIndexedDB();
  addEventListener("unhandledrejection", (event) => failed(lastLine(event.reason)));

  const loading = runModule("runtime.mjs");
  window.trussflowHost.loadPyodide = async (given) => {
    const { loadPyodide, createPyodideModule } = await loading;
    const restore = answerFetches(files, failed);
    withoutStackSwitching();
    const pyodide = await loadPyodide({
      ...given,
      createPyodideModule,
      indexURL: HERE,
      lockFileContents: release.lock,
      packageBaseUrl: new URL("wheels/", location).href,
      env: { PYTHONPATH: "/app.zip" },
      async fsInit(system) {
        system.writeFile("/app.zip", new Uint8Array(await (await files[`${HERE}app.zip`]).arrayBuffer()));
      },
    });
    restore();
    return pyodide;
  };
  const { hooks, morphdom } = await loading;
  hooks.main.onReady.add(({ io }) => {
    io.stderr = (error) => {
      console.error(error);
      failed(lastLine(error));
    };
  });
  return morphdom;
}

// Pyodide can only fetch its files. It merely logs a module that will not compile, and then waits
// for ever. A host that sends the wrong type for WebAssembly is forgiven.
function answerFetches(files, failed) {
  const [plainFetch, streaming] = [window.fetch, WebAssembly.instantiateStreaming];
  window.fetch = (address, ...rest) => files[String(address)] ?? plainFetch(address, ...rest);
  WebAssembly.instantiateStreaming = async (pending, imports) => {
    const response = await pending;
    try {
      if (response.headers.get("Content-Type") === "application/wasm") return await streaming(response, imports);
      return await WebAssembly.instantiate(await response.arrayBuffer(), imports);
    } catch (error) {
      failed(new Error(`The browser could not use pyodide.asm.wasm: ${error.message}`));
      throw error;
    }
  };
  return () => ([window.fetch, WebAssembly.instantiateStreaming] = [plainFetch, streaming]);
}

// Where it can, Pyodide runs Python on stacks of its own (JSPI), so that Python may block. Ours never
// does. Chromium turns on a heap profiler in a random few of its launches, which reads past the end
// of such a stack and crashes the tab.
function withoutStackSwitching() {
  delete WebAssembly.Suspending;
}

// PyScript will not start unless it can open its package cache in IndexedDB. We have no
// packages, and a browser may block storage, so give it a cache that is always empty.
function emptyIndexedDB() {
  const request = (result) => {
    const pending = {};
    queueMicrotask(() => pending.onsuccess?.({ target: { result } }));
    return pending;
  };
  const store = new Proxy({}, { get: () => () => request([]) });
  const database = { transaction: () => ({ objectStore: () => store }), close() {} };
  Object.defineProperty(window, "indexedDB", { value: { open: () => request(database) } });
}
