// The anywidget. It shows the channel's markup, and sends the student's moves to the kernel.
// It follows gestures.js in one module, and knows nothing of knapsacks.

const PATIENCE_MILLISECONDS = 3000; // After so long with no answer, the panel is shown as stalled.
const REVIVE = "choose Run ▸ Run All Cells.";
const STALLED = `The kernel is busy, or was restarted. If this stays, ${REVIVE}`;
const GONE = `This panel is dead, as its kernel was restarted or stopped. To bring it back to life, ${REVIVE}`;

async function render({ model, el, host }) {
  const channel = await host.getModel(model.get("channel"));
  const sender = moveSender(channel, el);

  const view = document.createElement("div");
  view.className = "pkp-view";
  view.tabIndex = -1; // It can have the focus, but the Tab key passes over it.

  const panelOf = () => el.closest(".pkp-panel"); // There is none until the surface is on the page.
  el.classList.add("pkp-surface");
  const fullScreen = fullScreenButton(panelOf, view, sender.move);
  el.append(notice("pkp-gone", GONE), view, downloadButton(channel), fullScreen, notice("pkp-stalled", STALLED));

  const paint = liveView(view, sender.move);
  channel.on("change:markup", () => paint(channel.get("markup")));
  paint(channel.get("markup"));

  const removed = new AbortController();
  const onPanel = panelListener(panelOf, removed.signal);
  keepKeysFromTheNotebook(onPanel, view);
  watchKernel(channel, panelOf, removed.signal);
  for (const type of ["click", "change"]) {
    onPanel(type, (event) => {
      if (!el.contains(event.target)) sender.ask();
    });
  }
  return () => removed.abort();
}

// Returns a function like addEventListener, for events anywhere in the panel. Its handlers get the event and
// the panel, before the notebook sees the event. `signal` ends the listening.
function panelListener(panelOf, signal) {
  return function onPanel(type, handler) {
    function handleIfInside(event) {
      const panel = panelOf();
      if (panel && event.composedPath().includes(panel)) handler(event, panel);
    }
    addEventListener(type, handleIfInside, { capture: true, signal });
  };
}

// ---- The kernel ----

// Returns two functions. `move` sends a move to the kernel. `ask` sends none, to learn whether it still answers.
// Only one request travels at a time. Meanwhile a control's newest stop replaces its older moves, so a drag
// cannot queue up.
function moveSender(channel, surface) {
  let waiting = [];
  let inFlight = false;
  let stallTimer;

  function send() {
    if (inFlight) return;
    const moves = waiting;
    waiting = [];
    inFlight = true;
    stallTimer = setTimeout(() => surface.classList.add("pkp-waiting"), PATIENCE_MILLISECONDS);
    channel.send(moves);
  }

  channel.on("change:answers", () => {
    inFlight = false;
    clearTimeout(stallTimer);
    surface.classList.remove("pkp-waiting");
    if (waiting.length > 0) send();
  });

  function move(next) {
    if ("stop" in next) waiting = waiting.filter((older) => older.control !== next.control);
    waiting.push(next);
    send();
  }

  // The question follows the control's own message, and so does not delay it.
  return { move, ask: () => setTimeout(send) };
}

// Marks the panel as dead when its kernel ends. JupyterLab and the editors built on it tell that at once.
// Elsewhere, the next request gets no answer, and the panel is shown as stalled.
function watchKernel(channel, panelOf, signal) {
  const kernel = channel.widget_manager?.kernel;
  if (!kernel?.statusChanged) return;

  function markDead() {
    panelOf()?.classList.add("pkp-dead");
  }
  function markIfEnded(_kernel, status) {
    if (["restarting", "autorestarting", "dead"].includes(status)) markDead();
  }
  kernel.statusChanged.connect(markIfEnded);
  kernel.disposed?.connect(markDead); // The notebook has changed to another kernel.
  signal.addEventListener("abort", () => {
    kernel.statusChanged.disconnect(markIfEnded);
    kernel.disposed?.disconnect(markDead);
  });
}

// controls.css decides when a notice is seen.
function notice(className, text) {
  const element = document.createElement("div");
  element.className = className;
  element.setAttribute("role", "status");
  element.textContent = text;
  return element;
}

// ---- The keyboard ----

// A notebook takes plain letters as commands: X cuts the cell. So it gets no key that is pressed in a panel,
// except those that save the notebook or run the cell.
function keepKeysFromTheNotebook(onPanel, view) {
  onPanel("keydown", (event, panel) => {
    // JupyterLab looks for this attribute. Other editors hear only what bubbles up to them.
    panel.toggleAttribute("data-lm-suppress-shortcuts", !isForTheNotebook(event));
    panel.addEventListener("keydown", stopUnlessForTheNotebook);
  });

  // A click on a slider or a label leaves the focus with the cell, where the next key would be a command.
  onPanel("pointerup", (event, panel) => {
    if (panel.contains(document.activeElement)) return;
    const slider = event.target.closest(".widget-slider")?.querySelector("[role=slider]");
    (slider ?? view).focus({ preventScroll: true });
  });
}

function stopUnlessForTheNotebook(event) {
  if (!isForTheNotebook(event)) event.stopPropagation();
}

function isForTheNotebook(event) {
  const withCommandKey = event.ctrlKey || event.metaKey;
  const saves = withCommandKey && event.key === "s";
  const runs = event.key === "Enter" && (withCommandKey || event.shiftKey);
  const isTyping = event.target.matches("input[type=text], textarea"); // Running the cell would lose the text.
  return saves || (runs && !isTyping);
}

export default { render };
