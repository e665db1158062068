// Runs precompile.py in Pyodide. The arguments are three folders, and "whole" or nothing.
import { readFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

const [root, packages, output, whole] = process.argv.slice(2);
// The columns of each instruction would add a fifth to the download. Lines are enough for a report.
const env = { PYTHONDONTWRITEBYTECODE: "1", PYTHONHASHSEED: "0", PYTHONNODEBUGRANGES: "1" };
const pyodide = await loadPyodide({ env });
pyodide.mountNodeFS("/source", `${root}/py`);
pyodide.mountNodeFS("/packages", packages);
pyodide.mountNodeFS("/output", output);
pyodide.runPython(readFileSync(`${root}/py/tooling/precompile.py`, "utf8"));
pyodide.globals.get("main")(Boolean(whole));
