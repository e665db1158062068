// Bundles the file that is named into one plain script, on standard output.
// Once it has begun to run, its element has a promise called `finished`.
import { readFileSync } from "node:fs";
import { build } from "esbuild";

// PyScript imports all its plugins, whether or not they are wanted. We want none.
const UNWANTED = /^\.\/(codemirror|deprecations|donkey|error|py-editor|py-game|py-terminal|toml|zip)-/;
const withoutPlugins = {
  name: "without PyScript's plugins",
  setup(bundler) {
    bundler.onResolve({ filter: UNWANTED }, () => ({ path: "nothing", namespace: "empty" }));
    bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "export default null" }));
  },
};

// Two things that PyScript does would each need more of a Content-Security-Policy than the app does.
const REPLACED = [
  // It imports its interpreter from an address. Only an inline import map could point that at ours.
  [/module:import\(\w+\)/, "module:Promise.resolve(trussflowHost)"],
  // It compiles text into hooks for its workers. We have no workers.
  [/Function\(`return\(w,x\)=>[^`]*`\)\(\)/, "undefined"],
];
const fitForAPolicy = {
  name: "fit for a policy",
  setup(bundler) {
    bundler.onLoad({ filter: /@pyscript.core.dist.core-/ }, ({ path }) => {
      let contents = readFileSync(path, "utf8");
      for (const [old, replacement] of REPLACED) {
        if (!old.test(contents)) throw new Error(`PyScript no longer has ${old}.`);
        contents = contents.replace(old, replacement);
      }
      return { contents };
    });
  },
};

const { outputFiles } = await build({
  entryPoints: [process.argv[2]],
  // PyScript awaits at its top level, which a plain script may do only inside a function.
  format: "esm",
  banner: { js: 'document.currentScript.finished = (async () => { "use strict";' },
  footer: { js: "})();" },
  define: { "import.meta": '{"url": "trussflow://runtime/"}' },
  bundle: true,
  minify: true,
  write: false,
  external: ["node:*", "ws"],
  plugins: [withoutPlugins, fitForAPolicy],
});
process.stdout.write(outputFiles[0].contents);
