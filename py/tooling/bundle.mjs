// Bundles one entry point to standard output. The arguments are that file, and "iife" or "esm".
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

const [entry, format] = process.argv.slice(2);
const { outputFiles } = await build({
  entryPoints: [entry],
  format,
  bundle: true,
  minify: true,
  write: false,
  external: ["node:*", "ws"],
  plugins: [withoutPlugins],
});
process.stdout.write(outputFiles[0].contents);
