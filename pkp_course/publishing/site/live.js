// What the live edition adds to JupyterLite's page. The end of this file starts each part.
"use strict";

const WIDGET_VIEW = "application/vnd.jupyter.widget-view+json";
const RUNS_BY_ITSELF = "pkp_teach_live"; // live.py puts this key into the metadata of each chapter.
const RUN_COMMAND = /^(notebook|runmenu):run/;
const LINK_TO_CELL = "#cell-id=";
const OVERDUE_MILLISECONDS = 120_000;
const BARELY_VISIBLE_PIXELS = 20; // A cell that shows no more than this is not the one being read.
const STARTING = "Python is starting in your browser. The chapter then runs by itself.";
const OVERDUE = "Python has not started yet. Check the network, and reload this page.";

let studentHasRun = false; // Have they run a cell themselves?
let studentHasMoved = false; // Have they scrolled, clicked or typed?

// The work of the save hook, stored.keep_static_frames: a reopened chapter shows its frames, not "model not found".
function keepStaticFrames(contents) {
  const save = contents.save.bind(contents);
  contents.save = (path, model) => save(path, withoutWidgetViews(model));
}

function withoutWidgetViews(model) {
  if (model?.type !== "notebook" || !model.content?.cells) return model;
  const copy = structuredClone(model);
  const outputs = copy.content.cells.flatMap((cell) => cell.outputs ?? []);
  for (const { data } of outputs) {
    const hasStillFrame = data?.["image/png"] || data?.["text/html"];
    if (hasStillFrame) delete data[WIDGET_VIEW];
  }
  return copy;
}

// A Run that comes before the kernel exists would clear the cells' outputs and run nothing.
function holdEarlyRuns({ commands, shell }) {
  const execute = commands.execute.bind(commands);
  commands.execute = (command, args) => {
    if (!RUN_COMMAND.test(command)) return execute(command, args);
    studentHasRun = true;
    const session = shell.currentWidget?.sessionContext;
    if (session && !session.isReady) {
      return session.ready.then(() => execute(command, args));
    }
    return execute(command, args);
  };
}

// JupyterLite would open another chapter at its top, whichever cell the link names.
function followLinksToCells({ commands, shell }) {
  const execute = commands.execute.bind(commands);
  commands.execute = async (command, args) => {
    const leadsToCell = command.endsWith("handle-local-link") && args?.id?.startsWith(LINK_TO_CELL);
    if (leadsToCell && args.path !== shell.currentWidget.context.path) {
      open(`index.html?path=${encodeURIComponent(args.path)}${args.id}`);
      return;
    }
    return execute(command, args);
  };
}

// Whoever opens a live chapter wants it running. Its still frames stay until Python is there.
async function runChapter({ commands, shell }) {
  const editor = await firstOpened(shell);
  await editor.context.ready;
  if (!editor.model?.getMetadata(RUNS_BY_ITSELF)) return; // A notebook of the student's own.

  const notebook = editor.content;
  scrollToCell(notebook, linkedCell(notebook));
  await waitForPython(commands, editor.sessionContext);
  if (!studentHasRun) await runAllAndStay(commands, notebook);
}

// The editor of the first document that the page opens.
function firstOpened(shell) {
  return new Promise((resolve) => {
    shell.currentChanged.connect(() => resolve(shell.currentWidget));
  });
}

// Shows a notice until the kernel answers.
async function waitForPython(commands, session) {
  const notice = { message: STARTING, type: "in-progress", options: { autoClose: false } };
  const id = await commands.execute("apputils:notify", notice);
  const warn = () => commands.execute("apputils:update-notification", { id, type: "warning", message: OVERDUE });
  const timer = setTimeout(warn, OVERDUE_MILLISECONDS);

  await session.ready;
  await session.session?.kernel?.info;
  clearTimeout(timer);
  commands.execute("apputils:dismiss-notification", { id });
}

// Run All jumps to the last cell. This keeps the student at the cell that they are reading.
async function runAllAndStay(commands, notebook) {
  const reading = studentHasMoved ? firstCellInView(notebook) : notebook.activeCellIndex;
  const running = commands.execute("notebook:run-all-cells");
  studentHasMoved = false;
  scrollToCell(notebook, reading);

  await running;
  if (!studentHasMoved) scrollToCell(notebook, reading); // The figures above have changed their height.
}

// The index of the cell that the page's address names, or 0.
function linkedCell(notebook) {
  const id = decodeURIComponent(location.hash.replace(LINK_TO_CELL, ""));
  const index = notebook.widgets.findIndex((cell) => cell.model.id === id);
  return Math.max(0, index);
}

function firstCellInView(notebook) {
  const top = notebook.outerNode.getBoundingClientRect().top + BARELY_VISIBLE_PIXELS;
  const index = notebook.widgets.findIndex((cell) => cell.node.getBoundingClientRect().bottom > top);
  return Math.max(0, index);
}

function scrollToCell(notebook, index) {
  notebook.activeCellIndex = index;
  notebook.scrollToItem(index, "start").catch(() => {}); // A later scroll cancels this one, which is no fault.
}

function noteMove() {
  studentHasMoved = true;
}

for (const type of ["wheel", "pointerdown", "keydown"]) {
  addEventListener(type, noteMove, { capture: true, passive: true });
}

// JupyterLite announces its application only by setting this property.
Object.defineProperty(window, "jupyterapp", {
  configurable: true,
  set(app) {
    Object.defineProperty(window, "jupyterapp", { value: app });
    keepStaticFrames(app.serviceManager.contents);
    holdEarlyRuns(app);
    followLinksToCells(app);
    runChapter(app);
  },
});
