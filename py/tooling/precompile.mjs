// Runs precompile.py in Pyodide. The arguments are three folders, and "whole" or nothing.
import { readFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

const [root, packages, output, whole] = process.argv.slice(2);
const pyodide = await loadPyodide({ env: { PYTHONDONTWRITEBYTECODE: "1", PYTHONHASHSEED: "0" } });
pyodide.mountNodeFS("/source", `${root}/py`);
pyodide.mountNodeFS("/packages", packages);
pyodide.mountNodeFS("/output", output);
pyodide.runPython(readFileSync(`${root}/py/tooling/precompile.py`, "utf8"));
pyodide.globals.get("main")(Boolean(whole));
