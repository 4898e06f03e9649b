// The anywidget. It shows the channel's markup, and sends the student's moves to the kernel.
// It follows gestures.js in one module, and knows nothing of knapsacks.

async function render({ model, el, host }) {
  const channel = await host.getModel(model.get("channel"));
  const move = moveSender(channel, el);

  const view = document.createElement("div");
  view.className = "pkp-view";
  view.tabIndex = -1; // It can have the focus, but the Tab key passes over it.

  const panelOf = () => el.closest(".pkp-panel");
  el.classList.add("pkp-surface");
  el.append(view, fullScreenButton(panelOf, view, move), stalledNotice());
  keepKeysFromJupyterLab(el);

  const paint = liveView(view, move);
  channel.on("change:markup", () => paint(channel.get("markup")));
  paint(channel.get("markup"));
}

// Returns the function that sends a move to the kernel. Only one request travels at a time. Meanwhile
// a control's newest stop replaces its older moves, so a drag cannot queue up.
function moveSender(channel, surface) {
  let waiting = [];
  let inFlight = false;

  function sendWaiting() {
    if (inFlight || waiting.length === 0) return;
    const moves = waiting;
    waiting = [];
    inFlight = true;
    surface.classList.add("pkp-waiting");
    channel.send(moves);
  }

  channel.on("change:answers", () => {
    inFlight = false;
    surface.classList.remove("pkp-waiting");
    sendWaiting();
  });

  return function move(next) {
    if ("stop" in next) waiting = waiting.filter((older) => older.control !== next.control);
    waiting.push(next);
    sendWaiting();
  };
}

// controls.css shows this when the surface has waited long for an answer.
function stalledNotice() {
  const notice = document.createElement("div");
  notice.className = "pkp-stalled";
  notice.textContent = "The kernel is busy, or was restarted. If this stays, choose Run ▸ Run All Cells.";
  return notice;
}

// JupyterLab would take the arrow keys for its cells. With a modifier, as in Ctrl+S and Shift+Enter, it may.
function keepKeysFromJupyterLab(surface) {
  function claimUnlessModified(event) {
    const modified = event.ctrlKey || event.metaKey || event.shiftKey;
    surface.toggleAttribute("data-lm-suppress-shortcuts", !modified);
  }
  for (const type of ["keydown", "keyup", "focusin"]) {
    surface.addEventListener(type, claimUnlessModified, { capture: true });
  }
}

export default { render };
