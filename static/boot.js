// What must happen before Python runs: show progress, say why a start fails, and offer
// `window.trussflow` straight away. The app itself is in py/trussflow_app.
(() => {
  "use strict";

  const downloadSize = Number(document.currentScript.dataset.downloadSize);
  const loading = document.getElementById("loading");
  const [status, bar] = loading.children;
  const root = document.documentElement;
  root.dataset.theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";

  let started, failed, morphdom;
  const python = new Promise((resolve, reject) => ([started, failed] = [resolve, reject]));
  const ready = python.then(() => {});

  async function call(name, argument) {
    const text = typeof argument === "string" ? argument : JSON.stringify(argument ?? {});
    return JSON.parse(await (await python)(name, text));
  }

  window.trussflow = Object.freeze({
    ready,
    getModel: () => call("getModel"),
    solve: (options) => call("solve", { ...options }),
    async load(model) {
      const refusal = await call("load", model);
      if (refusal) throw Object.assign(new Error(refusal.message), refusal);
    },
  });

  // Private: what the Python side needs from this one.
  window.trussflowHost = {
    started,
    patch(element, markup) {
      const wanted = element.cloneNode(false);
      wanted.innerHTML = markup;
      morphdom(element, wanted, {
        childrenOnly: true,
        onBeforeElUpdated(old, fresh) {
          if (old !== element && old.hasAttribute("data-later")) return false;
          if (old.tagName === "DETAILS") fresh.open = old.open;
          return !old.isEqualNode(fresh);
        },
      });
    },
  };

  // Pyodide reports neither progress nor a failed download, so watch its requests.
  const plainFetch = window.fetch;
  let received = 0;

  async function watchedFetch(resource, options) {
    const file = String(resource.url ?? resource).split("/").pop();
    const fail = (why) => {
      const error = new Error(`The file ${file} could not be downloaded (${why}).`);
      failed(error);
      throw error;
    };
    const response = await plainFetch(resource, options).catch(() => fail("no connection"));
    if (!response.ok) fail(`the server answered ${response.status}`);
    count(response.clone().body.getReader()).catch(() => fail("the connection broke"));
    return response;
  }

  async function count(reader) {
    for (let part; !(part = await reader.read()).done; ) {
      received += part.value.length;
      if (loading.classList.contains("failed")) return;
      bar.value = received / downloadSize;
      status.textContent =
        received < downloadSize
          ? `Loading Python: ${(received / 1e6).toFixed(1)} of ${(downloadSize / 1e6).toFixed(1)} MB`
          : "Starting Python…";
    }
  }

  function showFailure(error) {
    loading.classList.add("failed");
    loading.setAttribute("role", "alert");
    status.textContent = `Trussflow could not start. ${error.message}`;
    const retry = Object.assign(document.createElement("button"), { textContent: "Try again" });
    retry.addEventListener("click", () => location.reload());
    bar.replaceWith(retry);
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

  const lastLine = (error) => new Error(String(error?.message ?? error).trim().split("\n").pop());

  async function start() {
    if (typeof WebAssembly !== "object") {
      throw new Error("This browser has no WebAssembly, or it is switched off. Try another browser.");
    }
    if (location.protocol === "file:") {
      throw new Error("This page must come from a web server. Run “python build.py serve”.");
    }
    window.fetch = watchedFetch;
    emptyIndexedDB();
    addEventListener("unhandledrejection", (event) => failed(lastLine(event.reason)));
    // Pyodide only logs a WebAssembly module that will not compile, and then waits for ever.
    const instantiate = WebAssembly.instantiateStreaming;
    WebAssembly.instantiateStreaming = (...given) =>
      instantiate(...given).catch((error) => {
        failed(new Error(`The browser refused pyodide.asm.wasm: ${error.message}`));
        throw error;
      });
    morphdom = (await import("./morphdom.js")).default;
    const { hooks } = await import("./pyscript/core.js");
    hooks.main.onReady.add(({ io }) => {
      io.stderr = (error) => {
        console.error(error);
        failed(lastLine(error));
      };
    });
  }

  ready.then(() => loading.remove(), showFailure).finally(() => (window.fetch = plainFetch));
  start().catch(failed);
})();
