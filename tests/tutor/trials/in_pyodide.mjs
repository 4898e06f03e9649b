// Run Python code in Pyodide, which has no numpy here.
// Arguments: the folders of Pyodide, of the project and of mpmath, and then the code.
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [runtime, project, mpmath, code] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(runtime, "pyodide.mjs")));
const pyodide = await loadPyodide();
pyodide.mountNodeFS("/project", project);
pyodide.mountNodeFS("/project-needs/mpmath", mpmath);
pyodide.runPython("import sys; sys.dont_write_bytecode = True; sys.path += ['/project', '/project/tests', '/project-needs']");
pyodide.runPython(code);
