// Everything of other people's that the page runs, as one script.
import { hooks } from "../../node_modules/@pyscript/core/dist/core.js";
import morphdom from "morphdom";
import { loadPyodide } from "pyodide/pyodide.mjs";
import createPyodideModule from "pyodide/pyodide.asm.mjs";

window.trussflowHost.runtime = { hooks, morphdom, loadPyodide, createPyodideModule };
