// Starting Python. PyScript runs the page's script, with an interpreter that we hand to it.
import { asset, bytesOf, loadRuntime, release } from "./assets.js";
import { blocked } from "./policy.js";

const HERE = "trussflow://runtime/";

const lastLine = (error) => new Error(String(error?.message ?? error).trim().split("\n").pop());

export async function startPython(showProgress, failed) {
  if (typeof WebAssembly !== "object") {
    throw new Error("This browser has no WebAssembly, or it is switched off. Try another browser.");
  }
  if (typeof DecompressionStream !== "function") {
    throw new Error("This browser is too old. Update it, or try another.");
  }
  let received = 0;
  const heard = (bytes) => showProgress((received += bytes), release.downloadSize);
  if (!mayCompile()) throw blocked("WebAssembly", "'wasm-unsafe-eval' in script-src");
  const wasm = WebAssembly.compileStreaming(asset("pyodide.asm.wasm", heard));
  const [first, app] = ["python_stdlib.zip", "app.bundle"].map((name) => bytesOf(name, heard));
  wasm.catch((error) => failed(new Error(`The browser could not use pyodide.asm.wasm: ${error.message}`)));
  for (const file of [first, app]) file.catch(failed);
  emptyIndexedDB();
  const stopWatching = noteObservers();
  addEventListener("unhandledrejection", (event) => failed(lastLine(event.reason)));

  const loading = loadRuntime(heard);
  window.trussflowHost.loadPyodide = async (given) => {
    const { loadPyodide, createPyodideModule } = await loading;
    const restore = answerFetches(wasm, first, failed);
    withoutStackSwitching();
    const pyodide = await loadPyodide({
      ...given,
      createPyodideModule,
      indexURL: HERE,
      lockFileContents: release.lock,
      packageBaseUrl: new URL("wheels/", location).href,
      async fsInit(system) {
        system.writeFile("/app.bundle", new Uint8Array(await app), { canOwn: true });
      },
    });
    restore();
    stopWatching();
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

// Only a policy can be the reason why the empty module does not compile.
function mayCompile() {
  try {
    return Boolean(new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0)));
  } catch {
    return false;
  }
}

// Pyodide can only fetch its files, and ours are here already. It merely logs a module that will not
// start, and then waits for ever.
function answerFetches(wasm, library, failed) {
  const [plainFetch, streaming] = [window.fetch, WebAssembly.instantiateStreaming];
  window.fetch = async (address, ...rest) => {
    if (!String(address).startsWith(HERE)) return plainFetch(address, ...rest);
    return new Response(String(address).endsWith(".zip") ? await library : null);
  };
  WebAssembly.instantiateStreaming = async (_, imports) => {
    const module = await wasm;
    const starting = WebAssembly.instantiate(module, imports);
    starting.catch(failed);
    return { module, instance: await starting };
  };
  return () => ([window.fetch, WebAssembly.instantiateStreaming] = [plainFetch, streaming]);
}

// Where it can, Pyodide runs Python on stacks of its own (JSPI), so that Python may block. Ours never
// does. Chromium turns on a heap profiler in a random few of its launches, which reads past the end
// of such a stack and crashes the tab.
function withoutStackSwitching() {
  delete WebAssembly.Suspending;
}

// PyScript searches every element that is ever added to the page, in case it is another script. Ours
// is the only one, and the search doubles the cost of drawing. So its observers are stopped.
function noteObservers() {
  const [Plain, observers] = [MutationObserver, []];
  window.MutationObserver = class extends Plain {
    constructor(callback) {
      super(callback);
      observers.push(this);
    }
  };
  return () => {
    window.MutationObserver = Plain;
    for (const observer of observers) observer.disconnect();
  };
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
