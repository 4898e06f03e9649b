// What the live edition adds to JupyterLite's page.
"use strict";

const WIDGET_VIEW = "application/vnd.jupyter.widget-view+json";
const CHAPTER = "pkp_teach_live";
const RUNS_CELLS = /^(notebook|runmenu):run/;
const OVERDUE = { type: "warning", message: "Python has not started yet. Check the network, and reload this page." };
let readerHasRun = false;
let readerHasMoved = false;

// The work of the save hook, stored.keep_static_frames: a reopened chapter shows its frames, not "model not found".
function keepStaticFrames(contents) {
  const save = contents.save.bind(contents);
  contents.save = (path, model) => {
    if (model?.type !== "notebook" || !model.content?.cells) return save(path, model);
    const copy = structuredClone(model);
    for (const { data } of copy.content.cells.flatMap((cell) => cell.outputs ?? [])) {
      if (data?.["image/png"] || data?.["text/html"]) delete data[WIDGET_VIEW];
    }
    return save(path, copy);
  };
}

// A Run that comes before the kernel exists would clear the cells' outputs and run nothing.
function holdEarlyRuns({ commands, shell }) {
  const execute = commands.execute.bind(commands);
  commands.execute = (id, args) => {
    if (!RUNS_CELLS.test(id)) return execute(id, args);
    readerHasRun = true;
    const session = shell.currentWidget?.sessionContext;
    return session && !session.isReady ? session.ready.then(() => execute(id, args)) : execute(id, args);
  };
}

// JupyterLite would open another chapter at its top, whichever cell the link names.
function followLinksToCells({ commands, shell }) {
  const execute = commands.execute.bind(commands);
  commands.execute = async (command, args) => {
    const { path, id } = args ?? {};
    const toCell = command.endsWith("handle-local-link") && id?.startsWith("#cell-id=");
    if (!toCell || path === shell.currentWidget.context.path) return execute(command, args);
    open(`index.html?path=${encodeURIComponent(path)}${id}`);
  };
}

// Whoever opens a live chapter wants it running. Its still frames stay until Python is there.
async function runChapter({ commands, shell }) {
  const panel = await new Promise((found) => shell.currentChanged.connect(() => found(shell.currentWidget)));
  await panel.context.ready;
  if (!panel.model?.getMetadata(CHAPTER)) return; // A notebook of the reader's own.
  const notebook = panel.content;
  const goTo = (index) => notebook.scrollToItem((notebook.activeCellIndex = index), "start").catch(() => {});
  const linked = decodeURIComponent(location.hash.replace("#cell-id=", ""));
  goTo(Math.max(0, notebook.widgets.findIndex((cell) => cell.model.id === linked)));

  const message = "Python is starting in your browser. The chapter then runs by itself.";
  const id = await commands.execute("apputils:notify", { message, type: "in-progress", options: { autoClose: false } });
  const overdue = setTimeout(() => commands.execute("apputils:update-notification", { id, ...OVERDUE }), 120_000);
  await panel.sessionContext.ready;
  await panel.sessionContext.session?.kernel?.info;
  clearTimeout(overdue);
  commands.execute("apputils:dismiss-notification", { id });
  if (readerHasRun) return;

  const top = notebook.outerNode.getBoundingClientRect().top;
  const inView = Math.max(0, notebook.widgets.findIndex((cell) => cell.node.getBoundingClientRect().bottom > top + 20));
  const reading = readerHasMoved ? inView : notebook.activeCellIndex;
  const running = commands.execute("notebook:run-all-cells"); // It jumps to the last cell.
  readerHasMoved = false;
  goTo(reading);
  await running; // The figures above have changed their height.
  if (!readerHasMoved) goTo(reading);
}

for (const type of ["wheel", "pointerdown", "keydown"]) {
  addEventListener(type, () => (readerHasMoved = true), { capture: true, passive: true });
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
