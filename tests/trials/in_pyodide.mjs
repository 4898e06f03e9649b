// Run Python code in Pyodide, which has no numpy here. Arguments: Pyodide's folder, the project's folder, the code.
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [runtime, project, code] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(runtime, "pyodide.mjs")));
const pyodide = await loadPyodide();
pyodide.mountNodeFS("/project", project);
pyodide.runPython("import sys; sys.dont_write_bytecode = True; sys.path += ['/project', '/project/tests']");
pyodide.runPython(code);
